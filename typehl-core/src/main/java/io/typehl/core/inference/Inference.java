package io.typehl.core.inference;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Type;
import io.typehl.core.search.Prover;
import io.typehl.core.search.Rehearsal;
import io.typehl.core.state.State;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Proposes the invariants of the loops in one declaration, for one run of the rules. */
public final class Inference implements Prover.Adviser {
  /** How hard to try. Each effort finds what those before it do. */
  public enum Effort {
    /** Types, ownership, equations, and the bounds that the loop suggests. */
    QUICK,
    /** More bounds, congruences, and what holds once a turn has been made. */
    THOROUGH,
    /** What holds in each phase of a loop. */
    PHASES
  }

  private final Prover prover;
  private final Effort effort;
  private @Nullable Tools tools;
  private boolean calculated;
  private boolean suspected;

  /** The inner loops of the nests that were inferred last. */
  private final IdentityHashMap<Code.Loop, Site> planned = new IdentityHashMap<>(0);

  private int depth;

  /** What all the nests of a declaration share. */
  record Tools(Outline outline, Markers markers, Rehearsal rehearsal) {}

  /** Makes an adviser, which costs nothing until it meets a loop. */
  public Inference(Prover prover, Effort effort) {
    this.prover = prover;
    this.effort = effort;
  }

  /** Notes that a demand has no proof. Only the loops met so far can be to blame. */
  public void noteFailure() {
    suspected |= calculated;
  }

  /** Returns the next effort, if a stronger invariant could mend a failure. */
  public @Nullable Effort next() {
    if (!suspected || effort == Effort.PHASES) {
      return null;
    }
    return effort == Effort.QUICK ? Effort.THOROUGH : Effort.PHASES;
  }

  @Override
  public Formula invariant(Code.Loop code, Path before) {
    Site known = depth == 0 ? planned.get(code) : null;
    if (known != null) {
      return known.nest.propose(known, before);
    }
    if (tools == null) {
      Markers markers = new Markers();
      tools =
          new Tools(new Outline(prover.obligation), markers, new Rehearsal(prover, markers, this));
    }
    Tools shared = tools;
    if (depth++ == 0) {
      shared.markers.enter(before.state());
    }
    try {
      Nest nest = new Nest(shared, effort, before);
      Formula invariant = nest.infer(code);
      for (Site site : nest.sites) {
        calculated |= !site.head.dimensions.isEmpty() || site.hasElements();
      }
      if (depth == 1) {
        plan(nest);
      }
      return invariant;
    } finally {
      depth--;
    }
  }

  @Override
  public void widened(State state, Formula.Slice slice, Type content) {
    if (depth > 0 && tools != null) {
      tools.markers.admit(
          state, slice, new Formula.Slice(slice.array(), slice.from(), slice.to(), content));
    }
  }

  private void plan(Nest nest) {
    for (Code.Loop inner : nest.sites.get(0).survey.inner) {
      planned.remove(inner);
    }
    for (Site site : nest.sites.subList(1, nest.sites.size())) {
      if (!site.visits.isEmpty()) {
        planned.put(site.loop, site);
      }
    }
  }
}
