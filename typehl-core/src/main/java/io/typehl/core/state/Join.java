package io.typehl.core.state;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Origin;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The state that holds after any one of several that came from a base. Nothing is lost: what each
 * learnt, and owns apart from the others, becomes an alternative of one pending disjunction.
 *
 * <p>Two paths may have used one identifier for different values. That is sound, because only the
 * alternative of the path that was taken says anything of it.
 */
public final class Join {
  private final List<State> paths;
  private final Change change;
  private final List<List<Formula>> learnt = new ArrayList<>();

  public Join(State base, List<State> paths) {
    this.paths = paths;
    this.change = base.change();
    for (State path : paths) {
      change.state.next = Math.max(change.state.next, path.next);
      learnt.add(new ArrayList<>(path.logSince(base)));
      for (Binder variable : path.variables.from(base.variables.size)) {
        change.state.variables = change.state.variables.plus(variable);
      }
      for (Departure departure : path.departures.from(base.departures.size)) {
        change.state.departures =
            change.state.departures.plus(
                new Departure(
                    departure.chunk(), List.of(), departure.sharedAt(), departure.site()));
      }
    }
  }

  /**
   * Returns the first state, from a base on, that knew all that some states learnt before they
   * parted. Joined from there, they do not each repeat it, which would double it at every nested
   * join.
   */
  public static State fork(State base, List<State> states) {
    State fork = states.get(0);
    for (State state : states) {
      while (fork.earlier != null && !state.log.startsWith(fork.log)) {
        fork = fork.earlier;
      }
    }
    // The change that made the last common fact came before all of them; a later one may not have.
    while (fork.log.size > base.log.size
        && fork.earlier != null
        && fork.earlier.log.equals(fork.log)) {
      fork = fork.earlier;
    }
    return fork.log.size > base.log.size ? fork : base;
  }

  /** Returns the chunks that all the states own as the same objects, and so have left alone. */
  public static List<Chunk> commonChunks(List<State> states) {
    List<Chunk> common = new ArrayList<>(states.get(0).heap);
    for (int path = 1; path < states.size() && !common.isEmpty(); path++) {
      common.retainAll(Chunk.identities(states.get(path).heap));
    }
    return common;
  }

  /** Returns a new value that is, on each path, the term given for it. */
  public Term.Variable value(String name, @Nullable Origin origin, List<Term> terms) {
    Term.Variable value = change.fresh(name, origin);
    for (int path = 0; path < paths.size(); path++) {
      learnt.get(path).add(new Formula.Equal(value, terms.get(path)));
    }
    return value;
  }

  /**
   * Ends the join. Each path has been shown to entail {@code agreed}, beside what it still owns.
   */
  public State state(Formula agreed) {
    change.state.heap = commonChunks(paths);
    Set<Chunk> common = Chunk.identities(change.state.heap);
    List<Formula> alternatives = new ArrayList<>();
    boolean trivial = false;
    for (int path = 0; path < paths.size(); path++) {
      for (Chunk chunk : paths.get(path).heap) {
        if (!common.contains(chunk)) {
          learnt.get(path).add(chunk.formula());
        }
      }
      trivial |= learnt.get(path).isEmpty();
      alternatives.add(new Formula.All(learnt.get(path)));
    }
    Formula.Either disjunction = new Formula.Either(alternatives);
    change.assume(agreed);
    if (!trivial || !disjunction.isPure()) {
      change.postpone(disjunction);
    }
    return change.state();
  }
}
