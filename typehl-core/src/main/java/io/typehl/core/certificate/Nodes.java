package io.typehl.core.certificate;

import io.typehl.core.kernel.entailment.Refusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes each node once, so that nodes are compared in constant time. It belongs to one thread. */
final class Nodes {
  /** The forms whose last part is a list in an order that means nothing. */
  private static final Set<String> UNORDERED =
      Set.of(
          "union",
          "intersection",
          "all",
          "either",
          "linear",
          "product",
          "operation",
          "arrow",
          "set");

  private final Map<List<?>, Node> made = new HashMap<>();

  Node of(Object... parts) {
    return make(List.of(parts));
  }

  Node none() {
    return of("none");
  }

  Node make(List<?> parts) {
    Node node = made.get(parts);
    if (node == null) {
      node = new Node(parts, made.size());
      made.put(parts, node);
      List<Object> content = contents(parts);
      if (UNORDERED.contains(node.text(0))
          && content.get(content.size() - 1) instanceof List<?> members) {
        members.sort(
            Comparator.comparingInt(member -> member instanceof Node each ? each.serial : -1));
      }
      node.content = make(content);
    }
    return node;
  }

  private static List<Object> contents(List<?> parts) {
    List<Object> contents = new ArrayList<>(parts.size());
    for (Object part : parts) {
      contents.add(
          part instanceof Node node
              ? node.content
              : part instanceof List<?> list ? contents(list) : part);
    }
    return contents;
  }

  /** Returns some members of a stored object, with nodes for the numbers that refer to them. */
  List<Object> load(Map<?, ?> stored, String... members) {
    Loader loader = new Loader(Tuple.of(stored.get("nodes")).parts);
    List<Object> loaded = new ArrayList<>();
    for (String member : members) {
      loaded.add(loader.link(Tuple.expect(Object.class, stored.get(member))));
    }
    return loaded;
  }

  /** Returns an object with numbers in place of its nodes, and their table as one more member. */
  static Map<String, Object> store(Map<String, Object> members) {
    Map<Node, Long> numbers = new HashMap<>();
    List<Object> table = new ArrayList<>();
    Map<String, Object> stored = new LinkedHashMap<>();
    members.forEach((name, value) -> stored.put(name, number(value, numbers, table)));
    stored.put("nodes", table);
    return stored;
  }

  private static Object number(Object value, Map<Node, Long> numbers, List<Object> table) {
    if (!(value instanceof Node node)) {
      return inside(value, part -> number(part, numbers, table));
    }
    Long number = numbers.get(node);
    if (number == null) {
      Object row = number(node.parts, numbers, table);
      number = (long) table.size();
      table.add(row);
      numbers.put(node, number);
    }
    return number;
  }

  /** Changes each item of an array, or each member of an object. */
  private static Object inside(Object value, Function<Object, Object> change) {
    if (value instanceof List<?> items) {
      List<Object> changed = new ArrayList<>(items.size());
      for (Object item : items) {
        changed.add(change.apply(item));
      }
      return changed;
    } else if (value instanceof Map<?, ?> members) {
      Map<Object, Object> changed = new LinkedHashMap<>();
      members.forEach((name, member) -> changed.put(name, change.apply(member)));
      return changed;
    }
    return value;
  }

  /** Reads the rows that are referred to, in whatever order the table has them. */
  private final class Loader {
    private final List<?> table;
    private final @Nullable Node[] linked;
    private final boolean[] started;

    Loader(List<?> table) {
      this.table = table;
      linked = new Node[table.size()];
      started = new boolean[table.size()];
    }

    Object link(Object value) {
      if (!(value instanceof Long number)) {
        return inside(value, this::link);
      }
      Refusal.unless(number >= 0 && number < table.size(), "a number refers to no node");
      int index = number.intValue();
      Node node = linked[index];
      if (node == null) {
        Refusal.unless(!started[index], "a node is a part of itself");
        started[index] = true;
        node = make(Tuple.of(link(Tuple.of(table.get(index)).parts)).parts);
        linked[index] = node;
      }
      return node;
    }
  }
}
