package io.typehl.core.monitor;

import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.value.Value;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares the types at which a field is shared. They are the same by form, or differ by a value.
 */
final class Equivalence {
  private static final int MAX_DEPTH = 30;
  private static final int SAMPLES = 4;

  private Equivalence() {}

  /** Requires that two types have the same values. */
  static boolean require(Search search, Meaning first, Meaning second) {
    Meaning left = first.resolve();
    Meaning right = second.resolve();
    if (isEvident(left, right)) {
      return true;
    }
    if (right instanceof Meaning.Open open && open.owner == search) {
      return force(search, open, left);
    }
    if (left instanceof Meaning.Open open && open.owner == search) {
      return force(search, open, right);
    }
    boolean differ =
        search.mode == Search.Mode.TEST
            && (exceeds(search.world, left, right) || exceeds(search.world, right, left));
    return !differ && search.doubt();
  }

  private static boolean force(Search search, Meaning.Open open, Meaning type) {
    open.forced = type;
    search.onBacktrack(() -> open.forced = null);
    for (Value member : open.members) {
      search.push(Membership.of(search, member, type));
    }
    return open.bound == null || (!exceeds(search.world, type, open.bound) && search.doubt());
  }

  /** Looks for a value of one type that is certainly not of another. */
  private static boolean exceeds(World world, Meaning type, Meaning other) {
    return world.experiment(
        () -> {
          for (int i = 0; i < SAMPLES; i++) {
            Value value = Builder.valueOf(world, type);
            Search test = Search.test(world);
            if (value != null && test.refutes(Membership.of(test, value, other))) {
              return true;
            }
          }
          return false;
        });
  }

  /** Tells whether two types are written alike, with names that mean the same. */
  static boolean isEvident(Meaning first, Meaning second) {
    return isEvident(first, second, 0);
  }

  private static boolean isEvident(Meaning first, Meaning second, int depth) {
    if (!(first.resolve() instanceof Meaning.Written left)
        || !(second.resolve() instanceof Meaning.Written right)) {
      return first.resolve() == second.resolve();
    }
    if (depth > MAX_DEPTH || left.type().getClass() != right.type().getClass()) {
      return false;
    }
    if (left.type() instanceof TypeExpression.Singleton one
        && right.type() instanceof TypeExpression.Singleton other
        && one.term() instanceof TermExpression.Variable x
        && other.term() instanceof TermExpression.Variable y) {
      Object meaning = left.scope().meaning(x.name().text());
      return meaning != null && meanTheSame(meaning, right.scope().meaning(y.name().text()), depth);
    }
    boolean binds =
        left.type() instanceof TypeExpression.Refinement
            || left.type() instanceof TypeExpression.Function;
    if (binds || left.type() instanceof TypeExpression.Singleton) {
      return left.type().equals(right.type()) && namesAgree(left.type(), left, right, depth);
    }
    List<Node> parts = left.type().children();
    List<Node> others = right.type().children();
    boolean same = parts.size() == others.size();
    for (int i = 0; same && i < parts.size(); i++) {
      same =
          (parts.get(i) instanceof TypeExpression part
                  && others.get(i) instanceof TypeExpression other)
              ? isEvident(
                  Meaning.of(part, left.scope()), Meaning.of(other, right.scope()), depth + 1)
              : parts.get(i).equals(others.get(i)) && namesAgree(parts.get(i), left, right, depth);
    }
    return same;
  }

  private static boolean namesAgree(
      Node root, Meaning.Written left, Meaning.Written right, int depth) {
    ArrayDeque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node instanceof Name name
          && !meanTheSame(
              left.scope().meaning(name.text()), right.scope().meaning(name.text()), depth)) {
        return false;
      }
      pending.addAll(node.children());
    }
    return true;
  }

  private static boolean meanTheSame(@Nullable Object left, @Nullable Object right, int depth) {
    if (left == null || right == null || left == right) {
      return left == right;
    }
    return (left instanceof Meaning type && right instanceof Meaning other)
        ? isEvident(type, other, depth + 1)
        : Unknown.resolve(left).equals(Unknown.resolve(right));
  }
}
