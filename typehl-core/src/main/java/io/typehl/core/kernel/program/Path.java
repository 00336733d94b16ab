package io.typehl.core.kernel.program;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Table;
import io.typehl.core.logic.Term;
import io.typehl.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * All that a rule knows on one way through a body.
 *
 * @param closures what each closure made on the way may touch, by the identifier it was made with
 * @param body the case being checked, if there is one
 */
public record Path(
    State state,
    Environment scope,
    Table<Integer, Effects> closures,
    @Nullable Body body,
    Trail trail) {
  /** One case of a signature, as it is written. */
  public record Body(Signature signature, Signature.Case promise) {}

  public static Path start(State state) {
    return new Path(state, Environment.EMPTY, new Table<>(), null, new Trail.Start());
  }

  /** Whether no run comes this way. A rule gives no exit from such a path. */
  public boolean isDead() {
    return state.isAbsurd();
  }

  public Path in(State next) {
    return new Path(next, scope, closures, body, trail);
  }

  Path dead() {
    return in(state.assume(Formulas.FALSE));
  }

  Path along(Trail other) {
    return new Path(state, scope, closures, body, other);
  }

  Path entering(Code construct, int branch) {
    return along(new Trail.Entered(trail, construct, branch));
  }

  Path bind(Term.Variable name, Term value) {
    return new Path(
        state, scope.with(name, value), closures, body, new Trail.Named(trail, name, value));
  }
}
