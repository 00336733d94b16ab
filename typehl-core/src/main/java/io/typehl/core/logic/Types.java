package io.typehl.core.logic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;

/** The built-in types, and factories that flatten unions and intersections. */
public final class Types {
  public static final Type ANY = new Type.Basic("Any");
  public static final Type NEVER = new Type.Basic("Never");
  public static final Type INT = new Type.Basic("Int");
  public static final Type STR = new Type.Basic("Str");
  public static final Type BOOL = new Type.Basic("Bool");
  public static final Type ERR = new Type.Basic("Err");
  public static final Type FUN = new Type.Basic("Fun");
  public static final Type CELL = new Type.Basic("AnyS");
  public static final Type UNIT = new Type.Singleton(Term.Constant.UNIT);

  /** The bare {@code _} on a {@code mut} field, which says nothing of it. It stands only there. */
  public static final Type UNSPECIFIED = new Type.Basic("_");

  private Types() {}

  public static Type union(Type left, Type right) {
    return union(List.of(left, right));
  }

  public static Type union(List<Type> types) {
    return types.size() == 1 ? types.get(0) : combine(types, Type.Form.UNION, NEVER, ANY);
  }

  public static Type intersection(Type left, Type right) {
    return left.equals(ANY) ? right : intersection(List.of(left, right));
  }

  public static Type intersection(List<Type> types) {
    return combine(types, Type.Form.INTERSECTION, ANY, NEVER);
  }

  /** Flattens the members of one form, without repeats and without the neutral type. */
  private static Type combine(List<Type> types, Type.Form form, Type neutral, Type absorbing) {
    Collection<Type> distinct = distinct(types);
    for (Type type : types) {
      if (type.equals(absorbing)) {
        return absorbing;
      } else if (type.form() == form) {
        addMissing(distinct, type.children());
      } else if (!type.equals(neutral) && !distinct.contains(type)) {
        distinct.add(type);
      }
    }
    List<Type> members = List.copyOf(distinct);
    if (members.size() < 2) {
      return members.isEmpty() ? neutral : members.get(0);
    }
    return form == Type.Form.UNION ? new Type.Union(members) : new Type.Intersection(members);
  }

  public static Type complement(Type type) {
    if (type instanceof Type.Complement complement) {
      return complement.negated;
    }
    return type.equals(ANY) ? NEVER : type.equals(NEVER) ? ANY : new Type.Complement(type);
  }

  /** Returns the values of the left type that are not in the right one. */
  public static Type difference(Type left, Type right) {
    return intersection(left, complement(right));
  }

  /** Returns {@code C(_, ...)}: every value that the constructor builds. */
  public static Type.Construct builtBy(Constructor constructor) {
    return constructor.whole;
  }

  /** Returns every value that one of some constructors builds. */
  public static Type builtByAny(Collection<Constructor> constructors) {
    return union(Lists.map(constructors, Types::builtBy));
  }

  /** Returns the values of a constructor whose {@code mut} field is shared at a type. */
  public static Type.Construct sharedAt(Constructor constructor, int field, Type content) {
    return new Type.Construct(constructor, Lists.with(builtBy(constructor).fields, field, content));
  }

  /** Returns the singleton of a constructed term as a constructor type. */
  public static Type.Construct spelledOut(Term.Data data) {
    return new Type.Construct(data.constructor(), Lists.map(data.fields(), Type.Singleton::new));
  }

  /** Returns a place to collect types in order. Hashing pays only where there are many. */
  private static Collection<Type> distinct(List<Type> types) {
    int count = 0;
    for (Type type : types) {
      count += Math.max(1, type.children().size());
    }
    return count > 16 ? new LinkedHashSet<>() : new ArrayList<>();
  }

  private static void addMissing(Collection<Type> members, List<? extends Phrase> distinct) {
    boolean first = members.isEmpty();
    for (Phrase type : distinct) {
      if (first || !members.contains(type)) {
        members.add((Type) type);
      }
    }
  }
}
