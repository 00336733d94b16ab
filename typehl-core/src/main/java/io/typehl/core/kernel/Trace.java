package io.typehl.core.kernel;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.state.State;
import java.util.List;

/** Watches the rules being applied, to build a derivation tree. Each {@code open} gets a close. */
public class Trace {
  /** Ignores everything. */
  public static final Trace NONE = new Trace();

  /** The rule for an expression's form starts. */
  public void open(Code code, State before, Trail trail) {}

  /** A body is about to be checked against one case, whose guard the state holds. */
  public void open(Signature.Case promise, State before, Trail trail) {}

  /** A proof is about to meet a demand. */
  public void open(Demand demand) {}

  /** A step of a proof starts. */
  public void open(Goals goals, Step step) {}

  /** One case of a split starts. */
  public void openCase(Goals goals) {}

  /** The rule that was opened last ends, in these states. */
  public void close(List<State> after) {}

  /** The rule for an expression ends. */
  public void closeExpression(List<Outcome> outcomes) {}

  /** A side condition was decided, with no proof needed. */
  public void decided(Demand.Kind kind, State state, Formula goal, Trail trail) {}

  /** The demand that was opened last has no proof. */
  public void stuck() {}
}
