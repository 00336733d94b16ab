package io.typehl.core.elaboration;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pairs of guards that a proof must keep apart. Two that give one variable different
 * constructors or literals need none, which keeps a wide {@code case} from costing its square.
 */
final class Rivals {
  private final Term.@Nullable Variable tested;
  private final Map<Object, List<Integer>> byHead = new HashMap<>();
  private final List<Integer> headless = new ArrayList<>();
  private final List<Integer> all = new ArrayList<>();

  /** Prepares to tell guards apart by the first variable that this one gives a head. */
  Rivals(Formula first) {
    Term.Variable found = null;
    for (Formula part : first.conjuncts()) {
      if (found == null && subject(part) instanceof Term.Variable variable && head(part) != null) {
        found = variable;
      }
    }
    tested = found;
  }

  /** Adds the next guard, and returns the indices of the earlier ones that may overlap it. */
  List<Integer> add(Formula guard) {
    Object head = null;
    for (Formula part : tested == null ? List.<Formula>of() : guard.conjuncts()) {
      if (head == null && Objects.equals(tested, subject(part))) {
        head = head(part);
      }
    }
    List<Integer> rivals = new ArrayList<>(head == null ? all : headless);
    List<Integer> alike = head == null ? headless : byHead.get(head);
    if (alike == null) {
      alike = new ArrayList<>();
      byHead.put(head, alike);
    } else if (head != null) {
      rivals.addAll(alike);
    }
    alike.add(all.size());
    all.add(all.size());
    return rivals;
  }

  private static @Nullable Term subject(Formula atom) {
    if (atom instanceof Formula.Is is) {
      return is.subject();
    }
    return atom instanceof Formula.Equal equal ? equal.left() : null;
  }

  /** Returns the constructor or literal that an atom gives its subject. No value has two. */
  private static @Nullable Object head(Formula atom) {
    Term value = atom instanceof Formula.Equal equal ? equal.right() : null;
    if (atom instanceof Formula.Is is && is.type() instanceof Type.Construct construct) {
      return construct.constructor;
    } else if (atom instanceof Formula.Is is && is.type() instanceof Type.Singleton singleton) {
      value = singleton.value;
    }
    if (value instanceof Term.Data data) {
      return data.constructor();
    }
    return value instanceof Term.Literal ? value : null;
  }
}
