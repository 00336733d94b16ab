package io.typehl.core.subtyping;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Enumerates values by size, and keeps one of each group that no part of the given types tells
 * apart. Whether a value has a type depends only on its head and on which parts its fields have, so
 * once no constructor gives a new group, every value is like one that was kept.
 */
final class Universe {
  private final Set<Type> parts = new LinkedHashSet<>();
  private final Set<List<Boolean>> groups = new HashSet<>();
  private final List<Value> values = new ArrayList<>();

  /** A literal, a constructor, or the built-in type of a value that no type looks into. */
  private static final class Value {
    final Object head;
    final List<Value> fields;
    final Map<Type, Boolean> known = new HashMap<>();

    Value(Object head, List<Value> fields) {
      this.head = head;
      this.fields = fields;
    }

    boolean has(Type type) {
      Boolean answer = known.get(type);
      if (answer == null) {
        answer = decide(type);
        known.put(type, answer);
      }
      return answer;
    }

    private boolean decide(Type type) {
      if (type instanceof Type.Union union) {
        return union.members.stream().anyMatch(this::has);
      } else if (type instanceof Type.Intersection intersection) {
        return intersection.members.stream().allMatch(this::has);
      } else if (type instanceof Type.Complement complement) {
        return !has(complement.negated);
      } else if (type instanceof Type.Named named) {
        return has(named.unfold());
      } else if (type instanceof Type.Singleton singleton) {
        return head.equals(singleton.value);
      } else if (type instanceof Type.Construct construct) {
        boolean fits = head.equals(construct.constructor);
        for (int field = 0; fits && field < fields.size(); field++) {
          fits = fields.get(field).has(construct.fields.get(field));
        }
        return fits;
      }
      return type.equals(Types.ANY) || type.equals(kind());
    }

    private Object kind() {
      if (head instanceof Term.Constant constant) {
        return switch (constant.name()) {
          case "true", "false" -> Types.BOOL;
          case "err", "null", "undef" -> Types.ERR;
          default -> Types.UNIT;
        };
      }
      return head instanceof Term.Numeral
          ? Types.INT
          : head instanceof Term.Text ? Types.STR : head;
    }
  }

  Universe(List<Type> types) {
    types.forEach(this::collect);
    List<Object> heads = new ArrayList<>(Term.Constant.ALL);
    heads.addAll(
        List.of(Term.of(0), Term.of(1), Term.of(2), new Term.Text("a"), new Term.Text("b")));
    heads.addAll(
        List.of(Types.FUN, Types.CELL, RandomTypes.LEAF, new Constructor("Undeclared", List.of())));
    for (Object head : heads) {
      add(new Value(head, List.of()));
    }
    for (int next = 0; next < values.size(); next++) {
      Value newest = values.get(next);
      add(new Value(RandomTypes.WRAP, List.of(newest)));
      for (int other = 0; other <= next; other++) {
        add(new Value(RandomTypes.PAIR, List.of(newest, values.get(other))));
        add(new Value(RandomTypes.PAIR, List.of(values.get(other), newest)));
      }
    }
  }

  /** Whether every value of one of the given types is in another. */
  boolean includes(Type upper, Type lower) {
    return values.stream().allMatch(value -> !value.has(lower) || value.has(upper));
  }

  private void add(Value value) {
    if (groups.add(parts.stream().map(value::has).toList())) {
      values.add(value);
    }
  }

  private void collect(Type type) {
    if (!parts.add(type)) {
      return;
    }
    if (type instanceof Type.Union union) {
      union.members.forEach(this::collect);
    } else if (type instanceof Type.Intersection intersection) {
      intersection.members.forEach(this::collect);
    } else if (type instanceof Type.Complement complement) {
      collect(complement.negated);
    } else if (type instanceof Type.Named named) {
      collect(named.unfold());
    } else if (type instanceof Type.Construct construct) {
      construct.fields.forEach(this::collect);
    }
  }
}
