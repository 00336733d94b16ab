package io.typehl.api.soundness;

import io.typehl.api.soundness.Beliefs.Content;
import io.typehl.api.soundness.Beliefs.Hold;
import io.typehl.api.soundness.Beliefs.Place;
import io.typehl.api.soundness.Beliefs.Thunk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a function that works on cells, with aliases, sharing, closures, exceptions and {@code
 * par}. It follows the types as it goes and ends by relying on them, so that a slip tends to abort.
 */
final class HeapPrograms {
  private final Dice dice;
  private final PlainCode plain;

  HeapPrograms(Dice dice) {
    this.dice = dice;
    this.plain = new PlainCode(dice);
  }

  String program() {
    Beliefs beliefs = new Beliefs();
    beliefs.variables.put("flag", Sort.BOOL);
    List<String> parameters = new ArrayList<>(List.of("flag: Bool"));
    List<String> guard = new ArrayList<>(List.of("true"));
    for (int i = dice.below(4); i > 0; i--) {
      String name = dice.name("p");
      Sort sort = Sort.any(dice);
      Place place = new Place(name, 0, name);
      switch (dice.below(5)) {
        case 0 -> {
          parameters.add(name + ": " + sort.text);
          beliefs.variables.put(name, sort);
        }
        case 1 -> {
          parameters.add(name + ": () -> " + sort.text);
          beliefs.thunks.add(new Thunk(name, sort, "", sort));
        }
        case 2 -> {
          parameters.add(name + ": Ref(" + sort.text + ")");
          beliefs.add(place, Hold.SHARED, sort);
        }
        default -> {
          parameters.add(name);
          guard.add(place.owns(sort));
          beliefs.add(place, Hold.OWNED, sort);
        }
      }
    }
    List<Place> given = List.copyOf(beliefs.places);
    String body = statements(beliefs, 2 + dice.below(6), 2) + demands(beliefs);
    List<String> promise = new ArrayList<>(List.of("true"));
    for (Place place : given) {
      Content content = beliefs.at(place);
      if (content.hold() == Hold.OWNED && !dice.oneIn(4)) {
        promise.add(place.owns(content.sort()));
      } else if (content.hold() != Hold.LOST) {
        promise.add(place.cell() + " : Ref(" + content.sort().text + ")");
      }
    }
    Sort result = Sort.any(dice);
    return "def main("
        + String.join(", ", parameters)
        + "): "
        + result.text
        + "\n  req "
        + String.join(" * ", guard)
        + "\n  ens "
        + String.join(" * ", promise)
        + " =\n"
        + body
        + plain.of(result, beliefs, 1);
  }

  private String statements(Beliefs beliefs, int count, int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      text.append("  ").append(statement(beliefs, depth)).append('\n');
    }
    return text.toString();
  }

  private String block(Beliefs beliefs, int depth) {
    return "(\n" + statements(beliefs, 1 + dice.below(2), depth - 1) + "  ())";
  }

  private String demands(Beliefs beliefs) {
    StringBuilder text = new StringBuilder();
    for (Thunk thunk : beliefs.thunks) {
      text.append(call(thunk, beliefs));
    }
    for (Place place : beliefs.places) {
      if (beliefs.at(place).sort() != Sort.ANY) {
        text.append("  ").append(beliefs.at(place).sort().demand(place.read())).append(";\n");
      }
    }
    return text.toString();
  }

  private String statement(Beliefs beliefs, int depth) {
    List<Place> usable = new ArrayList<>(beliefs.places);
    usable.removeIf(place -> beliefs.at(place).hold() == Hold.LOST && !dice.slips());
    if (usable.isEmpty()) {
      return allocate(beliefs);
    }
    Place place = dice.of(usable);
    return switch (dice.below(depth > 0 ? 15 : 10)) {
      case 0 -> allocate(beliefs);
      case 1, 2 -> write(place, beliefs);
      case 3, 4 -> alias(place, dice.of(usable), beliefs);
      case 5, 6 ->
          place.field() == 0 ? lend(place, dice.of(usable), beliefs) : write(place, beliefs);
      case 7 -> place.field() == 0 ? share(place, beliefs) : write(place, beliefs);
      case 8 -> {
        String name = dice.name("x");
        beliefs.variables.put(name, beliefs.at(place).sort());
        yield "let " + name + " = " + place.read() + " in";
      }
      case 9 ->
          beliefs.thunks.isEmpty() ? write(place, beliefs) : call(dice.of(beliefs.thunks), beliefs);
      case 10, 11 -> branch(place, beliefs, depth);
      case 12 -> closure(place, beliefs);
      case 13 -> attempt(place, beliefs, depth);
      default -> parallel(beliefs, depth);
    };
  }

  private String allocate(Beliefs beliefs) {
    String name = dice.name("c");
    Sort sort = Sort.any(dice);
    String value = plain.of(sort, beliefs, 1);
    boolean shared = dice.oneIn(4);
    Hold hold = shared ? Hold.SHARED : Hold.OWNED;
    if (dice.oneIn(4)) {
      beliefs.add(new Place(name, 1, name + ".1"), hold, sort);
      beliefs.add(new Place(name, 2, name + ".2"), Hold.OWNED, Sort.INT);
      return "let "
          + name
          + (shared ? " : Point(" + sort.text + ", _)" : "")
          + " = Point("
          + value
          + ", 0) in";
    }
    beliefs.add(new Place(name, 0, name), hold, sort);
    return "let "
        + name
        + (shared ? " : Ref(" + sort.text + ")" : "")
        + " = "
        + dice.of("Ref(", "Ref(", "make(")
        + value
        + ") in";
  }

  private String write(Place place, Beliefs beliefs) {
    Content content = beliefs.at(place);
    Sort sort = content.hold() == Hold.OWNED || dice.slips() ? Sort.any(dice) : content.sort();
    String value = plain.of(sort, beliefs, 1);
    if (content.hold() == Hold.OWNED ? !dice.slips() : dice.slips()) {
      beliefs.set(place.key(), content.hold(), sort);
    }
    return (place.field() == 0 && dice.oneIn(4)
            ? "update(" + place.cell() + ", " + value + ")"
            : place.write(value))
        + ";";
  }

  private String alias(Place place, Place other, Beliefs beliefs) {
    String name = dice.name("a");
    String cell = place.cell();
    if (other.field() == place.field() && dice.oneIn(3)) {
      // It may be either, so both may have what is written through it.
      String pick = "let " + name + " = if flag then " + cell + " else " + other.cell() + " in ";
      Place picked = new Place(name, place.field(), place.key());
      Sort sort =
          beliefs.at(place).hold() == Hold.SHARED ? beliefs.at(place).sort() : Sort.any(dice);
      String value = plain.of(sort, beliefs, 0);
      for (Place each : List.of(place, other)) {
        if (beliefs.at(each).hold() == Hold.OWNED && !dice.slips()) {
          beliefs.set(each.key(), Hold.OWNED, beliefs.at(each).sort().join(sort));
        }
      }
      return pick + picked.write(value) + ";";
    }
    beliefs.places.add(new Place(name, place.field(), dice.slips() ? name : place.key()));
    beliefs.contents.put(name, beliefs.at(place));
    String value =
        dice.of(
            cell,
            "id(" + cell + ")",
            "!Ref(" + cell + ")",
            "Pair(0, " + cell + ").2",
            "match Cons(" + cell + ", Nil) { Cons(h, _) => h }");
    return "let " + name + " = " + value + " in";
  }

  private String lend(Place place, Place other, Beliefs beliefs) {
    Content content = beliefs.at(place);
    Content second = beliefs.at(other);
    boolean owned = content.hold() == Hold.OWNED || dice.slips();
    boolean swappable = second.hold() == Hold.OWNED ? owned : second.equals(content);
    if (other.field() == 0 && (swappable || dice.slips()) && dice.oneIn(2)) {
      if (!dice.slips()) {
        beliefs.set(place.key(), content.hold(), second.sort());
        beliefs.set(other.key(), second.hold(), content.sort());
      }
      return "swap(" + place.cell() + ", " + other.cell() + ");";
    }
    if (owned && content.sort().isWithin(Sort.INT)) {
      beliefs.set(place.key(), Hold.OWNED, dice.slips() ? Sort.INT : Sort.STR);
      return dice.of("stringify(", "with_cell(stringify, ") + place.cell() + ");";
    }
    if (owned && dice.oneIn(3)) {
      if (!dice.slips()) {
        beliefs.set(place.key(), Hold.LOST, Sort.ANY);
      }
      return "spoil(" + place.cell() + ");";
    }
    return write(place, beliefs);
  }

  private String share(Place place, Beliefs beliefs) {
    Content content = beliefs.at(place);
    boolean free = content.hold() == Hold.OWNED || dice.slips();
    Sort sort = free && dice.oneIn(2) ? content.sort().join(Sort.any(dice)) : content.sort();
    if (!dice.slips()) {
      beliefs.set(place.key(), Hold.SHARED, sort);
    }
    String name = dice.name("f");
    switch (dice.below(3)) {
      case 0 -> {
        return place.cell() + " as Ref(" + sort.text + ");";
      }
      case 1 -> {
        beliefs.thunks.add(new Thunk(name, sort, "", sort));
        return "let " + name + " = reader[" + sort.text + "](" + place.cell() + ") in";
      }
      default -> {
        beliefs.thunks.add(new Thunk(name, Sort.ANY, "", sort));
        return "let "
            + name
            + " = writer["
            + sort.text
            + "]("
            + place.cell()
            + ", "
            + sort.literal(dice)
            + ") in";
      }
    }
  }

  private String branch(Place place, Beliefs beliefs, int depth) {
    Beliefs yes = beliefs.copy();
    Beliefs no = beliefs.copy();
    String test = dice.oneIn(2) ? "flag" : plain.of(Sort.BOOL, beliefs, 1);
    boolean narrowed = dice.oneIn(3) && (beliefs.at(place).hold() == Hold.OWNED || dice.slips());
    if (narrowed) {
      test =
          place.field() == 0 && dice.oneIn(2)
              ? place.cell() + " is Ref(Int)"
              : place.read() + " is Int";
      yes.set(place.key(), beliefs.at(place).hold(), Sort.INT);
    }
    String first =
        narrowed ? "(" + statements(yes, 1, 0) + demands(yes) + "  ())" : block(yes, depth);
    String text = "(if " + test + " then " + first + " else " + block(no, depth) + ");";
    beliefs.join(yes, no, dice);
    return text;
  }

  private String closure(Place place, Beliefs beliefs) {
    String name = dice.name("f");
    Beliefs inside = beliefs.without(Hold.OWNED, dice);
    Sort result = Sort.any(dice);
    Content content = beliefs.at(place);
    if (content.hold() == Hold.OWNED && dice.oneIn(2)) {
      inside.contents.put(place.key(), content);
      beliefs.thunks.add(new Thunk(name, result, place.key(), content.sort()));
      return "let "
          + name
          + " = fun() req "
          + place.owns(content.sort())
          + " ens "
          + place.owns(result)
          + " => "
          + place.write(plain.of(result, inside, 1))
          + " in";
    }
    String body = statements(inside, dice.below(2), 0) + plain.of(result, inside, 1);
    beliefs.thunks.add(new Thunk(name, result, "", result));
    return "let " + name + " = fun(): " + result.text + " => (" + body + ") in";
  }

  private String call(Thunk thunk, Beliefs beliefs) {
    if (thunk.key().isEmpty()) {
      return thunk.result().demand(thunk.name() + "()") + ";\n";
    }
    Content content = beliefs.contents.get(thunk.key());
    if ((content.hold() != Hold.OWNED || !content.sort().isWithin(thunk.before()))
        && !dice.slips()) {
      return "";
    }
    beliefs.set(thunk.key(), Hold.OWNED, thunk.result());
    return thunk.name() + "();\n";
  }

  private String attempt(Place place, Beliefs beliefs, int depth) {
    Beliefs body = beliefs.copy();
    String first = statements(body, dice.below(2), depth - 1);
    Beliefs handler = beliefs.copy();
    handler.contents.putAll(dice.slips() ? Map.of() : body.contents);
    boolean checked = !dice.oneIn(3);
    String risk =
        checked ? dice.of("(if flag then raise Stop else ());", "check(flag);") : "insist(flag);";
    if (place.field() == 0 && body.at(place).hold() == Hold.OWNED && dice.oneIn(2)) {
      risk = (checked ? "fill(" : "fill_or_fail(") + place.cell() + ", flag);";
      body.set(place.key(), Hold.OWNED, Sort.INT);
      handler.set(
          place.key(),
          checked || dice.slips() ? Hold.OWNED : Hold.LOST,
          dice.slips() ? Sort.INT : Sort.STR);
    }
    String rest = statements(body, dice.below(2), 0);
    if (!checked && !(first + rest).isEmpty()) {
      handler = handler.without(Hold.OWNED, dice);
    }
    String arm = checked ? dice.of("Stop", "Stop", "ChExc") : dice.of("Oops", "UnExc", "_");
    String text =
        "try ("
            + first
            + risk
            + "\n"
            + rest
            + "  ()) catch { "
            + arm
            + " => ("
            + demands(handler)
            + "  ()) };";
    beliefs.join(body, handler, dice);
    return text;
  }

  private String parallel(Beliefs beliefs, int depth) {
    Beliefs left = beliefs.without(Hold.SHARED, dice);
    left.thunks.removeIf(thunk -> !dice.slips());
    Beliefs right = left.copy();
    Map<String, Beliefs> users = new LinkedHashMap<>();
    for (String key : beliefs.contents.keySet()) {
      Beliefs user = dice.oneIn(2) ? left : right;
      if (beliefs.contents.get(key).hold() == Hold.OWNED && !dice.slips()) {
        (user == left ? right : left).set(key, Hold.LOST, Sort.ANY);
        users.put(key, user);
      }
    }
    String text = "par { " + block(left, depth) + ", " + block(right, depth) + " };";
    users.forEach((key, user) -> beliefs.contents.put(key, user.contents.get(key)));
    return text;
  }
}
