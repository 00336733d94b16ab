package io.typehl.core.subtyping;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Decides when an intersection of arrows is within another arrow. */
public final class Arrows {
  private final Subtyping subtyping;

  Arrows(Subtyping subtyping) {
    this.subtyping = subtyping;
  }

  /**
   * Whether an arrow's result may be intersected with that of another arrow on the same call
   * (soundness rule 1). If not, the two could share one fresh cell at two types.
   */
  public static boolean combines(Type.Arrow arrow) {
    return Stability.isStable(arrow.result)
        && (arrow.result.isGround() || FreeVariables.of(arrow.result).types().isEmpty());
  }

  /** Positive arrows alone are never empty: a function that diverges has them all. */
  boolean isEmpty(Clause clause) {
    for (Type negative : clause.negative()) {
      Type.Arrow goal = (Type.Arrow) negative;
      List<Type.Arrow> known = new ArrayList<>();
      for (Type positive : clause.positive()) {
        if (((Type.Arrow) positive).parameters.size() == goal.parameters.size()) {
          known.add((Type.Arrow) positive);
        }
      }
      if (!known.isEmpty() && covers(domain(goal), List.of(), known, goal)) {
        return true;
      }
    }
    return false;
  }

  /** Splits the arguments by each remaining arrow's domain; {@code applying} accept them all. */
  private boolean covers(
      Type arguments, List<Type.Arrow> applying, List<Type.Arrow> remaining, Type.Arrow goal) {
    subtyping.work(1);
    if (subtyping.isEmpty(arguments) || promises(applying, goal)) {
      return true;
    }
    if (remaining.isEmpty()) {
      return false;
    }
    Type.Arrow next = remaining.get(0);
    List<Type.Arrow> rest = remaining.subList(1, remaining.size());
    return covers(Types.difference(arguments, domain(next)), applying, rest, goal)
        && covers(
            Types.intersection(arguments, domain(next)), Lists.append(applying, next), rest, goal);
  }

  private boolean promises(List<Type.Arrow> applying, Type.Arrow goal) {
    for (Type.Arrow chosen : applying) {
      Type result = chosen.result;
      Set<ExceptionKind> raises = new HashSet<>(chosen.raises);
      for (Type.Arrow other : applying) {
        if (combines(other)) {
          result = Types.intersection(result, other.result);
          raises.retainAll(other.raises);
        }
      }
      if (goal.raises.containsAll(raises) && subtyping.isSubtype(result, goal.result)) {
        return true;
      }
    }
    return false;
  }

  private static Type domain(Type.Arrow arrow) {
    int arity = arrow.parameters.size();
    return arity == 1
        ? arrow.parameters.get(0)
        : new Type.Construct(Constructor.tuple(arity), arrow.parameters);
  }
}
