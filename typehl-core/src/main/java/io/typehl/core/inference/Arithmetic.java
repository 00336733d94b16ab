package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Solves the clauses of one round for the relations of a nest, in stages that build on each other.
 */
final class Arithmetic {
  /** The steps after which a stage is given up, for each loop of the nest. */
  private static final long QUICK_STAGE = 400_000;

  private static final long THOROUGH_STAGE = 1_000_000;
  private static final long PHASE_STAGE = 200_000;

  /** With more disjunctions than this in the clauses, the least effort splits none. */
  private static final int MOST_CHOICES = 48;

  private static final long STEPS_FOR_A_CHOICE = 4_000;

  /** With more different divisors than this, the first stage does without quotients. */
  private static final int FEW_DIVISORS = 2;

  /** No phase is tried after so many steps. */
  private static final long ALL_PHASES = 1_500_000;

  /**
   * A relation to be solved for.
   *
   * @param context a clause whose premises are known wherever the relation is assumed, if any is
   */
  private record Unknown(
      Relation relation,
      Templates templates,
      @Nullable Clause context,
      Map<Term, BigInteger> limits) {}

  private final Nest nest;
  private final Budget budget;
  private Solver solver = Solver.forGuesses();
  private final List<Unknown> unknowns = new ArrayList<>();
  private final List<Clause> clauses = new ArrayList<>();

  /** Whether quotients and products are taken into account, as they are while that is cheap. */
  private boolean exactly;

  Arithmetic(Nest nest) {
    this.nest = nest;
    this.budget = nest.entry.state().context().budget();
    for (Site site : nest.sites) {
      site.forgetArithmetic();
      Visit first = site.visits.isEmpty() ? null : site.visits.get(0);
      if (first != null && first.head != null) {
        add(first);
      }
    }
    List<Clause> all = new ArrayList<>(clauses);
    for (Unknown unknown : unknowns) {
      all.addAll(unknown.context == null ? List.of() : List.of(unknown.context));
    }
    FreeVariables values = new FreeVariables();
    for (Clause clause : all) {
      clause.addValuesTo(values);
    }
    values.values().removeIf(value -> value.id() >= nest.entry.state().nextIdentifier());
    Chain<Formula> background =
        nest.markers.background.around(
            nest.markers.floor, values.values(), nest.effort == Inference.Effort.QUICK);
    for (Clause clause : all) {
      clause.restOn(background);
    }
  }

  private void add(Visit first) {
    Site site = first.site;
    Dimensions dimensions = new Dimensions(first);
    Substitution atHead = requireNonNull(first.atHead());
    List<Arrival> arrivals = new ArrayList<>();
    Map<Term.Variable, List<Arrival>> elements = new LinkedHashMap<>();
    for (Visit visit : site.visits) {
      arrivals.addAll(visit.arrivals);
      for (Map.Entry<Term.Variable, List<Arrival>> kind : visit.elements.entrySet()) {
        elements.put(
            kind.getKey(),
            Lists.concat(elements.getOrDefault(kind.getKey(), List.of()), kind.getValue()));
      }
    }
    boolean alone = site.visits.size() == 1;
    Templates templates = dimensions.ofHead();
    if (templates.hasChanging() && first.entries > 0) {
      add(
          site.head,
          templates,
          arrivals,
          alone
              ? new Arrival(first.before.state().after(requireNonNull(first.head).state()), atHead)
              : null);
    }
    for (Map.Entry<Term.Variable, List<Arrival>> kind : elements.entrySet()) {
      Relation relation = site.refinement(kind.getKey());
      Term.Variable element = requireNonNull(relation.element);
      Change change = requireNonNull(first.head).state().change();
      Values values =
          new Values(atHead)
              .bind(element, change.fresh("element", null))
              .bind(relation.index, change.fresh("index", null));
      State inhabited = change.assume(values.apply(first.range(relation))).state();
      add(
          relation,
          dimensions.ofElement(relation),
          kind.getValue(),
          alone ? new Arrival(inhabited, values) : null);
    }
  }

  private void add(
      Relation relation, Templates templates, List<Arrival> arrivals, @Nullable Arrival context) {
    relation.dimensions = templates.dimensions();
    unknowns.add(
        new Unknown(
            relation,
            templates,
            context == null
                ? null
                : new Clause(relation, context.state(), context.values(), nest.markers),
            new HashMap<>()));
    for (Arrival arrival : arrivals) {
      clauses.add(new Clause(relation, arrival.state(), arrival.values(), nest.markers));
    }
  }

  void solve() {
    Set<BigInteger> divisors = new HashSet<>();
    for (Clause clause : clauses) {
      divisors.addAll(clause.divisors);
    }
    exactly = divisors.size() <= FEW_DIVISORS;
    long choices = 0;
    for (Clause clause : clauses) {
      choices += clause.choices();
    }
    if (choices > MOST_CHOICES && nest.effort == Inference.Effort.QUICK) {
      solver = Solver.relaxed();
    }
    long steps = QUICK_STAGE * nest.sites.size() + STEPS_FOR_A_CHOICE * choices;
    if (!stage(everywhere(false), steps) && exactly) {
      exactly = false;
      stage(everywhere(false), steps);
    }
    for (Unknown unknown : nest.walks == null ? List.<Unknown>of() : unknowns) {
      long end = budget.spent() + ALL_PHASES;
      divide(unknown, new Phases(unknown.templates).byZone(), false, end);
      divide(unknown, new Phases(unknown.templates).byCase(), true, end);
    }
    if (nest.effort == Inference.Effort.QUICK) {
      return;
    }
    exactly = true;
    if (!stage(everywhere(true), THOROUGH_STAGE)) {
      exactly = false;
    }
    long end = budget.spent() + ALL_PHASES;
    for (Unknown unknown : unknowns) {
      divide(unknown, new Phases(unknown.templates).byStart(), true, end);
    }
    for (Unknown unknown : nest.effort == Inference.Effort.PHASES ? unknowns : List.<Unknown>of()) {
      if (unknown.relation.element == null) {
        Phases phases = new Phases(unknown.templates);
        divide(unknown, phases.byTurn(), false, end);
        divide(unknown, phases.byTest(), false, end);
        divide(unknown, phases.byAllTests(), false, end);
        divide(unknown, phases.byTest(), true, end);
        divide(unknown, phases.byAllTests(), true, end);
      }
    }
  }

  /** Finds what holds in each phase of some divisions, one after another while there are steps. */
  private void divide(
      Unknown unknown, List<List<Phases.Phase>> divisions, boolean bounds, long end) {
    Templates.Shapes shapes =
        bounds ? unknown.templates.somewhere() : unknown.templates.equations();
    for (int index = 0; index < divisions.size() && budget.spent() < end; index++) {
      List<Region> regions = new ArrayList<>();
      for (Phases.Phase phase : divisions.get(index)) {
        regions.add(new Region(phase.guard(), phase.otherwise(), shapes, unknown.limits));
      }
      unknown.relation.regions = regions;
      stage(
          List.of(unknown),
          unknown.relation.element != null ? QUICK_STAGE : bounds ? PHASE_STAGE : PHASE_STAGE / 2);
    }
  }

  private List<Unknown> everywhere(boolean thorough) {
    for (Unknown unknown : unknowns) {
      unknown.relation.regions =
          List.of(
              new Region(
                  Formulas.TRUE,
                  Formulas.FALSE,
                  unknown.templates.everywhere(thorough, unknown.relation.element != null),
                  unknown.limits));
    }
    return unknowns;
  }

  /**
   * Makes the regions of some relations inductive, and keeps what they say, unless that costs too
   * much.
   */
  private boolean stage(List<Unknown> open, long steps) {
    long start = budget.spent();
    Budget own = budget.share(steps);
    List<List<Formula>> news = new ArrayList<>();
    try {
      Fixpoint fixpoint = new Fixpoint(clauses, solver, own);
      fixpoint.solve(exactly);
      for (Unknown unknown : open) {
        Clause context = unknown.context;
        news.add(
            context == null
                ? fixpoint.news(unknown.relation, Meaning.NO_PREMISES, Environment.EMPTY)
                : fixpoint.news(unknown.relation, context.premises(exactly), context.values));
      }
    } catch (LimitException limit) {
      budget.spend(0);
      budget.watch();
      news.clear();
    }
    budget.spend(Math.max(0, start + own.spent() - budget.spent()));
    for (int index = 0; index < open.size(); index++) {
      for (Region region : news.isEmpty() ? List.<Region>of() : open.get(index).relation.regions) {
        region.settle();
      }
      open.get(index).relation.regions = List.of();
      open.get(index).relation.facts.addAll(news.isEmpty() ? List.of() : news.get(index));
    }
    return !news.isEmpty();
  }
}
