package io.typehl.core.closure;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.search.Stretches;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The variables of the code where a closure is made. Symbolic values differ from one run of the
 * rules to the next, so what one run tells another is written in these.
 */
final class Vocabulary {
  /** The path on which the closure is made. */
  final Path path;

  /** The names in scope, innermost first. */
  final List<Term.Variable> names = new ArrayList<>();

  /** The values with smaller identifiers are the declaration's own, and the same in every run. */
  private final int shared;

  Vocabulary(Path path, int shared) {
    this.path = path;
    this.shared = shared;
    for (Trail trail = path.trail(); trail != null; trail = trail.earlier()) {
      if (trail instanceof Trail.Named named
          && !named.name().name().isEmpty()
          && path.scope().find(named.name()) != null) {
        names.add(named.name());
      }
    }
  }

  /** Returns the substitution that calls each value of a later state by a name, if it has one. */
  Substitution naming(State state) {
    Map<Term, Term.Variable> named = new HashMap<>();
    for (Term.Variable name : names) {
      named.put(state.find(path.scope().apply(name)), name);
    }
    return new Substitution() {
      @Override
      public @Nullable Phrase find(Binder variable) {
        return variable instanceof Term.Variable value
                && state.hasInScope(FreeVariables.of(value))
                && !value.isPlaceholder()
            ? named.get(state.find(value))
            : null;
      }
    };
  }

  /** Returns, said of a variable, the pure facts that the code around promises of its result. */
  List<Formula> wished(Term.Variable root) {
    Path.Body around = path.body();
    List<Formula> wishes = new ArrayList<>();
    for (Formula part :
        around == null
            ? List.<Formula>of()
            : new Bindings()
                .bind(around.signature().result(), root)
                .apply(around.promise().postcondition())
                .conjuncts()) {
      if (part.isPure() && FreeVariables.of(part).values().contains(root)) {
        wishes.add(naming(path.state()).apply(path.scope().apply(part)));
      }
    }
    return wishes;
  }

  /** Returns, said of a variable, the predicates that the code around promises. */
  List<Instance> promised(Term.Variable root) {
    List<Instance> found = new ArrayList<>();
    Path.Body around = path.body();
    if (around != null) {
      Instance.addAll(root, path.scope().apply(around.promise().postcondition()), found);
    }
    return found;
  }

  /** Whether a phrase means the same in every run. */
  boolean isLasting(Phrase phrase) {
    for (Term.Variable value : FreeVariables.of(phrase).values()) {
      if (value.id() >= shared) {
        return false;
      }
    }
    return true;
  }

  /** Returns a lasting type that includes one of a later state. */
  Type type(State state, Type type) {
    Type named = naming(state).apply(type);
    return isLasting(named) ? named : Shapes.of(type);
  }

  /** Returns a lasting term for a value of a later state, or null. */
  @Nullable Term term(State state, Term value) {
    Term resolved = state.resolve(value);
    Term term =
        naming(state)
            .apply(
                Stretches.express(
                    state, path.state(), resolved instanceof Term.Literal ? resolved : value));
    return isLasting(term) ? term : null;
  }
}
