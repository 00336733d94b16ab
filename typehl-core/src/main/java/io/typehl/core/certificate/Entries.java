package io.typehl.core.certificate;

import io.typehl.core.logic.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stored choices of one declaration, each under as few marks as tell it from the others. */
final class Entries {
  /** A choice, and whether it is the one that is made where none is stored. */
  record Made(Site site, Object choice, boolean plain) {}

  private record Marked(Made made, List<Node> marks) {}

  /** For a group followed by some marks, the choice at each turn. */
  private final Map<List<Node>, Map<Object, Object>> choices = new HashMap<>();

  private final Map<Node, Integer> mostMarks = new HashMap<>();
  private final Map<List<Node>, Integer> turns = new HashMap<>();

  Entries(List<?> stored, Nodes nodes) {
    for (Object item : stored) {
      Map<?, ?> entry = Tuple.expect(Map.class, item);
      Tuple key =
          new Tuple(
              Arrays.asList(
                  entry.get("premise"),
                  entry.get("place"),
                  entry.get("cases"),
                  entry.get("marks"),
                  entry.get("turn")));
      Node group = nodes.of("group", key.text(0), key.text(1), key.nodes(2)).content;
      mostMarks.merge(group, key.nodes(3).size(), Math::max);
      choices
          .computeIfAbsent(key(group, key.nodes(3)), unused -> new HashMap<>())
          .putIfAbsent(key.count(4), Tuple.expect(List.class, entry.get("choice")));
    }
  }

  /** Returns the next choice among those that have the most of a site's first marks. */
  @Nullable Tuple take(Site site) {
    int most = mostMarks.getOrDefault(site.group(), 0);
    List<Node> marks = most == 0 ? List.of() : site.marks();
    for (int length = Math.min(most, marks.size()); length >= 0; length--) {
      List<Node> key = key(site.group(), marks.subList(0, length));
      Map<Object, Object> stored = choices.get(key);
      if (stored != null) {
        Object choice = stored.get(turns.merge(key, 1, Integer::sum) - 1);
        return choice == null ? null : Tuple.of(choice);
      }
    }
    return null;
  }

  /** Returns the entries for the choices that were made, in this order. */
  static List<Object> store(List<Made> made) {
    Map<Node, List<Made>> groups = new LinkedHashMap<>();
    for (Made each : made) {
      groups.computeIfAbsent(each.site.group(), unused -> new ArrayList<>()).add(each);
    }
    List<Object> entries = new ArrayList<>();
    for (List<Made> group : groups.values()) {
      if (!group.stream().allMatch(Made::plain)) {
        separate(
            group.stream()
                .map(each -> new Marked(each, group.size() == 1 ? List.of() : each.site.marks()))
                .toList(),
            0,
            entries);
      }
    }
    return entries;
  }

  /** Stores choices that agree on so many marks. Those that agree on all are taken in turn. */
  private static void separate(List<Marked> alike, int length, List<Object> entries) {
    List<Node> first = contents(alike.get(0).marks);
    if (alike.stream().allMatch(each -> contents(each.marks).equals(first))) {
      for (int turn = 0; turn < alike.size(); turn++) {
        entries.add(entry(alike.get(turn).made, alike.get(turn).marks.subList(0, length), turn));
      }
      return;
    }
    Map<Node, List<Marked>> parts = new LinkedHashMap<>();
    for (Marked each : alike) {
      parts.computeIfAbsent(each.marks.get(length).content, unused -> new ArrayList<>()).add(each);
    }
    for (List<Marked> part : parts.values()) {
      separate(part, length + 1, entries);
    }
  }

  private static Map<String, Object> entry(Made made, List<Node> marks, int turn) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("premise", made.site.premise());
    entry.put("place", made.site.place());
    entry.put("cases", made.site.cases());
    entry.put("marks", marks);
    entry.put("turn", Integer.toString(turn));
    entry.put("choice", made.choice);
    return entry;
  }

  private static List<Node> key(Node group, List<Node> marks) {
    return Lists.append(contents(marks), group);
  }

  private static List<Node> contents(List<Node> marks) {
    return Decoder.each(marks, mark -> mark.content);
  }
}
