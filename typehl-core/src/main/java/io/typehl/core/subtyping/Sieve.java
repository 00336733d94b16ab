package io.typehl.core.subtyping;

import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds, among many numbered types, those that may share a value with a given one. It leaves out a
 * type only if the two are written with different literals or constructors at one place.
 */
public final class Sieve {
  private final BitSet all = new BitSet(0);
  private final BitSet headless = new BitSet(0);

  /** For each literal or constructor, a sieve for each of the {@link #parts} of its types. */
  private final Map<Object, List<Sieve>> headed = new HashMap<>();

  public void add(int number, Type type) {
    Object head = head(type);
    all.set(number);
    if (type instanceof Type.Union union) {
      for (Type member : union.members) {
        add(number, member);
      }
    } else if (head == null) {
      headless.set(number);
    } else {
      List<Type> parts = parts(type);
      List<Sieve> sieves = headed.getOrDefault(head, new ArrayList<>());
      headed.put(head, sieves);
      for (int index = 0; index < parts.size(); index++) {
        if (index == sieves.size()) {
          sieves.add(new Sieve());
        }
        sieves.get(index).add(number, parts.get(index));
      }
    }
  }

  /** Returns a new set of the numbers whose types may meet this one. */
  public BitSet meeting(Type type) {
    Object head = head(type);
    List<Sieve> sieves = headed.get(head);
    boolean none = type instanceof Type.Union || (head != null && sieves == null);
    BitSet found = none ? new BitSet() : (BitSet) all.clone();
    if (type instanceof Type.Union union) {
      for (Type member : union.members) {
        found.or(meeting(member));
      }
    } else if (type instanceof Type.Intersection intersection) {
      for (Type member : intersection.members) {
        found.and(member instanceof Type.Complement ? found : meeting(member));
      }
    } else if (sieves != null) {
      List<Type> parts = parts(type);
      for (int index = 0; index < parts.size(); index++) {
        found.and(sieves.get(index).meeting(parts.get(index)));
      }
    }
    found.or(headless);
    return found;
  }

  private static @Nullable Object head(Type type) {
    return type instanceof Type.Singleton one && one.value instanceof Term.Literal
        ? one.value
        : type instanceof Type.Construct built ? built.constructor : null;
  }

  /** Returns the types of an immutable value's fields, and one more that always meets. */
  private static List<Type> parts(Type type) {
    return type instanceof Type.Construct built && !built.constructor.isCell()
        ? Lists.append(built.fields, Types.ANY)
        : List.of(Types.ANY);
  }
}
