package io.typehl.core.inference;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Phrase;
import io.typehl.core.search.Rehearsal;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Infers the invariants of a loop and of all those inside it together. A round runs each body once,
 * so the cost does not multiply with the depth.
 */
final class Nest {
  private static final int MOST_ROUNDS = 24;

  final Outline outline;
  final Markers markers;
  final Supplier<List<Definition>> definitions;

  final Rehearsal rehearsal;
  final Inference.Effort effort;
  final Path entry;

  /** How the outermost loop walks its arrays, if their elements are to be related to each other. */
  final @Nullable Walks walks;

  /** The loops met so far, the outermost first. */
  final List<Site> sites = new ArrayList<>();

  private final IdentityHashMap<Code.Loop, Site> byLoop = new IdentityHashMap<>();

  Nest(
      Inference.Tools tools,
      Inference.Effort effort,
      Code.Loop loop,
      Path before,
      boolean relates) {
    this.outline = tools.outline();
    this.markers = tools.markers();
    this.definitions = tools.definitions();

    this.rehearsal = tools.rehearsal();
    this.effort = effort;
    Path own = before.in(rehearsal.own(before.state()));
    Survey survey = site(loop).survey;
    this.entry = relates ? new Walks(loop, survey, own).withSnapshots() : own;
    this.walks = relates ? new Walks(loop, survey, entry) : null;
  }

  /**
   * Weakens types and ownership until a round keeps them. A round in which a proof failed may have
   * lacked only arithmetic, so it is repeated with what it shows of that before it weakens any.
   */
  Formula infer() {
    Site outermost = sites.get(0);
    boolean informed = false;
    boolean hoped = false;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      for (Site site : sites) {
        site.startRound();
      }
      Trial trial = new Trial(this, informed);
      trial.run(outermost);
      boolean changed = false;
      boolean failed = trial.failed;
      for (int index = sites.size() - 1; index >= 0; index--) {
        changed |= sites.get(index).finishRound(!changed);
        failed |= sites.get(index).doubted;
      }
      boolean repeats = hoped || (failed && !informed);
      hoped = trial.failed && !informed && hope();
      if (repeats || !changed) {
        new Arithmetic(this).solve();
      }
      if (!repeats && !changed) {
        return outermost.visits.get(0).formula(false);
      }
      informed = repeats;
      for (Site site : sites) {
        if (repeats) {
          site.undoRound();
        } else {
          site.forgetArithmetic();
        }
      }
      markers.refresh();
    }
    for (Site site : sites) {
      site.visits.clear();
    }
    return Formulas.TRUE;
  }

  /**
   * Leaves out the turns that lost a ghost, and returns whether there were any. The next round then
   * knows all that holds on entry, which may be what such a turn lacked, and serves only to find
   * the arithmetic of the round after it.
   */
  private boolean hope() {
    boolean hopes = false;
    for (Site site : sites) {
      for (Visit visit : site.visits) {
        if (visit.lostGhosts) {
          visit.arrivals.subList(visit.entries, visit.arrivals.size()).clear();
          hopes = true;
        }
      }
    }
    return hopes;
  }

  /** Returns the invariant of an inner loop, now that the kernel has come to it. */
  Formula propose(Site site, Path before) {
    return new Visit(site, before.in(rehearsal.own(before.state())), false).formula(false);
  }

  Site site(Code.Loop loop) {
    Site site = byLoop.get(loop);
    if (site == null) {
      site = new Site(this, loop);
      byLoop.put(loop, site);
      sites.add(site);
    }
    return site;
  }

  /** Whether a phrase means the same in every run of the nest. */
  boolean isOld(Phrase phrase) {
    return entry.state().hasInScope(FreeVariables.of(phrase));
  }

  /** Whether a formula can be proved without touching what is owned. */
  boolean proves(State state, Formula goal) {
    return state.holds(goal)
        || (!Clashes.clashes(state, goal)
            && rehearsal.meet(new Goals(state, Goals.Mode.PURE, goal)) != null);
  }
}
