package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds where to cut the owned slices before a {@code par}, so that each side can get its part. */
final class SliceCuts implements Trace {
  private final State before;
  private final Set<Term> points = new LinkedHashSet<>();

  private SliceCuts(State before) {
    this.before = before;
  }

  /** Returns the steps that cut at each bound that the sides use, or that a loop in them may. */
  static Proof proof(Prover prover, Code.Par code, Path start, Goals goals) {
    State state = goals.state();
    if (state.heap().stream().noneMatch(Chunk.Slice.class::isInstance)) {
      return Proof.EMPTY;
    }
    SliceCuts cuts = new SliceCuts(state);
    for (Code side : Parts.of(code)) {
      prover.divisions().rehearse(side, start.in(state), cuts);
      cuts.addLoopBounds(side, start, hasLoop(side));
    }
    List<Formula> pieces = new ArrayList<>();
    for (Chunk chunk : state.heap()) {
      List<Formula.Slice> parts =
          chunk instanceof Chunk.Slice slice ? cuts.cut(slice.formula()) : List.of();
      pieces.addAll(parts.size() > 1 ? parts : List.of());
    }
    Attempt cut = pieces.isEmpty() ? null : Attempt.of(goals).among(2).cut(new Formula.All(pieces));
    Attempt done =
        cut == null
            ? null
            : new Direct(new Search(prover, Expectation.NONE), goals, Branch.ROOT)
                .run(cut.focusing(Attempt.Focus.RESUME));
    return done == null ? Proof.EMPTY : new Proof(done.steps());
  }

  @Override
  public void closeDemand(List<Goals> cases) {
    for (Goals met : cases) {
      for (Chunk chunk : met.state().heap()) {
        if (chunk instanceof Chunk.Slice slice) {
          points.add(Stretches.express(met.state(), before, slice.formula().from()));
          points.add(Stretches.express(met.state(), before, slice.formula().to()));
        }
      }
    }
  }

  static boolean hasLoop(Code code) {
    return code instanceof Code.Loop || Parts.of(code).stream().anyMatch(SliceCuts::hasLoop);
  }

  private void addLoopBounds(Code code, Path start, boolean loops) {
    if (loops && code instanceof Code.Value value) {
      points.add(start.scope().apply(value.term()));
    }
    for (Code part : loops ? Parts.of(code) : List.<Code>of()) {
      addLoopBounds(part, start, true);
    }
  }

  private List<Formula.Slice> cut(Formula.Slice whole) {
    List<Formula.Slice> parts = new ArrayList<>(List.of(whole));
    for (Term point : points) {
      boolean usable =
          before.hasInScope(FreeVariables.of(point))
              && (point instanceof Term.Applied || before.isInteger(point));
      for (int index = 0; usable && index < parts.size(); index++) {
        Formula.Slice part = parts.get(index);
        if (Stretches.atMost(before, part.from(), point)
            && Stretches.atMost(before, point, part.to())) {
          if (!Stretches.atMost(before, point, part.from())
              && !Stretches.atMost(before, part.to(), point)) {
            parts.set(index, part.between(part.from(), point));
            parts.add(index + 1, part.between(point, part.to()));
          }
          break;
        }
      }
    }
    return parts;
  }
}
