package io.typehl.core.interpreter;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs code to its outcome. The sides of a {@code par} take turns of a fixed length on the calling
 * thread, so a run is repeatable and a side that never ends does not starve the other.
 */
public final class Interpreter {
  private static final int STEPS_IN_A_TURN = 16;

  /** What a call from outside was made from. It has no place. */
  private static final Expression OUTSIDE = Expression.Abort.of(Span.NONE);

  /** Gives the function that an {@code extern def} stands for. */
  public interface Externs {
    Value.@Nullable Function function(Global extern);
  }

  final Executable program;
  final Externs externs;
  final Observer observer;
  final Budget budget;
  private final long maxDepth;

  /**
   * Makes an interpreter.
   *
   * @param maxDepth how many unfinished expressions may wait for each other
   */
  public Interpreter(
      Executable program, Externs externs, Observer observer, Budget budget, long maxDepth) {
    this.program = program;
    this.externs = externs;
    this.observer = observer;
    this.budget = budget;
    this.maxDepth = maxDepth;
  }

  /** Applies a function. */
  public Outcome call(Value function, List<Value> arguments) {
    // This is a call whose parts have all given their values, so their code is never run.
    Code evaluated = new Code.Abort(OUTSIDE);
    Code call =
        new Code.Call(
            evaluated, List.of(), Collections.nCopies(arguments.size(), evaluated), OUTSIDE);
    Frame first = new Frame(call, Environment.EMPTY, null, 0);
    first.add(function);
    for (Value argument : arguments) {
      first.add(argument);
    }
    Strand main = new Strand(null);
    main.top = first;
    ArrayDeque<Strand> ready = new ArrayDeque<>();
    ready.add(main);
    Stepper stepper = new Stepper(this, main, call);
    try {
      while (main.outcome == null) {
        takeTurn(ready.remove(), stepper, ready);
      }
      return main.outcome;
    } catch (Abort abort) {
      Code culprit = stepper.latest;
      observer.aborted(culprit);
      return new Outcome.Aborted(String.valueOf(abort.getMessage()), culprit.source().span());
    } catch (LimitException limit) {
      return new Outcome.Stopped(String.valueOf(limit.getMessage()));
    }
  }

  private void takeTurn(Strand strand, Stepper stepper, ArrayDeque<Strand> ready) {
    for (int i = 0; i < STEPS_IN_A_TURN && strand.top != null; i++) {
      budget.spend(1);
      if (strand.top.depth > maxDepth) {
        throw new LimitException("the recursion is too deep for the memory");
      }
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
