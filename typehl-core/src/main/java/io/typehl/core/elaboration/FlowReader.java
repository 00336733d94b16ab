package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Statement;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.problem.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the variables, loops and jumps of one function, or of one side of a {@code par}. */
final class FlowReader {
  private final CodeReader code;
  private final Scope scope;

  /** How many names were bound where it begins. It may assign none of them. */
  private final int start;

  /** Where {@code return} lands, which a side of {@code par} lacks. */
  private final Code.@Nullable Label exit;

  /** The loops and labelled blocks around this point, the nearest first. */
  private final ArrayDeque<Target> targets = new ArrayDeque<>();

  private final Set<Code.Label> used = new HashSet<>();

  /** The variable of each assignment so far. */
  private final List<Locals> assignments = new ArrayList<>();

  /** Where {@code break} lands, and for a loop, where {@code continue} does. */
  private record Target(Optional<Name> name, Code.Label end, Code.@Nullable Label next) {}

  FlowReader(CodeReader code, Scope scope, Code.@Nullable Label exit) {
    this.code = code;
    this.scope = scope;
    this.start = scope.mark();
    this.exit = exit;
  }

  /** Puts code in a block, if anything jumps to the label. */
  Code landing(Code.@Nullable Label label, Code body) {
    return label != null && used.contains(label)
        ? new Code.Block(label, body, body.source())
        : body;
  }

  Code assign(Flow.AssignVariable node) {
    Code value = code.read(node.value());
    Locals entry = scope.entry(node.variable(), true);
    if (entry == null
        || !(entry.local().origin() instanceof Statement statement
            && statement.kind() == Statement.Kind.VAR)) {
      return code.refuse(Problem.NOT_A_VAR, node);
    } else if (entry.depth() <= start && exit == null) {
      return code.refuse(Problem.ASSIGNED_IN_PAR, node);
    }
    Term.Variable variable = (Term.Variable) entry.local().meaning();
    assignments.add(entry);
    code.assigned.putIfAbsent(variable, node.variable());
    Type declared = code.declared.get(variable);
    return new Code.Assign(
        variable, declared == null ? value : new Code.Cast(value, declared, node.value()), node);
  }

  Code loop(Flow.While node) {
    int first = assignments.size();
    Code condition = code.read(node.condition());
    Formula invariant = invariant(node.invariant());
    Target target = new Target(node.label(), new Code.Label(), new Code.Label());
    Code body = within(target, List.of(), node.body());
    return repeat(condition, invariant, assignedSince(first), body, target, node);
  }

  /** The invariant speaks of a hidden counter. The body sees a copy, which a closure may keep. */
  Code loop(Flow.For node) {
    String name = node.variable().text();
    List<Code.Binding> bounds = new ArrayList<>();
    Code counter = Fields.hold(plus(code.read(node.from()), 0, node), name, bounds);
    Code limit = Fields.hold(plus(code.read(node.to()), 0, node), "", bounds);
    Term.Variable hidden = requireNonNull(bounds.get(0).variable());
    int mark = scope.mark();
    scope.bind(node.variable(), hidden);
    Formula invariant = invariant(node.invariant());
    scope.release(mark);

    int first = assignments.size();
    Term.Variable copy = new Term.Variable(name);
    Target target = new Target(node.label(), new Code.Label(), new Code.Label());
    Code body = within(target, List.of(new Local(name, copy, node, null)), node.body());
    List<Code.Binding> turn =
        List.of(new Code.Binding(copy, counter), new Code.Binding(null, body));
    Code advance = new Code.Assign(hidden, plus(counter, 1, node), node);
    Code condition = new Code.Primitive(Code.Operator.LESS, counter, limit, node);
    List<Term.Variable> assigned = Lists.append(assignedSince(first), hidden);
    Code loop =
        repeat(condition, invariant, assigned, new Code.Let(turn, advance, node), target, node);
    return new Code.Let(List.copyOf(bounds), loop, node);
  }

  private static Code plus(Code value, int amount, Expression node) {
    return new Code.Primitive(
        Code.Operator.ADD, value, new Code.Value(Term.of(amount), node), node);
  }

  private Formula invariant(Optional<Assertion> written) {
    return written.isPresent() ? AssertionReader.read(written.get(), scope) : Formulas.TRUE;
  }

  private Code within(Target target, List<Local> locals, Expression node) {
    targets.push(target);
    Code body = code.readWith(locals, node);
    targets.pop();
    return landing(target.next(), body);
  }

  /** Returns the variables in scope here among those of some last assignments. */
  private List<Term.Variable> assignedSince(int first) {
    Set<Term.Variable> outer = new LinkedHashSet<>();
    for (Locals entry : assignments.subList(first, assignments.size())) {
      scope.step();
      if (entry.depth() <= scope.mark()) {
        outer.add((Term.Variable) entry.local().meaning());
      }
    }
    return List.copyOf(outer);
  }

  private static Code repeat(
      Code condition,
      Formula invariant,
      List<Term.Variable> assigned,
      Code body,
      Target target,
      Expression node) {
    Code leave = new Code.Jump(target.end(), CodeReader.unit(node), node);
    Code turn = new Code.If(condition, body, leave, node);
    return new Code.Block(target.end(), new Code.Loop(invariant, assigned, turn, node), node);
  }

  Code block(Flow.LabelledBlock node) {
    Target target = new Target(Optional.of(node.label()), new Code.Label(), null);
    return landing(target.end(), CodeReader.discard(within(target, List.of(), node.body()), node));
  }

  /** Reads a jump to the end of a loop or a block, or else to the next turn. */
  Code leave(Optional<Name> name, boolean breaks, Expression node) {
    for (Target target : targets) {
      if (name.isPresent() ? name.equals(target.name()) : target.next() != null) {
        return jump(breaks ? target.end() : target.next(), CodeReader.unit(node), node);
      }
    }
    return jump(null, CodeReader.unit(node), node);
  }

  Code leave(Flow.Return node) {
    return jump(exit, code.read(node.value()), node);
  }

  private Code jump(Code.@Nullable Label label, Code value, Expression node) {
    if (label == null) {
      return code.refuse(Problem.NO_TARGET, node);
    }
    used.add(label);
    return new Code.Jump(label, value, node);
  }
}
