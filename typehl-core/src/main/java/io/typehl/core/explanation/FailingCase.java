package io.typehl.core.explanation;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.notation.Sugar;
import io.typehl.core.proof.Step;
import io.typehl.core.search.Cases;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Splits the disjunctions that joins and postconditions left, to find where a conjunct fails. */
final class FailingCase {
  private static final int MOST_SPLITS = 6;

  private final Scene scene;
  private final Blame blame;

  /** The disjunctions that fail in every case, and so explain nothing. */
  private final Set<Formula> idle = Collections.newSetFromMap(new IdentityHashMap<>());

  FailingCase(Scene scene, Blame blame) {
    this.scene = scene;
    this.blame = blame;
  }

  /** Returns the scene's state, narrowed to one case of each disjunction that matters. */
  State state() {
    State state = scene.state();
    List<Formula> goal = Lists.append(blame.earlier(), blame.conjunct());
    for (int round = 0; round < MOST_SPLITS && !scene.probe().isSpent(); round++) {
      Step.Split split = next(state);
      if (split == null) {
        break;
      }
      Formula disjunction =
          split instanceof Step.Split.Pending pending
              ? state.pending().get(pending.index())
              : state.heap().get(((Step.Split.Owned) split).chunk()).formula();
      boolean matters = !disjunction.isPure() || mentions(state, disjunction, subjects(state));
      State failing =
          firstFailing(
              Cases.of(new Goals(state, Goals.Mode.FRAMING, Formulas.TRUE), split).open(),
              goal,
              matters);
      if (scene.probe().isSpent()) {
        break;
      } else if (failing != null) {
        state = failing;
      } else {
        idle.add(disjunction);
      }
    }
    return state;
  }

  /**
   * Returns the first case that fails. Unless the split matters anyway, another must plainly pass.
   */
  private @Nullable State firstFailing(List<Goals> cases, List<Formula> goal, boolean matters) {
    List<State> doubtful = new ArrayList<>();
    for (Goals each : cases.subList(0, Math.min(cases.size(), MOST_SPLITS))) {
      if (!scene.probe().plainlyMeets(each.state(), blame.open(), goal)) {
        doubtful.add(each.state());
      }
    }
    for (int index = 0;
        index < doubtful.size() && (matters || doubtful.size() < cases.size());
        index++) {
      // The goal fails, so the last case does if no other has.
      boolean last = index == doubtful.size() - 1 && cases.size() <= MOST_SPLITS;
      if (last || !scene.probe().meets(doubtful.get(index), blame.open(), goal)) {
        return doubtful.get(index);
      }
    }
    return null;
  }

  /**
   * Returns the values that the conjunct asks about or that decide its unknowns, and what holds
   * them.
   */
  private Set<Term> subjects(State state) {
    Set<Term> subjects = new HashSet<>();
    Set<Term.Variable> wanted = FreeVariables.of(blame.conjunct()).values();
    for (Formula conjunct : Lists.append(blame.earlier(), blame.conjunct())) {
      boolean bears =
          conjunct.equals(blame.conjunct())
              || FreeVariables.of(conjunct).values().stream()
                  .anyMatch(value -> value.id() < 0 && wanted.contains(value));
      if (bears
          && Blame.subjectOf(conjunct) instanceof Term.Variable subject
          && subject.id() >= 0) {
        subjects.add(state.find(subject));
      }
    }
    for (Term.Variable value :
        Blame.subjectOf(blame.conjunct()) == null ? wanted : Set.<Term.Variable>of()) {
      if (scene.origin(value) instanceof Code.If || scene.origin(value) instanceof Code.Match) {
        subjects.add(state.find(value));
      }
    }
    Formula namesake = Cause.namesake(state, blame.conjunct());
    if (namesake != null) {
      Sugar.arguments(namesake).stream()
          .filter(index -> !scene.naming().isWritten(index))
          .forEach(index -> subjects.add(state.find(index)));
    }
    List<Formula> log = state.log();
    for (int index = log.size() - 1;
        index >= 0 && !Sugar.arguments(blame.conjunct()).isEmpty();
        index--) {
      if (log.get(index) instanceof Formula.Equal equal
          && equal.right() instanceof Term.Data whole
          && whole.fields().stream().map(state::find).anyMatch(subjects::contains)) {
        subjects.add(state.find(equal.left()));
      }
    }
    return subjects;
  }

  private Step.@Nullable Split next(State state) {
    Set<Term> values = subjects(state);
    for (Term.Variable value : FreeVariables.of(scene.naming().spell(blame.conjunct())).values()) {
      if (value.id() >= 0 && !value.isPlaceholder()) {
        values.add(state.find(value));
        Shape shape = state.shape(value);
        (shape == null ? List.<Term>of() : shape.fields())
            .forEach(field -> values.add(state.find(field)));
        Term definition = scene.naming().definition(value);
        FreeVariables.of(definition == null ? value : definition)
            .values()
            .forEach(part -> values.add(state.find(part)));
      }
    }
    boolean owning = !blame.conjunct().isPure();
    for (int index = state.heap().size() - 1; index >= 0; index--) {
      Chunk chunk = state.heap().get(index);
      if (chunk instanceof Chunk.Choice
          && !idle.contains(chunk.formula())
          && (owning || mentions(state, chunk.formula(), values))) {
        return new Step.Split.Owned(index);
      } else if (chunk instanceof Chunk.Field field
          && owning
          && values.contains(state.find(field.cell()))) {
        values.add(state.find(field.content()));
      }
    }
    List<Formula.Either> pending = state.pending();
    for (int index = pending.size() - 1; index >= 0; index--) {
      if (!idle.contains(pending.get(index)) && mentions(state, pending.get(index), values)) {
        return new Step.Split.Pending(index);
      }
    }
    return null;
  }

  static boolean mentions(State state, Formula formula, Set<Term> values) {
    return FreeVariables.of(formula).values().stream()
        .anyMatch(value -> value.id() >= 0 && values.contains(state.find(value)));
  }
}
