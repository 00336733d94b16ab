package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Table;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Opening;
import io.typehl.core.state.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a rule knows on one way through a body.
 *
 * @param closures what each closure made on the way may touch, by the identifier it was made with
 * @param assigned the variables assigned on the way, in order
 * @param body the case being checked, if there is one
 */
public record Path(
    State state,
    Environment scope,
    Table<Integer, Effects> closures,
    Chain<Term.Variable> assigned,
    @Nullable Body body,
    Trail trail) {
  /** One case of a signature, as it is written. */
  public record Body(Signature signature, Signature.Case promise) {}

  public static Path start(State state) {
    return new Path(
        state, Environment.EMPTY, new Table<>(), new Chain<>(), null, new Trail.Start());
  }

  /** Whether no run comes this way. A rule gives no exit from such a path. */
  public boolean isDead() {
    return state.isAbsurd();
  }

  public Path in(State next) {
    return new Path(next, scope, closures, assigned, body, trail);
  }

  Path dead() {
    return assume(Formulas.FALSE);
  }

  Path assume(Formula fact) {
    return in(state.assume(fact));
  }

  Path owning(List<Chunk> heap) {
    return in(state.withHeap(heap));
  }

  /** Returns the goal that a formula holds here, beside a frame. */
  Goals goal(Formula formula) {
    return new Goals(state, Goals.Mode.FRAMING, formula);
  }

  Path along(Trail other) {
    return new Path(state, scope, closures, assigned, body, other);
  }

  Path entering(Code construct, int branch) {
    return along(new Trail.Entered(trail, construct, branch));
  }

  /**
   * Returns the path into a body, whose parameters and binders stand for any that meet its guard.
   */
  Path entering(Body inner, Opening opening) {
    Trail named = trail;
    for (Term.Variable parameter : inner.signature.parameters()) {
      named = new Trail.Named(named, parameter, opening.scope().apply(parameter));
    }
    State guarded = opening.assume(inner.promise.guard());
    return new Path(guarded, opening.scope(), closures, assigned, inner, named);
  }

  Path assign(Term.Variable name, Term value) {
    return new Path(state, scope.with(name, value), closures, assigned.plus(name), body, trail);
  }

  /** Returns the path with what a closure may touch. */
  Path knowing(Term.Variable closure, Effects effects) {
    return new Path(state, scope, closures.with(closure.id(), effects), assigned, body, trail);
  }

  Path bind(Term.Variable name, Term value) {
    Trail named = new Trail.Named(trail, name, value);
    return new Path(state, scope.with(name, value), closures, assigned, body, named);
  }
}
