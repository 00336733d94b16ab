package io.typehl.core.interpreter;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs code to its outcome. The sides of a {@code par} take turns of a fixed length on the calling
 * thread, so a run is repeatable and a side that never ends does not starve the other.
 */
public final class Interpreter {
  private static final int STEPS_IN_A_TURN = 16;

  /** Gives the function that an {@code extern def} stands for. */
  public interface Externs {
    Value.@Nullable Function function(String name);
  }

  final Definitions definitions;
  final Externs externs;
  final Observer observer;
  final Budget budget;

  public Interpreter(Definitions definitions, Externs externs, Observer observer, Budget budget) {
    this.definitions = definitions;
    this.externs = externs;
    this.observer = observer;
    this.budget = budget;
  }

  /** Applies a function. */
  public Outcome call(Value function, List<Value> arguments) {
    Environment scope = Environment.EMPTY.with("0", function);
    List<Expression> operands = new ArrayList<>();
    for (Value argument : arguments) {
      String name = Integer.toString(operands.size() + 1);
      scope = scope.with(name, argument);
      operands.add(variable(name));
    }
    return run(Expression.Call.of(variable("0"), operands, Span.NONE), scope);
  }

  private static Expression variable(String name) {
    return Expression.Variable.of(Name.of(name, Span.NONE), List.of(), Span.NONE);
  }

  /** Evaluates an expression that has no local names. */
  public Outcome evaluate(Expression expression) {
    return run(expression, Environment.EMPTY);
  }

  private Outcome run(Expression expression, Environment scope) {
    Strand main = new Strand(null);
    main.top = new Frame(expression, scope, null);
    ArrayDeque<Strand> ready = new ArrayDeque<>();
    ready.add(main);
    Stepper stepper = new Stepper(this, main, main.top);
    try {
      while (main.outcome == null) {
        takeTurn(ready.remove(), stepper, ready);
      }
      return main.outcome;
    } catch (Abort abort) {
      observer.aborted(stepper.expression());
      return new Outcome.Aborted(String.valueOf(abort.getMessage()), stepper.expression().span());
    } catch (LimitException limit) {
      return new Outcome.Stopped(String.valueOf(limit.getMessage()));
    }
  }

  private void takeTurn(Strand strand, Stepper stepper, ArrayDeque<Strand> ready) {
    for (int i = 0; i < STEPS_IN_A_TURN && strand.top != null; i++) {
      budget.spend(1);
      stepper.step(strand, strand.top);
      if (!strand.sides.isEmpty()) {
        ready.addAll(strand.sides);
        return;
      }
    }
    Strand parent = strand.parent;
    if (strand.outcome == null) {
      ready.add(strand);
    } else if (parent != null
        && parent.sides.get(0).outcome != null
        && parent.sides.get(1).outcome != null) {
      ready.add(parent);
    }
  }
}
