package io.typehl.core.monitor;

import io.typehl.core.interpreter.Environment;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.value.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compares the types at which a field is shared. They are the same by form, or differ by a value.
 */
final class Equivalence {
  private static final int MAX_DEPTH = 30;
  private static final int MAX_SIZE = 10_000;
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

  /** Tells whether two types are the same once each variable is replaced by what it stands for. */
  static boolean isEvident(Meaning first, Meaning second) {
    Map<Object, Phrase> names = new HashMap<>();
    Type left = new Closing(names, Environment.EMPTY, 0).close(first);
    return left.size() <= MAX_SIZE
        && left.equals(new Closing(names, Environment.EMPTY, 0).close(second));
  }

  /** Replaces variables by their types, and gives each value and each open type one name. */
  private static final class Closing extends Substitution {
    private final Map<Object, Phrase> names;
    private final Environment scope;
    private final int depth;

    Closing(Map<Object, Phrase> names, Environment scope, int depth) {
      this.names = names;
      this.scope = scope;
      this.depth = depth;
    }

    Type close(Meaning meaning) {
      Meaning resolved = meaning.resolve();
      Phrase known = names.get(resolved);
      if (known == null) {
        known =
            resolved instanceof Meaning.Written written
                    && depth + written.type().depth() < MAX_DEPTH
                ? new Closing(names, written.scope(), depth + 1).apply(written.type())
                : new Type.Parameter("T", false, Types.ANY, List.of());
        names.put(resolved, known);
      }
      return (Type) known;
    }

    @Override
    public @Nullable Phrase find(Binder variable) {
      Object meaning = scope.meaning(variable);
      if (meaning == null) {
        return null;
      }
      if (meaning instanceof Meaning type) {
        return close(type);
      }
      Object value = Unknown.resolve(meaning);
      return value instanceof Value.Int number
          ? new Term.Numeral(number.value())
          : names.computeIfAbsent(value, unused -> new Term.Variable("value"));
    }
  }
}
