package io.typehl.core.explanation;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Sugar;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The first written conjunct that a state does not meet together with those before it.
 *
 * @param open the binders that are still to be chosen
 * @param earlier the other conjuncts that can be met
 * @param fixed the binders that those decide, which are put into the conjunct
 * @param unfixed the conjunct without them
 */
record Blame(
    List<Binder> open,
    List<Formula> earlier,
    Formula conjunct,
    Map<Binder, Phrase> fixed,
    Formula unfixed) {
  Blame(Formula conjunct) {
    this(List.of(), List.of(), conjunct, Map.of(), conjunct);
  }

  /** Blames one of the goal's conjuncts, or returns null if all are met or the probe is spent. */
  static @Nullable Blame find(
      Probe probe, State state, List<Binder> open, List<Formula> met, List<Formula> conjuncts) {
    return find(probe, state, open, met, conjuncts, false);
  }

  /**
   * Blames one of some conjuncts that are known to fail together, so that it is the one if the
   * others plainly hold.
   */
  static @Nullable Blame among(
      Probe probe, State state, List<Binder> open, List<Formula> met, List<Formula> conjuncts) {
    return find(probe, state, open, met, conjuncts, true);
  }

  private static @Nullable Blame find(
      Probe probe,
      State state,
      List<Binder> open,
      List<Formula> met,
      List<Formula> conjuncts,
      boolean fails) {
    List<Formula> waiting = new ArrayList<>(conjuncts);
    waiting.sort(Comparator.comparing(Blame::waitsForOthers));
    waiting.removeIf(conjunct -> isClosed(conjunct) && state.holds(conjunct));
    List<Formula> earlier = met;
    for (int index = 0; index < waiting.size(); index++) {
      Formula conjunct = waiting.get(index);
      List<Formula> longer = Lists.append(earlier, conjunct);
      List<Formula> others = Lists.concat(earlier, waiting.subList(index + 1, waiting.size()));
      if ((fails && index == waiting.size() - 1)
          || (isClosed(conjunct) && Clashes.clashes(state, conjunct))) {
        return fixing(probe, state, open, earlier, conjunct);
      } else if (!(fails && probe.plainlyMeets(state, open, longer))) {
        if (fails && conjunct.isPure() && probe.plainlyMeets(state, open, others)) {
          return fixing(probe, state, open, others, conjunct);
        } else if (!probe.meets(state, open, longer)) {
          return probe.isSpent() ? null : fixing(probe, state, open, earlier, conjunct);
        }
      }
      earlier = longer;
    }
    return null;
  }

  /** Whether a conjunct only constrains unknowns, which the other conjuncts are to decide. */
  private static boolean waitsForOthers(Formula conjunct) {
    if (asksForFunction(conjunct)) {
      return true;
    }
    Term subject = subjectOf(conjunct);
    return subject == null
        ? !isClosed(conjunct) && conjunct.isPure() && !(conjunct instanceof Formula.Exists)
        : subject instanceof Term.Variable variable && variable.id() < 0;
  }

  /** Any function has such a type at {@code Never}, so the other arguments must choose first. */
  private static boolean asksForFunction(Formula conjunct) {
    return !isClosed(conjunct) && isAboutFunction(conjunct);
  }

  static boolean isAboutFunction(Formula conjunct) {
    return conjunct instanceof Formula.Is is
        && Cause.isFunction(
            is.type() instanceof Type.Named named && named.isStructural()
                ? named.unfold()
                : is.type());
  }

  static Blame fixing(
      Probe probe, State state, List<Binder> open, List<Formula> earlier, Formula conjunct) {
    FreeVariables decided = new FreeVariables();
    for (Formula each : earlier) {
      if (!(each instanceof Formula.Less
          || each instanceof Formula.Not
          || (each instanceof Formula.Is is && is.type() instanceof Type.Basic))) {
        decided.add(each);
      }
    }
    Map<Binder, Phrase> fixed = new LinkedHashMap<>();
    Bindings values = new Bindings();
    Bindings all = new Bindings();
    List<Binder> unknowns = new ArrayList<>(FreeVariables.of(conjunct).values());
    unknowns.addAll(asksForFunction(conjunct) ? FreeVariables.of(conjunct).types() : List.of());
    for (Binder unknown : unknowns) {
      Phrase value =
          unknown.isLocal()
                  && (unknown instanceof Term.Variable ? decided.values() : decided.types())
                      .contains(unknown)
              ? probe.choice(state, open, earlier, unknown)
              : null;
      if (value != null) {
        fixed.put(unknown, value);
        all.bind(unknown, value);
      }
      if (value instanceof Term) {
        values.bind(unknown, value);
      }
    }
    return new Blame(
        open, earlier.stream().map(values::apply).toList(), all.apply(conjunct), fixed, conjunct);
  }

  /** Whether the formula has no unknown. */
  static boolean isClosed(Formula formula) {
    FreeVariables free = FreeVariables.of(formula);
    return !formula.mentionsPlaceholder()
        && free.values().stream().allMatch(value -> value.id() >= 0)
        && free.types().stream().allMatch(type -> type.id() >= 0);
  }

  /** Returns the value that a conjunct gives a type or an owner, or null if it is about several. */
  static @Nullable Term subjectOf(Formula conjunct) {
    if (conjunct instanceof Formula.Is is) {
      return is.subject();
    } else if (conjunct instanceof Formula.Owns owns) {
      return owns.cell();
    } else if (conjunct instanceof Formula.Slice slice) {
      return slice.array();
    } else if (conjunct instanceof Formula.Predicate instance) {
      return instance.root();
    } else if (conjunct instanceof Formula.HasField has) {
      return has.subject();
    } else if (conjunct instanceof Formula.Exists exists && !exists.body().conjuncts().isEmpty()) {
      List<Formula> parts = exists.body().conjuncts();
      Term subject = subjectOf(parts.get(parts.size() - 1));
      return exists.variables().contains(subject) ? null : subject;
    }
    return Sugar.ownedCell(conjunct) == null ? null : subjectOf(conjunct.conjuncts().get(0));
  }
}
