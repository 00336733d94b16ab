package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a generator takes to be true at a point of its program. After a slip, it is not. */
final class Beliefs {
  enum Hold {
    OWNED,
    SHARED,
    LOST
  }

  record Content(Hold hold, Sort sort) {}

  /**
   * A way to reach a {@code mut} field. Aliases have the same key.
   *
   * @param field the number of the field, or 0 for that of a {@code Ref}
   */
  record Place(String cell, int field, String key) {
    String read() {
      return field == 0 ? "(!" + cell + ")" : cell + "." + field;
    }

    String write(String value) {
      return "(" + (field == 0 ? cell : cell + "." + field) + " := " + value + ")";
    }

    String owns(Sort sort) {
      return field == 0
          ? cell + " |-> Ref(" + sort.text + ")"
          : cell + "." + field + " |-> " + sort.text;
    }
  }

  /** A function of no arguments. If it has a key, it takes that field and changes its type. */
  record Thunk(String name, Sort result, String key, Sort before) {}

  final Map<String, Sort> variables = new LinkedHashMap<>();
  final Map<String, Content> contents = new LinkedHashMap<>();
  final List<Place> places = new ArrayList<>();
  final List<Thunk> thunks = new ArrayList<>();

  Beliefs copy() {
    Beliefs copy = new Beliefs();
    copy.variables.putAll(variables);
    copy.contents.putAll(contents);
    copy.places.addAll(places);
    copy.thunks.addAll(thunks);
    return copy;
  }

  Content at(Place place) {
    return contents.get(place.key());
  }

  void add(Place place, Hold hold, Sort sort) {
    places.add(place);
    set(place.key(), hold, sort);
  }

  void set(String key, Hold hold, Sort sort) {
    contents.put(key, new Content(hold, hold == Hold.LOST ? Sort.ANY : sort));
  }

  /** Keeps what holds after either of two paths from here. */
  void join(Beliefs one, Beliefs other, Dice dice) {
    for (String key : List.copyOf(contents.keySet())) {
      Content left = one.contents.get(key);
      Content right = other.contents.get(key);
      if (left.equals(right) || dice.slips()) {
        contents.put(key, dice.oneIn(2) ? left : right);
      } else if (left.hold() == Hold.OWNED && right.hold() == Hold.OWNED) {
        set(key, Hold.OWNED, left.sort().join(right.sort()));
      } else {
        set(key, Hold.LOST, Sort.ANY);
      }
    }
  }

  /** Returns what is left where the fields with this hold are out of reach. */
  Beliefs without(Hold hold, Dice dice) {
    Beliefs rest = copy();
    for (Map.Entry<String, Content> entry : contents.entrySet()) {
      if (entry.getValue().hold() == hold && !dice.slips()) {
        rest.set(entry.getKey(), Hold.LOST, Sort.ANY);
      }
    }
    return rest;
  }
}
