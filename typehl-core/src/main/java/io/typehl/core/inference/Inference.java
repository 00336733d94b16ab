package io.typehl.core.inference;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Type;
import io.typehl.core.search.Obstacle;
import io.typehl.core.search.Prover;
import io.typehl.core.search.Rehearsal;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Proposes the invariants of the loops in one declaration, for one run of the rules. */
public final class Inference implements Prover.Adviser {
  /** How hard to try. Each effort finds what those before it do. */
  enum Effort {
    /** Types, ownership, equations, and the bounds that the loop suggests. */
    QUICK,
    /** More bounds, congruences, and what holds once a turn has been made. */
    THOROUGH,
    /** What holds in each phase of a loop. */
    PHASES
  }

  /** How hard to try for each loop of a declaration. */
  public static final class Plan {
    /** The plan to begin with. */
    public static final Plan QUICK = new Plan(Effort.QUICK, false, new IdentityHashMap<>(0));

    private final Effort effort;

    /** The loops that need no more than an earlier effort. */
    private final IdentityHashMap<Code.Loop, Effort> settled;

    /** Whether elements are related to their indices and to other elements, in every loop. */
    public final boolean relates;

    private Plan(Effort effort, boolean relates, IdentityHashMap<Code.Loop, Effort> settled) {
      this.relates = relates;
      this.effort = effort;
      this.settled = settled;
    }
  }

  /** How many of the loops before a failure may be to blame for it. */
  private static final int MOST_SUSPECTS = 4;

  /** Once greater efforts have taken so many steps, the loops that are left get the least. */
  private static final long ALLOWANCE = 4_000_000;

  /** Where the types of closures come from. */
  public interface Closures {
    /** Returns the type of a closure, or null for the one that is written. */
    @Nullable Type typeOf(Code.Lambda code, Path before);
  }

  private final Prover prover;
  private final @Nullable Closures closures;
  private final Plan plan;
  private final Supplier<List<Definition>> definitions;
  private @Nullable Tools tools;
  private long spent;

  /** The outermost loops met so far of which more effort could show more, in order. */
  private final List<Code.Loop> met = new ArrayList<>(0);

  /** Those of them about which more can be guessed than arithmetic. */
  private final IdentityHashMap<Code.Loop, Boolean> guessable = new IdentityHashMap<>(0);

  private final IdentityHashMap<Code.Loop, Boolean> suspects = new IdentityHashMap<>(0);

  /** The inner loops of the nests that were inferred last. */
  private final IdentityHashMap<Code.Loop, Site> planned = new IdentityHashMap<>(0);

  private int depth;

  /** Whether some loop has walked an owned array. */
  private boolean walked;

  /** What all the nests of a declaration share. */
  record Tools(
      Outline outline,
      Markers markers,
      Rehearsal rehearsal,
      Supplier<List<Definition>> definitions) {}

  /**
   * Makes an adviser, which costs nothing until it meets a loop. Its invariants may name the
   * definitions.
   */
  public Inference(
      Prover prover,
      Plan plan,
      @Nullable Closures closures,
      Supplier<List<Definition>> definitions) {
    this.definitions = definitions;
    this.closures = closures;
    this.prover = prover;
    this.plan = plan;
  }

  /** Notes that a demand has no proof. The last loops may be to blame. */
  public void noteFailure(List<Obstacle> obstacles) {
    boolean numeric = obstacles.isEmpty();
    for (Obstacle obstacle : met.isEmpty() ? List.<Obstacle>of() : obstacles) {
      Formula goal = obstacle.goal().formula();
      numeric |=
          goal.isGround()
              || !goal.isPure()
              || goal instanceof Formula.Subtype
              || !Outline.comparisonsIn(goal, new ArrayList<>()).isEmpty();
    }
    for (int index = Math.max(0, met.size() - MOST_SUSPECTS); index < met.size(); index++) {
      if (numeric || guessable.containsKey(met.get(index))) {
        suspects.put(met.get(index), true);
      }
    }
  }

  /** Returns a plan with more effort, if a stronger invariant could mend a failure. */
  public @Nullable Plan next() {
    if (suspects.isEmpty() || plan.effort == Effort.PHASES) {
      // Elements are related last, since no program could write such an invariant.
      return !suspects.isEmpty() && walked && !plan.relates
          ? new Plan(Effort.QUICK, true, plan.settled)
          : null;
    }
    IdentityHashMap<Code.Loop, Effort> settled = new IdentityHashMap<>();
    for (Code.Loop loop : met) {
      if (!suspects.containsKey(loop)) {
        settled.put(loop, plan.settled.getOrDefault(loop, plan.effort));
      }
    }
    return new Plan(
        plan.effort == Effort.QUICK && !plan.relates ? Effort.THOROUGH : Effort.PHASES,
        plan.relates,
        settled);
  }

  @Override
  public @Nullable Type typeOf(Code.Lambda code, Path before) {
    return closures == null ? null : closures.typeOf(code, before);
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
          new Tools(
              new Outline(prover.obligation),
              markers,
              new Rehearsal(prover, markers, this),
              definitions);
    }
    Tools shared = tools;
    if (depth++ == 0) {
      shared.markers.enter(before.state());
    }
    try {
      Effort effort =
          spent > ALLOWANCE ? Effort.QUICK : plan.settled.getOrDefault(code, plan.effort);
      Budget budget = prover.context().budget();
      long start = budget.spent();
      Nest nest = new Nest(shared, effort, code, before, plan.relates && depth == 1);
      Formula invariant = nest.infer();
      if (depth == 1) {
        spent += effort == Effort.QUICK ? 0 : budget.spent() - start;
        remember(nest);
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

  @Override
  public boolean relatesElements() {
    return plan.relates;
  }

  private void remember(Nest nest) {
    Site outermost = nest.sites.get(0);
    walked = walked || new Walks(outermost.loop, outermost.survey, nest.entry).exist();
    boolean calculates = false;
    for (Site site : nest.sites) {
      calculates |= !site.head.dimensions.isEmpty() || site.hasElements();
      for (Visit visit : site.visits) {
        if (site.guessable
            || !nest.outline.measures.isEmpty()
            || !Sentinels.of(site, visit.before).isEmpty()
            || visit.holdings.stream()
                .anyMatch(each -> site.loop.assigned().contains(each.root()))) {
          guessable.put(outermost.loop, true);
          calculates = true;
        }
      }
    }
    met.addAll(calculates ? List.of(nest.sites.get(0).loop) : List.of());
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
