package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes up the lemmas that a goal seems to need, and keeps those that induction proves. */
final class Conjectures {
  private static final int DEEPEST = 2;

  /** A predicate instance, pure or owning. */
  record Instance(Definition definition, Term subject, List<Type> types, List<Term> values) {
    static @Nullable Instance of(Formula formula) {
      if (formula instanceof Formula.Predicate owned) {
        return new Instance(owned.definition(), owned.root(), owned.types(), owned.values());
      }
      return formula instanceof Formula.Is is
              && is.type() instanceof Type.Named named
              && !named.shapeOnly
          ? new Instance(named.definition, is.subject(), named.types, named.values)
          : null;
    }

    Formula formula() {
      return definition.isOwning()
          ? new Formula.Predicate(definition, subject, types, values)
          : new Formula.Is(subject, new Type.Named(definition, types, values));
    }

    Instance with(List<Term> others) {
      return new Instance(definition, subject, types, others);
    }
  }

  private final Prover prover;
  private final Map<Claim, Optional<Laws.Usable>> tried = new HashMap<>();
  private final Map<Definition, Optional<LastCell>> lastCells = new HashMap<>(0);
  private @Nullable Theory basis;
  private boolean busy;

  /** How deep the conjectures in the proof of one that is made here may nest. */
  private int depth = DEEPEST;

  Conjectures(Prover prover) {
    this.prover = prover;
  }

  /** Whether a conjecture is being proved. */
  boolean isBusy() {
    return busy;
  }

  /** Whether a conjecture is being proved from the definitions alone. */
  boolean isElementary() {
    return depth < 0;
  }

  /** Notes that this search is for a conjecture, which then does not rest on itself. */
  void serve(Claim claim, int nesting) {
    busy = true;
    depth = nesting - 1;
    tried.put(claim, Optional.empty());
  }

  static boolean mayHelp(State state, Formula goal) {
    Instance wanted = Instance.of(goal);
    return wanted != null
        && wanted.definition().isRecursive()
        && wanted.definition().body() != null
        && (!sources(state, wanted).isEmpty() || Prefixes.mayHelp(state, wanted));
  }

  /** Returns the recursive instances on the goal's subject that the state has. */
  private static List<Instance> sources(State state, Instance wanted) {
    List<Formula> known = new ArrayList<>();
    if (!wanted.definition().isOwning() && state.shape(wanted.subject()) == null) {
      for (Type type : Knowledge.instances(state, wanted.subject())) {
        known.add(new Formula.Is(wanted.subject(), type));
      }
    }
    for (Chunk chunk : state.heap()) {
      if (chunk instanceof Chunk.Instance owned
          && (state.find(owned.formula().root()).equals(state.find(wanted.subject()))
              || (wanted.definition().isOwning() && Direct.isOpen(wanted.subject())))) {
        known.add(owned.formula());
      }
    }
    List<Instance> sources = new ArrayList<>();
    for (Formula formula : known) {
      Instance source = Instance.of(formula);
      if (source != null
          && source.definition().isRecursive()
          && source.definition().body() != null) {
        boolean same = source.definition().equals(wanted.definition());
        if (!same || !source.values().isEmpty()) {
          sources.add(source);
        }
      }
    }
    return sources;
  }

  /** Returns proved claims that conclude something like the goal. */
  List<Laws.Usable> about(Goals goals, Formula goal) {
    Instance wanted = Objects.requireNonNull(Instance.of(goal));
    List<Laws.Usable> found = new ArrayList<>();

    if (Prefixes.mayHelp(goals.state(), wanted)) {
      addFirst(
          Prefixes.claims(goals.state(), wanted.definition(), goals.mode() == Goals.Mode.EXACT),
          found);
    }
    for (Instance source : sources(goals.state(), wanted)) {
      if (source.definition().equals(wanted.definition())) {
        addFirst(weakenings(source.definition(), goals.mode()), found);
      } else {
        Conversions conversions = new Conversions(goals, source, wanted);
        boolean refined =
            wanted.types().stream()
                .anyMatch(type -> type.mentionsTerms() && !type.mentionsPlaceholder());
        if (((refined
                    && addFirst(
                        conversions.within(directions(source.definition(), goals.mode())), found))
                || addFirst(conversions.claims(), found))
            && (source.values().size() == wanted.values().size()
                || goals.state().heap().size() == 1)) {
          continue;
        }
      }
      if (source.definition().isOwning() && wanted.definition().isOwning()) {
        for (List<Claim> variants : new Compositions(goals, source, wanted).claims()) {
          addFirst(variants, found);
        }
      }
    }
    found.removeIf(law -> !LawRules.allows(goals.mode(), law.claim()));
    return found;
  }

  @Nullable LastCell lastCell(State state, Definition definition) {
    return lastCells
        .computeIfAbsent(definition, unused -> Optional.ofNullable(LastCell.of(state, definition)))
        .orElse(null);
  }

  /** Adds the first claim that is proved, and returns whether there is one. */
  private boolean addFirst(List<Claim> claims, List<Laws.Usable> found) {
    for (Claim claim : claims) {
      Laws.Usable law = prove(claim);
      if (law != null) {
        if (found.stream().noneMatch(known -> known.claim().equals(claim))) {
          found.add(law);
        }
        return true;
      }
    }
    return false;
  }

  /** Returns the claim that moves each integer argument in whichever way is provably safe. */
  private List<Claim> weakenings(Definition definition, Goals.Mode mode) {
    Map<Integer, Boolean> upward = directions(definition, mode);
    return upward.isEmpty() ? List.of() : List.of(weakening(definition, upward, mode));
  }

  /**
   * Returns the positions of the bounds that may be loosened, and for each whether that is upward.
   */
  private Map<Integer, Boolean> directions(Definition definition, Goals.Mode mode) {
    Map<Integer, Boolean> upward = new LinkedHashMap<>();
    for (int index = 0; index < definition.valueParameters().size(); index++) {
      for (boolean up : List.of(true, false)) {
        if (!upward.containsKey(index)
            && Parameters.isOrdered(definition, index)
            && prove(weakening(definition, Map.of(index, up), mode)) != null) {
          upward.put(index, up);
        }
      }
    }
    return upward;
  }

  private static Claim weakening(
      Definition definition, Map<Integer, Boolean> upward, Goals.Mode mode) {
    List<Binder> binders =
        new ArrayList<>(Lists.append(definition.parameters(), definition.subject()));
    Instance known =
        new Instance(
            definition,
            definition.subject(),
            List.copyOf(definition.typeParameters()),
            List.copyOf(definition.valueParameters()));
    List<Formula> left = new ArrayList<>(List.of(known.formula()));
    List<Term> moved = new ArrayList<>(known.values());
    upward.forEach(
        (index, up) -> {
          Term.Variable from = definition.valueParameters().get(index);
          Term.Variable to = new Term.Variable(from.name() + "'");
          binders.add(to);
          left.addAll(
              List.of(
                  new Formula.Is(from, Types.INT),
                  new Formula.Is(to, Types.INT),
                  new Formula.Less(up ? from : to, up ? to : from, false)));
          moved.set(index, to);
        });
    return new Claim(
        binders,
        Formula.all(left),
        known.with(moved).formula(),
        definition.isOwning() && mode == Goals.Mode.EXACT);
  }

  /**
   * Returns a claim as a law, if the definitions prove it, or else the laws and other conjectures.
   */
  Laws.@Nullable Usable prove(Claim claim) {
    Optional<Laws.Usable> known = tried.get(claim);
    if (known == null && !isElementary()) {
      prover.checkEffort();
      Lemmas.Outcome outcome = outcome(claim, basis(), 0);
      if (outcome.law() == null && !outcome.refuted() && depth > 0) {
        prover.checkEffort();
        outcome = outcome(claim, prover.theory, depth);
      }
      known = Optional.ofNullable(outcome.law());
      tried.put(claim, known);
    }
    return known == null ? null : known.orElse(null);
  }

  private Lemmas.Outcome outcome(Claim claim, Theory theory, int nesting) {
    Lemmas.Outcome outcome = prover.lemmas().of(claim, theory, nesting, false, prover.budget);
    boolean blurred = outcome.law() == null && outcome.blurred();
    prover.blurred |= blurred;
    return blurred && prover.precise
        ? prover.lemmas().of(claim, theory, nesting, true, prover.budget)
        : outcome;
  }

  /** Returns the theory without its last lemmas, which more declarations have in common. */
  private Theory basis() {
    if (basis == null) {
      List<Law> laws = prover.theory.laws();
      int count = laws.size();
      while (count > 0
          && !laws.get(count - 1).isAssumed()
          && Instances.measureOf(laws.get(count - 1)) == null) {
        count--;
      }
      basis = new Theory(prover.theory.stated().prefix(count), prover.theory.invariants());
    }
    return basis;
  }
}
