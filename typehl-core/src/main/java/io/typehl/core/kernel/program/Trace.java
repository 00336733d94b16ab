package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.List;

/** Watches the rules being applied. Nothing that it does bears on them. */
public interface Trace extends Replay.Observer {
  /** Ignores everything. */
  Trace NONE = new Trace() {};

  /** The rule for an expression's form starts. */
  default void open(Code code, Path before) {}

  /** The rule for an expression ends. */
  default void closeExpression(Exits exits) {}

  /** A body is about to be checked, from the state outside it with a guard assumed. */
  default void openBody(State outside, Path entry) {}

  /** A proof is about to meet a demand. */
  default void open(Demand demand) {}

  /** The demand that was opened last has no proof. */
  default void stuck() {}

  /** The proof of a demand ends, in these cases. */
  default void closeDemand(List<Goals> cases) {}

  /** A premise was decided, with no proof needed. */
  default void decided(Demand.Kind kind, Path path, Formula goal) {}

  /** Paths have been joined. */
  default void joined(Meeting meeting, Meeting.Agreement agreement, Path after) {}

  /** The oracle has added to a loop's invariant, or has said what type a closure has. */
  default void inferred(Code code, Path before, Formula fact) {}

  /** A call's operands have their values. */
  default void calling(Invocation call, Path path) {}

  /** An owned field is read or written. */
  default void used(Chunk chunk, Code site) {}
}
