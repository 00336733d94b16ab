package io.typehl.core.monitor;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.interpreter.Brief;
import io.typehl.core.interpreter.Closure;
import io.typehl.core.interpreter.Definitions;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tests a declaration on generated inputs: a {@code def} is run under a monitor on arguments that
 * meet a guard, and a claim is evaluated on values that meet its left side.
 */
public final class Trial {
  static final List<Value> USUAL_CONSTANTS =
      List.of(
          Value.of(0),
          Value.of(1),
          Value.of(-1),
          Value.of(2),
          Value.of(""),
          Value.of("a"),
          Value.of("7"));

  /** The name of the value that a {@code subtype} claim speaks of, which no program can write. */
  private static final String SUBJECT = "(subject)";

  private static final int MAX_CONSTANTS = 24;
  private static final int MAX_NOTES = 3;
  private static final int STEPS_IN_A_SEARCH = 2_000;
  private static final int STEPS_IN_A_RUN = 3_000;
  private static final int STEPS_IN_AN_ATTEMPT = 20_000;
  private static final List<Integer> SIZES = List.of(1, 2, 3, 2, 4, 3, 5, 7);

  /** What one attempt showed. */
  public sealed interface Result {}

  /** The ways to find no failure. */
  public enum NoFailure implements Result {
    NO_INPUT,
    /** The steps ran out, or a stand-in did not know what to do. */
    UNFINISHED,
    PASSED
  }

  /**
   * An input that certainly meets a guard, and what certainly went wrong on it.
   *
   * @param culprit the expression that aborted, if the failure is an abort
   */
  public record Failure(String text, @Nullable Expression culprit) implements Result {}

  private final Definitions definitions;
  private final Declaration declaration;
  private final Random random;
  private final List<Value> constants;
  private final Set<Constructor> favoured = new LinkedHashSet<>();
  private int attempts;
  private long steps;

  /** Prepares attempts, which depend on nothing but these arguments. */
  public Trial(Definitions definitions, Declaration declaration, long seed) {
    this.definitions = definitions;
    this.declaration = declaration;
    this.random = new Random(seed);
    this.constants = gather();
  }

  /** Notes the constructors that the declaration's patterns name, and returns its constants. */
  private List<Value> gather() {
    Set<Value> found = new LinkedHashSet<>(USUAL_CONSTANTS);
    ArrayDeque<Node> pending = new ArrayDeque<>(List.of(declaration));
    while (!pending.isEmpty() && found.size() < MAX_CONSTANTS) {
      Node node = pending.remove();
      pending.addAll(node.children());
      Literal literal = null;
      if (node instanceof Expression.Constant constant) {
        literal = constant.value();
      } else if (node instanceof TermExpression.Constant constant) {
        literal = constant.value();
      } else if (node instanceof Pattern.Constant constant) {
        literal = constant.value();
      } else if (node instanceof Pattern.Named named) {
        Constructor constructor =
            definitions.constructor(named.name().text(), named.arguments().size());
        if (constructor != null) {
          favoured.add(constructor);
        }
      }
      if (literal instanceof Literal.Int number) {
        for (int offset = -1; offset <= 1; offset++) {
          found.add(Value.of(number.value().add(BigInteger.valueOf(offset))));
        }
      } else if (literal instanceof Literal.Str) {
        found.add(Value.of(literal));
      }
    }
    return List.copyOf(found);
  }

  /** Returns the steps that all attempts have taken. */
  public long steps() {
    return steps;
  }

  /** Generates the next input and tests it. */
  public Result attempt() {
    World world =
        new World(
            definitions, Budget.of(STEPS_IN_AN_ATTEMPT), random, constants, STEPS_IN_A_SEARCH);
    world.favoured.addAll(favoured);
    int size = SIZES.get(attempts++ % SIZES.size());
    try {
      if (declaration instanceof Declaration.Function function) {
        return run(world, function, size);
      }
      if (declaration instanceof Declaration.Claim claim) {
        return evaluate(world, claim, size);
      }
      return declaration instanceof Declaration.Subtype claim
          ? evaluate(world, claim, size)
          : NoFailure.NO_INPUT;
    } catch (LimitException limit) {
      return NoFailure.UNFINISHED;
    } finally {
      steps += world.budget.spent();
    }
  }

  private Result run(World world, Declaration.Function function, int size) {
    Signature signature = function.signature();
    Invocation invocation =
        Invocation.generate(world, world.contract(signature), Environment.EMPTY, size);
    if (invocation == null
        || !(definitions.function(function.name().text()) instanceof Closure closure)
        || !closure.signature().equals(signature)) {
      return NoFailure.NO_INPUT;
    }
    List<String> names = new ArrayList<>();
    for (Parameter parameter : signature.parameters()) {
      names.add(parameter.name().text());
    }
    int parameters = names.size();
    List<Node> binders = new ArrayList<>(signature.binders());
    binders.addAll(invocation.chosen.steps());
    names.addAll(namesOf(binders));
    List<String> before = equations(world, names, invocation.scope);
    nameStandIns(names, invocation.scope);
    boolean shares = !world.sharedInputs.isEmpty();
    Monitor monitor = new Monitor(world);
    monitor.entry = invocation.bodyScope;
    Outcome outcome = monitor.run(closure, invocation.values, Budget.of(STEPS_IN_A_RUN));
    world.refutation = "";
    String breach = invocation.breach(world, outcome);
    if (breach == null) {
      return outcome instanceof Outcome.Stopped ? NoFailure.UNFINISHED : NoFailure.PASSED;
    }
    StringBuilder text = new StringBuilder();
    text.append(
        parameters == 0 ? closure + "()" : String.join(", ", before.subList(0, parameters)));
    boolean aborted = outcome instanceof Outcome.Aborted;
    if (names.size() > parameters && (!aborted || shares || isCast(monitor.culprit))) {
      text.append(" (with ")
          .append(String.join(", ", before.subList(parameters, names.size())))
          .append(')');
    }
    text.append(' ').append(breach);
    if (!aborted) {
      List<String> changed = equations(world, names.subList(0, parameters), invocation.scope);
      changed.removeIf(equation -> before.contains(equation) || !equation.contains("("));
      text.append(changed.isEmpty() ? "" : "; it leaves " + String.join(", ", changed));
    }
    List<String> notes = world.notes;
    if (!notes.isEmpty()) {
      text.append(", if ")
          .append(String.join(", ", notes.subList(0, Math.min(notes.size(), MAX_NOTES))));
      text.append(notes.size() > MAX_NOTES ? ", and so on" : "");
    }
    return new Failure(text.toString(), monitor.culprit);
  }

  private static boolean isCast(@Nullable Expression culprit) {
    return culprit instanceof Expression.Cast || culprit instanceof Expression.Block;
  }

  private static Result evaluate(World world, Declaration.Claim claim, int size) {
    return evaluate(
        world,
        claim.binders(),
        claim.premise(),
        claim.conclusion(),
        size,
        "meets the left side and not the right");
  }

  private static Result evaluate(World world, Declaration.Subtype claim, int size) {
    Name subject = Name.of(SUBJECT, Span.NONE);
    List<Binder> binders = new ArrayList<>(claim.binders());
    binders.add(Binder.OfValue.of(subject, Span.NONE));
    Assertion left = Assertion.HasType.of(subject, claim.left(), Span.NONE);
    Assertion right = Assertion.HasType.of(subject, claim.right(), Span.NONE);
    return evaluate(world, binders, left, right, size, "is of the left type and not of the right");
  }

  private static Result evaluate(
      World world,
      List<Binder> binders,
      Assertion premise,
      Assertion conclusion,
      int size,
      String complaint) {
    Search generator = Search.generator(world, size);
    Environment[] scope = {Environment.EMPTY};
    Binders.Rest assume =
        inner -> {
          List<String> names = new ArrayList<>();
          List<Object> terms = new ArrayList<>();
          for (Binder binder : binders) {
            if (inner.meaning(binder.name().text()) instanceof Unknown term) {
              names.add(binder.name().text());
              terms.add(term);
            }
          }
          scope[0] = inner.with(Satisfaction.PARAMETERS, new Satisfaction.Parameters(names, terms));
          return generator.push(new Satisfaction(generator, premise, scope[0]));
        };
    if (Builder.generate(
            generator,
            () -> Binders.enter(generator, binders, Environment.EMPTY, assume),
            List.of())
        == null) {
      return NoFailure.NO_INPUT;
    }
    Search test = Search.test(world);
    if (!test.refutes(new Satisfaction(test, conclusion, scope[0]))) {
      return NoFailure.PASSED;
    }
    String input =
        binders.isEmpty()
            ? "the empty heap"
            : String.join(", ", equations(world, namesOf(binders), scope[0]));
    return new Failure(input + " " + complaint + world.refutation, null);
  }

  private static List<String> namesOf(List<? extends Node> steps) {
    List<String> names = new ArrayList<>();
    for (Node step : steps) {
      if (step instanceof Binder binder) {
        names.add(binder.name().text());
      }
    }
    return names;
  }

  /** Writes what each name means now, as {@code name = meaning}. */
  private static List<String> equations(World world, List<String> names, Environment scope) {
    List<Value> values = new ArrayList<>();
    for (String name : names) {
      values.add(meaning(name, scope) instanceof Value value ? value : Value.Atom.UNIT);
    }
    List<String> texts = Brief.each(values);
    List<String> equations = new ArrayList<>();
    for (String name : names) {
      Object shown =
          meaning(name, scope) instanceof Meaning.Written type
              ? type.type()
              : texts.get(equations.size());
      equations.add(
          (name.equals(SUBJECT) ? "" : name + " = ")
              + shown
              + sharing(world, meaning(name, scope)));
    }
    return equations;
  }

  private static String sharing(World world, Object value) {
    return value instanceof Value.Data cell
            && cell.arity() == 1
            && cell.isCell()
            && world.right(new Slot(cell, 1)) instanceof Right.Shared shared
            && shared.type() instanceof Meaning.Written written
        ? " shared at " + written.type()
        : "";
  }

  private static void nameStandIns(List<String> names, Environment scope) {
    for (int i = names.size() - 1; i >= 0; i--) {
      if (meaning(names.get(i), scope) instanceof StandIn standIn && !standIn.promises.isEmpty()) {
        standIn.name = names.get(i);
      }
    }
  }

  private static Object meaning(String name, Environment scope) {
    return Unknown.resolve(Objects.requireNonNull(scope.meaning(name)));
  }
}
