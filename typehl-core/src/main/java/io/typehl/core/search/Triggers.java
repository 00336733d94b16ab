package io.typehl.core.search;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the values of a law's binders at which its applications are ones that are in play. */
final class Triggers {
  private static final int MOST_MATCHES = 24;

  private final State state;
  private final List<Binder> binders;
  private final List<Term.Applied> ground;

  /** Whether an argument without binders matches anything. */
  private final boolean loose;

  Triggers(State state, List<Binder> binders, List<Term.Applied> ground, boolean loose) {
    this.loose = loose;
    this.state = state;
    this.binders = binders;
    this.ground = ground;
  }

  /** Adds the applications in a phrase, inner ones first. */
  static void addApplications(Phrase phrase, Set<Term.Applied> found) {
    if (phrase.mentionsApplication()) {
      for (Phrase child : phrase.children()) {
        addApplications(child, found);
      }
      if (phrase instanceof Term.Applied applied) {
        found.add(applied);
      }
    }
  }

  /** Returns the applications of a claim that mention its binders, and no other bound variable. */
  static List<Term.Applied> patterns(Claim claim) {
    Set<Term.Applied> all = new LinkedHashSet<>();
    addApplications(claim.right(), all);
    addApplications(claim.left(), all);
    List<Term.Applied> patterns = new ArrayList<>();
    for (Term.Applied applied : all) {
      List<Term.Variable> local = new ArrayList<>(FreeVariables.of(applied).values());
      local.removeIf(variable -> !variable.isLocal());
      if (!local.isEmpty() && claim.binders().containsAll(local)) {
        patterns.add(applied);
      }
    }
    return patterns;
  }

  /** Returns the matches that start from each pattern, and go on while binders are left. */
  Set<Map<Term, Term>> matches(List<Term.Applied> patterns) {
    Set<Map<Term, Term>> found = new LinkedHashSet<>();
    List<Term.Applied> whole = new ArrayList<>(patterns);
    // Pieced together from smaller patterns, a law would make the larger one and set itself off.
    whole.removeIf(pattern -> !patterns.stream().allMatch(other -> covers(pattern, other)));
    for (Term.Applied first : whole.isEmpty() ? patterns : whole) {
      if (patterns.stream().noneMatch(outer -> isWithin(first, outer))) {
        extend(first, patterns, Map.of(), found);
      }
    }
    return found;
  }

  private boolean covers(Term.Applied pattern, Term.Applied other) {
    List<Term.Variable> needed = new ArrayList<>(FreeVariables.of(other).values());
    needed.retainAll(binders);
    return FreeVariables.of(pattern).values().containsAll(needed);
  }

  private static boolean isWithin(Term.Applied inner, Term.Applied outer) {
    Set<Term.Applied> parts = new HashSet<>();
    addApplications(outer, parts);
    return !inner.equals(outer) && parts.contains(inner);
  }

  private void extend(
      Term.Applied pattern,
      List<Term.Applied> patterns,
      Map<Term, Term> partial,
      Set<Map<Term, Term>> found) {
    for (Term.Applied applied : ground) {
      Map<Term, Term> match = new LinkedHashMap<>(partial);
      if (found.size() < MOST_MATCHES && matchesArguments(pattern, applied, match)) {
        Term.Applied next =
            patterns.stream().filter(each -> isOpen(each, match)).findFirst().orElse(null);
        if (next == null) {
          found.add(match);
        } else if (match.size() > partial.size()) {
          extend(next, patterns, match, found);
        }
      }
    }
  }

  private boolean isOpen(Term pattern, Map<Term, Term> match) {
    for (Term.Variable variable : FreeVariables.of(pattern).values()) {
      if (binders.contains(variable) && !match.containsKey(variable)) {
        return true;
      }
    }
    return false;
  }

  private boolean matchesArguments(
      Term.Applied pattern, Term.Applied applied, Map<Term, Term> match) {
    state.context().budget().spend(1);
    return pattern.operation().equals(applied.operation())
        && matchesAll(pattern.arguments(), applied.arguments(), match);
  }

  private boolean matchesAll(List<Term> patterns, List<Term> terms, Map<Term, Term> match) {
    for (int index = 0; index < patterns.size(); index++) {
      if (!matches(patterns.get(index), terms.get(index), match)) {
        return false;
      }
    }
    return true;
  }

  private boolean matches(Term pattern, Term term, Map<Term, Term> match) {
    Bindings known = new Bindings();
    match.forEach((binder, value) -> known.bind((Term.Variable) binder, value));
    Term wanted = known.apply(pattern);
    if (!isOpen(pattern, match)) {
      return (loose && wanted.equals(pattern)) || areEqual(state, wanted, term);
    } else if (wanted instanceof Term.Variable) {
      match.put(wanted, state.resolve(term));
      return true;
    } else if (pattern instanceof Term.Data data) {
      Shape shape = state.shape(term);
      return shape != null
          && shape.constructor().equals(data.constructor())
          && matchesAll(data.fields(), shape.fields(), match);
    } else if (pattern instanceof Term.Applied inner) {
      return matchesInner(inner, term, match);
    }
    List<Term.Variable> open = new ArrayList<>(FreeVariables.of(wanted).values());
    open.retainAll(binders);
    Term difference = Linear.minus(wanted, term);
    boolean solvable = open.size() == 1 && Unification.isUnitIn(difference, open.get(0));
    if (solvable) {
      match.put(open.get(0), Unification.root(difference, open.get(0)));
    }
    return solvable;
  }

  private boolean matchesInner(Term.Applied pattern, Term term, Map<Term, Term> match) {
    for (Term.Applied applied : ground) {
      Map<Term, Term> longer = new LinkedHashMap<>(match);
      if (state.find(applied).equals(state.find(term))
          && matchesArguments(pattern, applied, longer)) {
        match.putAll(longer);
        return true;
      }
    }
    return false;
  }

  /** Whether two terms are one value, or equal by their fields or by arithmetic. */
  static boolean areEqual(State state, Term left, Term right) {
    boolean comparable =
        state.shape(left) != null
            ? state.shape(right) != null
            : state.isInteger(left) && state.isInteger(right);
    return state.resolve(left).equals(state.resolve(right))
        || (comparable && state.holds(new Formula.Equal(left, right)));
  }
}
