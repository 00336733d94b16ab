package io.typehl.core.monitor;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.elaboration.Resolved;
import io.typehl.core.interpreter.Closure;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Tests a declaration on generated inputs: a {@code def} is run under a monitor on arguments that
 * meet a guard, and a claim is evaluated on values that meet its left side.
 */
public final class Trial {
  private static final int STEPS_IN_A_SEARCH = 2_000;
  private static final int STEPS_IN_A_RUN = 3_000;
  private static final int STEPS_IN_AN_ATTEMPT = 20_000;
  private static final List<Integer> SIZES = List.of(1, 2, 3, 2, 4, 3, 5, 7);

  /** What one attempt showed. */
  public sealed interface Result {}

  /** The ways to find no failure. */
  public enum NoFailure implements Result {
    NO_INPUT,
    /** The steps ran out, or the run came to something that is not known. */
    UNFINISHED,
    PASSED
  }

  /**
   * An input that certainly meets a guard, and what certainly went wrong on it.
   *
   * @param culprit the expression that aborted, if the failure is an abort
   * @param repeatable whether a call with the same arguments is enough to see it again
   */
  public record Failure(String text, @Nullable Expression culprit, boolean repeatable)
      implements Result {}

  /** The declaration and all its parts, breadth first. */
  final List<Node> nodes;

  private final Executable program;
  private final Declaration declaration;
  private final Resolved resolved;
  private final Random random;
  private final Hints hints;
  private int attempts;
  private long steps;

  /** Prepares attempts on a declaration of the program. They depend on these arguments alone. */
  public Trial(Executable program, Declaration declaration, long seed) {
    this.program = program;
    this.declaration = declaration;
    this.resolved = program.resolve(declaration);
    this.random = new Random(seed);
    nodes = new ArrayList<>(List.of(declaration));
    for (int i = 0; i < nodes.size(); i++) {
      nodes.addAll(nodes.get(i).children());
    }
    hints = Hints.from(nodes, program);
  }

  /** Returns the steps that all attempts have taken. */
  public long steps() {
    return steps;
  }

  /** Generates the next input and tests it. An ill-formed declaration has none. */
  public Result attempt() {
    return attempt(Map.of());
  }

  private World world(Map<TermExpression, Value> seed) {
    return new World(
        program, Budget.of(STEPS_IN_AN_ATTEMPT), random, hints.seeded(seed), STEPS_IN_A_SEARCH);
  }

  private int nextSize() {
    return SIZES.get(attempts++ % SIZES.size());
  }

  /** Returns the arguments that the next attempt on a function would test. It must find some. */
  List<Value> nextArguments(Map<TermExpression, Value> seed) {
    return requireNonNull(
            generate(world(seed), requireNonNull(resolved.function()).signature(), nextSize()))
        .values;
  }

  private static @Nullable Invocation generate(World world, Signature signature, int size) {
    return Invocation.generate(world, signature, Environment.EMPTY, size, world.hints.pinned());
  }

  /** Makes an attempt that starts from some values of the declaration's names. */
  Result attempt(Map<TermExpression, Value> seed) {
    if (!resolved.wellFormed()) {
      return NoFailure.NO_INPUT;
    }
    World world = world(seed);
    int size = nextSize();
    Global function = resolved.function();
    Claim claim = resolved.claim();
    try {
      if (function != null && program.value(function) instanceof Closure closure) {
        return run(world, closure, size);
      }
      return claim == null ? NoFailure.NO_INPUT : evaluate(world, claim, size);
    } catch (LimitException limit) {
      return NoFailure.UNFINISHED;
    } finally {
      steps += world.budget.spent();
    }
  }

  private static Result run(World world, Closure function, int size) {
    Invocation call = generate(world, function.signature(), size);
    if (call == null) {
      return NoFailure.NO_INPUT;
    }
    List<Term.Variable> parameters = function.signature().parameters();
    List<Binder> variables = Lists.concat(List.<Binder>copyOf(parameters), call.chosen.binders());
    List<String> before = Wording.equations(world, variables, call.scope);
    nameStandIns(variables, call.scope);
    boolean shares = !world.sharedInputs.isEmpty();
    Monitor monitor = new Monitor(world);
    monitor.entry = call.scope;
    Outcome outcome = monitor.run(function, call.values, Budget.of(STEPS_IN_A_RUN));
    world.refutation = "";
    if (!call.isBrokenBy(world, outcome)) {
      return outcome instanceof Outcome.Stopped ? NoFailure.UNFINISHED : NoFailure.PASSED;
    }

    int count = parameters.size();
    Code culprit = monitor.culprit;
    StringBuilder text =
        new StringBuilder(
            count == 0 ? function + "()" : String.join(", ", before.subList(0, count)));
    if (before.size() > count && (culprit == null || shares || culprit instanceof Code.Cast)) {
      text.append(" (with ")
          .append(String.join(", ", before.subList(count, before.size())))
          .append(')');
    }
    text.append(' ').append(Wording.breach(world, call, outcome));
    if (culprit == null) {
      List<String> changed = Wording.equations(world, parameters, call.scope);
      changed.removeIf(
          equation ->
              before.contains(equation) || !(equation.contains("(") || equation.contains("[")));
      text.append(changed.isEmpty() ? "" : "; it leaves " + String.join(", ", changed));
    }
    return new Failure(
        text + Wording.condition(world.notes),
        culprit == null ? null : culprit.source(),
        world.notes.isEmpty());
  }

  private static void nameStandIns(List<Binder> variables, Environment scope) {
    for (int i = variables.size() - 1; i >= 0; i--) {
      if (variables.get(i) instanceof Term.Variable variable
          && Terms.variable(variable, scope) instanceof StandIn standIn
          && !standIn.promises.isEmpty()) {
        standIn.name = variable.name();
      }
    }
  }

  private Result evaluate(World world, Claim claim, int size) {
    Search generator = Search.generator(world, size);
    Environment[] scope = {Environment.EMPTY};
    List<Binder> binders = claim.binders();
    Binders.Rest assume =
        inner -> {
          scope[0] = inner;
          return generator.push(new Satisfaction(generator, claim.left(), inner));
        };
    if (Builder.generate(
            generator,
            () -> Binders.enter(generator, binders, Environment.EMPTY, assume),
            List.of())
        == null) {
      return NoFailure.NO_INPUT;
    }
    Search test = Search.test(world);
    if (!test.refutes(new Satisfaction(test, claim.right(), scope[0]))) {
      return NoFailure.PASSED;
    }
    List<String> input = Wording.equations(world, binders, scope[0]);
    String complaint = " meets the left side and not the right";
    if (declaration.kind() == Declaration.Kind.SUBTYPE) {
      // The subject has no name in the text.
      int last = binders.size() - 1;
      input.set(last, Wording.meanings(world, binders, scope[0]).get(last));
      complaint = " is of the left type and not of the right";
    }
    return new Failure(
        (input.isEmpty() ? "the empty heap" : String.join(", ", input))
            + complaint
            + world.refutation,
        null,
        false);
  }
}
