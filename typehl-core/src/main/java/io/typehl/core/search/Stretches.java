package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Orders the owned slices of an array, and finds a type for neighbours that are to become one. */
public final class Stretches {
  private Stretches() {}

  /** Returns the slices of an array among some chunks, newest first. */
  public static List<Formula.Slice> of(State state, List<Chunk> chunks, Term array) {
    List<Formula.Slice> slices = new ArrayList<>();
    for (int index = chunks.size() - 1; index >= 0; index--) {
      if (chunks.get(index) instanceof Chunk.Slice slice
          && state.find(slice.root()).equals(state.find(array))) {
        slices.add(slice.formula());
      }
    }
    return slices;
  }

  /** Whether one bound is known to be at most another. */
  public static boolean atMost(State state, Term left, Term right) {
    return Linear.minus(state.resolve(right), state.resolve(left)) instanceof Term.Numeral gap
        ? gap.value().signum() >= 0
        : state.holds(new Formula.Less(left, right, false));
  }

  static boolean areSame(State state, Term left, Term right) {
    return atMost(state, left, right) && atMost(state, /* left= */ right, /* right= */ left);
  }

  /** Puts slices into stretches, in each of which one starts where the last ends. */
  public static List<List<Formula.Slice>> chains(State state, List<Formula.Slice> slices) {
    List<List<Formula.Slice>> chains = new ArrayList<>();
    for (Formula.Slice slice : slices) {
      chains.add(List.of(slice));
    }
    for (boolean written : List.of(true, false)) {
      for (int first = 0; first < chains.size(); first++) {
        for (int second = 0; second < chains.size(); second++) {
          Term end = end(chains.get(first));
          Term start = chains.get(second).get(0).from();
          if (first != second && (written ? end.equals(start) : areSame(state, end, start))) {
            chains.set(first, Lists.concat(chains.get(first), chains.get(second)));
            chains.remove(second);
            first -= second < first ? 1 : 0;
            second = -1;
          }
        }
      }
    }
    List<List<Formula.Slice>> ordered = new ArrayList<>();
    for (List<Formula.Slice> chain : chains) {
      int place = 0;
      while (place < ordered.size()
          && !atMost(state, end(chain), ordered.get(place).get(0).from())) {
        place++;
      }
      ordered.add(place, chain);
    }
    return ordered;
  }

  /** Whether making some slices one would lose the rule of one of them. */
  static boolean haveRule(List<Formula.Slice> slices) {
    for (Formula.Slice slice : slices) {
      if (slice.rule() != null) {
        return true;
      }
    }
    return false;
  }

  /** Returns the rule that some slices in each of some states all have or meet, or null. */
  static Formula.@Nullable Exists rule(List<State> states, List<List<Formula.Slice>> slices) {
    Formula.Slice model = null;
    for (List<Formula.Slice> group : slices) {
      for (Formula.Slice slice : group) {
        model = model == null && slice.rule() != null ? slice : model;
      }
    }
    for (int index = 0; model != null && index < states.size(); index++) {
      for (Formula.Slice slice : slices.get(index)) {
        if (!Objects.equals(slice.rule(), model.rule())
            && !(slice.isElement()
                && slice.content() instanceof Type.Singleton only
                && states.get(index).holds(model.at(slice.from(), only.value)))) {
          return null;
        }
      }
    }
    return model == null ? null : model.rule();
  }

  public static Term end(List<Formula.Slice> chain) {
    return chain.get(chain.size() - 1).to();
  }

  /** Cuts a stretch wherever the kind of its elements changes. */
  public static List<List<Formula.Slice>> runs(State state, List<Formula.Slice> chain) {
    List<List<Formula.Slice>> runs = new ArrayList<>();
    Type kind = Types.NEVER;
    boolean elementsOnly = true;
    for (Formula.Slice slice : chain) {
      Type own = Summaries.general(state, Shapes.of(Summaries.general(state, slice.content())));
      boolean within = state.subtyping().isSubtype(own, kind);
      boolean covers = state.subtyping().isSubtype(kind, own);
      if (runs.isEmpty()
          || !((within && (covers || slice.isElement())) || (covers && elementsOnly))) {
        runs.add(new ArrayList<>());
        within = false;
        elementsOnly = true;
      }
      kind = within ? kind : own;
      elementsOnly &= slice.isElement();
      runs.get(runs.size() - 1).add(slice);
    }
    return runs;
  }

  /**
   * Returns a type, in the scope of a base, of the elements of some slices in each of some states:
   * one that a slice has or that is hinted at, or else a union of their general types.
   */
  static Type content(
      State base, List<State> states, List<List<Formula.Slice>> slices, List<Type> hints) {
    Set<Type> candidates = new LinkedHashSet<>();
    List<Type> general = new ArrayList<>();
    for (int index = 0; index < states.size(); index++) {
      for (Formula.Slice slice : slices.get(index)) {
        if (!slice.isElement()) {
          candidates.add(slice.content());
        }
        Type wider = Summaries.general(states.get(index), slice.content());
        general.add(Admission.admits(base, wider) ? wider : Shapes.of(wider));
      }
    }
    candidates.addAll(hints);
    for (Type candidate : candidates) {
      boolean fits = !candidate.mentionsPlaceholder() && Admission.admits(base, candidate);
      for (int index = 0; fits && index < states.size(); index++) {
        for (Formula.Slice slice : slices.get(index)) {
          fits =
              fits
                  && states
                      .get(index)
                      .holds(
                          slice.content() instanceof Type.Singleton only
                              ? new Formula.Is(only.value, candidate)
                              : new Formula.Subtype(slice.content(), candidate));
        }
      }
      if (fits) {
        return candidate;
      }
    }
    return Summaries.union(base.subtyping(), general);
  }

  /** Returns the types that the case being checked gives to elements, its postcondition's first. */
  static List<Type> hints(Path path) {
    List<Type> hints = new ArrayList<>();
    if (path.body() != null) {
      addElementTypes(path.scope().apply(path.body().promise().postcondition()), hints);
      addElementTypes(path.scope().apply(path.body().promise().guard()), hints);
    }
    return hints;
  }

  private static void addElementTypes(Phrase phrase, List<Type> found) {
    if (phrase instanceof Formula.Slice slice) {
      found.add(slice.content());
    } else if (phrase instanceof Type.Construct array
        && array.constructor.equals(Constructor.ARRAY)
        && array.shares(0)) {
      found.add(array.fields.get(0));
    }
    for (Phrase child : phrase.children()) {
      addElementTypes(child, found);
    }
  }

  /** Writes a bound with the values of an earlier state, as far as equations since then allow. */
  public static Term express(State state, State earlier, Term bound) {
    Term term = bound;
    List<Formula> facts = state.logSince(earlier);
    for (int index = facts.size() - 1;
        index >= 0 && !earlier.hasInScope(FreeVariables.of(term));
        index--) {
      if (facts.get(index) instanceof Formula.Equal equal) {
        boolean rightIsNewer =
            equal.right() instanceof Term.Variable right
                && equal.left() instanceof Term.Variable left
                && right.id() > left.id();
        if ((rightIsNewer ? equal.right() : equal.left()) instanceof Term.Variable defined
            && defined.id() >= earlier.nextIdentifier()) {
          term =
              new Bindings().bind(defined, rightIsNewer ? equal.left() : equal.right()).apply(term);
        }
      }
    }
    return term;
  }
}
