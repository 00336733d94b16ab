package io.typehl.core.check;

import com.google.common.base.Equivalence;
import io.typehl.core.explanation.DeadCode;
import io.typehl.core.kernel.program.Typist;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.search.Parts;
import io.typehl.core.search.PlainCalls;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One run of the kernel's typing rules on a function. It gives up where the full rules may have
 * something to warn of: a vacuous guard, a dead arm, or a comparison that its types decide.
 */
final class PlainAttempt implements Typist {
  /** Each arm is compared with all those above it, so a wider match is left to the full rules. */
  private static final int MOST_ARMS = 24;

  final List<Diagnostic> warnings = new ArrayList<>(0);

  /** The types of the subjects and patterns of matches that are known to have no dead arm. */
  private final Set<List<Type>> alive;

  /** The latest match on each name. */
  private final Map<Term, Code.Match> matched = new HashMap<>(4);

  PlainAttempt(Set<List<Type>> alive) {
    this.alive = alive;
  }

  @Override
  public List<Type> instantiate(
      State state, List<? extends Binder> binders, List<Type> parameters, List<Type> arguments) {
    return PlainCalls.instantiate(state, binders, parameters, arguments);
  }

  @Override
  public Type share(State state, Type content) {
    return Summaries.general(state, content);
  }

  @Override
  public boolean enters(State state, List<Type> parameters) {
    Subtyping subtyping = state.subtyping();
    for (int i = 0; i < parameters.size(); i++) {
      if (subtyping.isEmpty(parameters.get(i))
          || subtyping.views().needsFormula(parameters.get(i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean passes(State state, Code site, List<Type> types) {
    Subtyping subtyping = state.subtyping();
    if (site instanceof Code.Primitive operation) {
      DeadCode.comparisonWithItself(operation).ifPresent(warnings::add);
      return !DeadCode.isEquality(operation)
          || subtyping.isSubtype(types.get(1), types.get(0))
          || !subtyping.isEmpty(Types.intersection(types));
    }
    // A match on a name knows which arm was taken of one around it.
    Code.Match match = (Code.Match) site;
    Code.Match earlier =
        match.subject() instanceof Code.Value name ? matched.put(name.term(), match) : null;
    if (earlier != null && encloses(earlier, match)) {
      return false;
    }
    return alive.contains(types) || (reachesEveryArm(subtyping, types) && alive.add(types));
  }

  private static boolean encloses(Code outer, Code inner) {
    boolean found = Equivalence.identity().equivalent(outer, inner);
    for (Code part : Parts.of(outer)) {
      found = found || encloses(part, inner);
    }
    return found;
  }

  private static boolean reachesEveryArm(Subtyping subtyping, List<Type> types) {
    Type rest = types.get(0);
    for (Type pattern : Lists.without(types, 0)) {
      if (types.size() > MOST_ARMS || subtyping.isEmpty(subtyping.intersect(rest, pattern))) {
        return false;
      }
      rest = subtyping.intersect(rest, Types.complement(pattern));
    }
    return true;
  }
}
