package io.typehl.core.monitor;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Node;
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
import io.typehl.core.logic.Term;
import io.typehl.core.value.Outcome;
import java.util.ArrayList;
import java.util.List;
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
   */
  public record Failure(String text, @Nullable Expression culprit) implements Result {}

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
    if (!resolved.wellFormed()) {
      return NoFailure.NO_INPUT;
    }
    World world =
        new World(program, Budget.of(STEPS_IN_AN_ATTEMPT), random, hints, STEPS_IN_A_SEARCH);
    int size = SIZES.get(attempts++ % SIZES.size());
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
    Invocation call = Invocation.generate(world, function.signature(), Environment.EMPTY, size);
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
        text + Wording.condition(world.notes), culprit == null ? null : culprit.source());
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
        null);
  }
}
