package io.typehl.core.monitor;

import io.typehl.core.logic.Definition;
import io.typehl.core.value.Value;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any value of which an opaque predicate holds. Nothing else is known of it, so a run or a test
 * that depends on its form shows nothing. What fails without that fails for every such value.
 *
 * <p>It is a function only because that is the one sort of value that can have a new class.
 */
final class Opaque implements Value.Function {
  /** The type that it is known to have, or null if the predicate is an owning one. */
  final @Nullable Meaning type;

  private final String predicate;

  private Opaque(Definition predicate, @Nullable Meaning type) {
    this.predicate = predicate.name();
    this.type = type;
  }

  /** Pursues the goal that an opaque predicate holds of a term. */
  static boolean require(Search search, Object term, Definition predicate, @Nullable Meaning type) {
    Object subject = Unknown.resolve(term);
    if (search.generates() && subject instanceof Unknown unknown) {
      search.world.hasOpaqueValues = true;
      return search.bind(unknown, new Opaque(predicate, type));
    }
    return (type != null
            && subject instanceof Opaque made
            && made.type != null
            && Equivalence.isEvident(made.type, type))
        || search.doubt();
  }

  /** Resolves a term on whose form a goal depends. */
  static Object inspect(Object term) {
    Object resolved = Unknown.resolve(term);
    if (resolved instanceof Opaque) {
      throw Unknown.Needed.forever();
    }
    return resolved;
  }

  /** Tells whether two values differ, and might not if their opaque parts were known. */
  static boolean hidesEquality(World world, Value left, Value right) {
    if (!world.hasOpaqueValues || left.equals(right)) {
      return false;
    }
    ArrayDeque<Value> pending = new ArrayDeque<>(List.of(left, right));
    while (!pending.isEmpty() && !(pending.element() instanceof Opaque)) {
      world.budget.spend(1);
      if (pending.remove() instanceof Value.Data data && !data.isCell()) {
        for (int field = 1; field <= data.arity(); field++) {
          pending.add(data.get(field));
        }
      }
    }
    return !pending.isEmpty();
  }

  @Override
  public int arity() {
    return 0;
  }

  @Override
  public String toString() {
    return "<any " + predicate + ">";
  }
}
