package io.typehl.examples.host.lowering;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.sun.source.tree.Tree;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Owner;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Site;
import io.typehl.examples.host.survey.Survey;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;

/** The state of lowering one routine, which its parts share. */
final class Lowering {
  private static final Variable REFERENCE = Variable.temporary(Constants.NULLABLE);
  private static final Test ALLOWED = Sum.of(Constants.STRAY_NULL).atMost(Sum.of(REFERENCE));

  final Survey survey;
  final Syntax syntax;
  final Script script = new Script();
  final Arithmetic arithmetic = new Arithmetic(script);
  final Set<Routine> forced;
  final Set<Routine> missed = new HashSet<>();
  final Set<String> contracts = new TreeSet<>();
  final Heap heap;
  final Monitor monitor;
  final Locals locals;
  final Obstacles obstacles;
  final Expressions expressions = new Expressions(this);
  final Assignments assignments = new Assignments(this);
  final Conditions conditions = new Conditions(this);
  final Statements statements = new Statements(this);
  final Switches switches = new Switches(this);
  final Calls calls = new Calls(this);
  final Bodies bodies = new Bodies(this);
  private final List<Step> start;
  Frame frame;

  Lowering(
      Survey survey,
      Function<Owner, List<Conjecture>> conjectures,
      Set<Routine> forced,
      Set<Element> nullableLocals,
      Map<Tree, String> obstacles,
      Routine root) {
    this.survey = survey;
    this.syntax = survey.syntax();
    this.forced = forced;
    frame = new Frame(root, null, new Place("this.", true), script);
    heap = new Heap(survey, script, conjectures, root, frame.self);
    monitor = heap.monitor();
    start = List.of(frame.self.renew(), heap.renew());
    locals = new Locals(this, nullableLocals);
    this.obstacles = new Obstacles(this, obstacles);
  }

  Lowered run() {
    List<Variable> parameters = new ArrayList<>();
    List<Value> arguments = new ArrayList<>();
    for (VariableElement parameter : frame.routine.parameters()) {
      Range range = Constants.range(parameter.asType(), Syntax.isNullable(parameter));
      Variable variable =
          new Variable(
              Syntax.measure(parameter.getSimpleName().toString(), parameter.asType()),
              range,
              parameters.size());
      parameters.add(variable);
      arguments.add(Value.of(Script.read(variable)));
    }
    List<Step> steps = new ArrayList<>(start);
    steps.addAll(
        script.capture(
            () -> {
              bodies.run(frame, arguments);
              calls.promise(
                  frame.routine,
                  Lists.transform(arguments, Value::number),
                  frame.result.value(),
                  true);
            }));
    return new Lowered(parameters, Step.expand(steps), missed, contracts);
  }

  /** Asks for the condition of a site, given the operands that its variables stand for. */
  void demand(Tree tree, Kind kind, Test pattern, Map<Variable, Demand.Operand> operands) {
    Site site = survey.site(tree, kind, frame.routine);
    Function<Variable, Sum> values = variable -> requireNonNull(operands.get(variable)).number();
    monitor.settleUnless(pattern.replace(values));
    for (Test part : pattern.conjuncts()) {
      script.add(
          new Step.Check(
              new Demand(site, frame.caller == null, part, operands, null),
              part.replace(values),
              true));
    }
  }

  Demand.Operand operand(Tree tree, Sum number) {
    return new Demand.Operand(() -> Syntax.measure(Syntax.text(tree), syntax.type(tree)), number);
  }

  /** Goes on only if the value of an expression is not null. */
  void dereference(Tree tree, Value value) {
    if (value.mayBeNull()) {
      demand(tree, Kind.NULL, ALLOWED, Map.of(REFERENCE, operand(tree, value.number())));
    }
    script.assume(value.number().natural());
  }

  /** Hands on a reference as one that is not null. A run goes on even if it is: as a stray null. */
  Value vouch(Tree tree, Value value) {
    if (!value.mayBeNull()) {
      return value;
    }
    Sum number = value.number();
    Site site = survey.site(tree, Kind.NULL, frame.routine);
    Demand demand =
        new Demand(
            site, frame.caller == null, ALLOWED, Map.of(REFERENCE, operand(tree, number)), null);
    script.add(new Step.Check(demand, ALLOWED.replace(unused -> number), false));
    Sum stray =
        script.either(
            number.natural(),
            () -> script.copy(number, Constants.OBJECT),
            () -> Sum.of(Constants.STRAY_NULL));
    return new Value(stray, value.place(), value.row());
  }

  /** Writes two paths, of which a test picks one. */
  void branch(Test test, Runnable then, Runnable otherwise) {
    Set<Element> before = monitor.dirty();
    List<Step> first = script.capture(then);
    Set<Element> after = monitor.dirty();
    monitor.restore(before);
    script.add(new Step.If(test, first, script.capture(otherwise)));
    monitor.merge(after);
  }

  /** Writes code that jumps may leave by an exit. */
  void upTo(Frame.Exit exit, Runnable code) {
    script.block(exit.label, code);
    monitor.merge(exit.dirty);
  }

  void jump(Frame.Exit exit) {
    jump(exit, () -> {});
  }

  /** Runs the cleanups on the way to an exit, then an action, and goes there. */
  void jump(Frame.Exit exit, Runnable last) {
    List<Runnable> all = List.copyOf(frame.cleanups);
    while (frame.cleanups.size() > exit.cleanups) {
      frame.cleanups.remove(frame.cleanups.size() - 1).run();
    }
    frame.cleanups.clear();
    frame.cleanups.addAll(all);
    last.run();
    exit.dirty = Sets.union(exit.dirty, monitor.dirty()).immutableCopy();
    monitor.restore(Set.of());
    script.add(new Step.Break(exit.label));
  }

  /** Throws. A handler is entered from the start of its {@code try}, so this run just ends. */
  void raise() {
    monitor.settle();
    script.add(Step.stop());
  }
}
