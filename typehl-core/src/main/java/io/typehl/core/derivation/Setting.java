package io.typehl.core.derivation;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Term;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a step stands, which gives its values their names.
 *
 * @param claim the values of the binders of the claim that is being proved
 * @param hidden the variables that elaboration made up, which are in no scope of the program
 */
record Setting(@Nullable Path path, List<Term> claim, Set<Term.Variable> hidden) {
  static final Setting NOWHERE = new Setting(null, List.of(), Set.of());

  Snapshot snapshot(State state) {
    return snapshot(state, path);
  }

  /** Names a state by this setting's names, with the values that they have on a later path. */
  Snapshot snapshot(State state, @Nullable Path later) {
    Map<String, Term> scope = new LinkedHashMap<>();
    for (Term value : claim) {
      if (value instanceof Term.Variable variable) {
        scope.put(variable.name(), variable);
      }
    }
    if (path != null && later != null) {
      for (Binder binder :
          path.body() == null ? List.<Binder>of() : path.body().promise().binders()) {
        if (path.scope().find(binder) instanceof Term value) {
          scope.put(binder.name(), value);
        }
      }
      Deque<Trail.Named> bound = new ArrayDeque<>();
      for (Trail trail = path.trail(); trail != null; trail = trail.earlier()) {
        if (trail instanceof Trail.Named named && !hidden.contains(named.name())) {
          bound.push(named);
        }
      }
      for (Trail.Named named : bound) {
        scope.remove(named.name().name());
        scope.put(
            named.name().name(),
            later.scope().find(named.name()) instanceof Term now ? now : named.value());
      }
    }
    return new Snapshot(state, scope);
  }
}
