package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a function of loops, jumps, handlers and {@code finally}. It follows which of three values
 * each variable, cell and element may hold on each way out, and relies on that.
 */
final class FlowPrograms {
  private static final List<String> VALUES = List.of("0", "1", "\"s\"");
  private static final int ANY = 7;
  private static final List<Place> PLACES =
      List.of(
          new Place("x", "x = ", "x : %s"),
          new Place("y", "y = ", "y : %s"),
          new Place("(!c)", "c := ", "c |-> Ref(%s)"),
          new Place("a.[1]", "a.[1] := ", "a.[1] |-> %s"));

  private record Place(String read, String write, String fact) {}

  /** A jump or an exception on its way, with the values that each place may hold, as bits. */
  private static final class Exit {
    final String way;
    final int[] state;

    Exit(String way, int[] state) {
      this.way = way;
      this.state = state;
    }
  }

  private final Dice dice;
  private final List<Exit> exits = new ArrayList<>();

  /** The jumps that may be written here. */
  private final List<String> jumps = new ArrayList<>(List.of("return ()", "raise Stop"));

  /** The invariant that each {@code continue} must restore. */
  private final Map<String, int[]> invariants = new HashMap<>();

  /** The places that no enclosing loop frames. */
  private List<Integer> usable = List.of(0, 1, 2, 3);

  private int[] state = {1, 2, 1, 1};

  FlowPrograms(Dice dice) {
    this.dice = dice;
  }

  String program() {
    String body = steps(3) + "; " + demand();
    return "def main(n: Int, p: Bool, f: () -> Unit): Unit | Stop =\n  var x = 0 in var y = 1 in let c = Ref(0) in let a = array(2, 0) in\n  "
        + body
        + "; ()";
  }

  private String steps(int depth) {
    List<String> steps = new ArrayList<>();
    for (int i = dice.below(3); i >= 0; i--) {
      steps.add("(" + step(depth) + ")");
    }
    return String.join("; ", steps);
  }

  private String step(int depth) {
    return switch (depth > 0 && dice.oneIn(2) ? 7 + dice.below(7) : dice.below(7)) {
      case 0, 1, 2 -> write();
      case 3 -> demand();
      case 4, 5 -> jump();
      case 6 -> {
        exits.add(new Exit("unchecked", state.clone()));
        yield "f()";
      }
      case 7, 8 -> loop(depth - 1);
      case 9 -> block(depth - 1);
      case 10 -> handler(depth - 1);
      case 11, 12 -> lastly(depth - 1);
      default -> dice.oneIn(2) ? closure() : branch(depth - 1);
    };
  }

  private String write() {
    int place = place();
    int source = place();
    if (dice.oneIn(4)) {
      state[place] = state[source];
      return PLACES.get(place).write + PLACES.get(source).read;
    }
    return write(place, dice.below(3));
  }

  private String write(int place, int value) {
    state[place] = 1 << value;
    return PLACES.get(place).write + VALUES.get(value);
  }

  private int place() {
    return dice.slips() ? dice.below(PLACES.size()) : dice.of(usable);
  }

  private String demand() {
    List<String> demands = new ArrayList<>();
    for (int place : usable) {
      String type = type(state[place]);
      demands.add(
          dice.oneIn(2)
              ? "(assert " + PLACES.get(place).fact.formatted(type) + ")"
              : "(" + PLACES.get(place).read + " as " + type + ")");
    }
    return String.join("; ", demands);
  }

  private static String type(int bits) {
    List<String> values = new ArrayList<>(VALUES);
    values.removeIf(value -> (bits >> VALUES.indexOf(value) & 1) == 0);
    return "(" + String.join(" | ", values) + ")";
  }

  private String condition() {
    return dice.of("p", "not p", "n > 0", "n == 2", "n < 2");
  }

  private String jump() {
    String way = jumps.get(Math.max(dice.below(jumps.size()), dice.below(jumps.size())));
    int[] before = state.clone();
    String steps =
        write() + "; " + (invariants.containsKey(way) ? restore(invariants.get(way)) : "");
    exits.add(new Exit(way, state));
    state = before;
    return "if " + condition() + " then { " + steps + way + " }";
  }

  private String restore(int[] invariant) {
    StringBuilder text = new StringBuilder();
    for (int place : usable) {
      if ((state[place] & ~invariant[place]) != 0 && !dice.slips()) {
        text.append(write(place, Integer.numberOfTrailingZeros(invariant[place]))).append("; ");
      }
    }
    return text.toString();
  }

  private void join(int[] other) {
    if (!dice.slips()) {
      for (int place = 0; place < state.length; place++) {
        state[place] |= other[place];
      }
    }
  }

  /** Joins the exits of one way that were made since a mark, and forgets them. */
  private void land(int mark, String way) {
    List<Exit> recent = exits.subList(mark, exits.size());
    recent.stream().filter(exit -> exit.way.equals(way)).forEach(exit -> join(exit.state));
    recent.removeIf(exit -> exit.way.equals(way));
  }

  private String loop(int depth) {
    String label = dice.name("@l");
    List<Integer> outer = usable;
    usable = dice.shuffled(outer).subList(0, 1 + dice.below(outer.size()));
    List<String> facts = new ArrayList<>();
    for (int place : usable) {
      state[place] |= dice.below(ANY + 1);
      if (!dice.slips()) {
        facts.add(PLACES.get(place).fact.formatted(type(state[place])));
      }
    }
    int[] invariant = state.clone();
    int mark = exits.size();
    List<String> own = List.of("continue " + label, "break " + label);
    jumps.addAll(own);
    invariants.put(own.get(0), invariant);
    String body =
        (dice.oneIn(2) ? demand() + "; " : "") + steps(depth) + "; " + restore(invariant) + "()";
    jumps.removeAll(own);
    usable = outer;
    state = invariant.clone();
    land(mark, own.get(0));
    land(mark, own.get(1));
    String written =
        (facts.isEmpty() || dice.oneIn(12) ? "" : " invariant " + String.join(" && ", facts));
    String turn = dice.name("i");
    return dice.oneIn(2)
        ? "%s for %s in 0..n%s { %s }".formatted(label, turn, written, body)
        : "var %2$s = 0 in %1$s while (%2$s = if %2$s == 0 then 1 else 2; %2$s != n)%3$s { %4$s; if %2$s == 2 then break }"
            .formatted(label, turn, written, body);
  }

  private String block(int depth) {
    String label = dice.name("@b");
    int mark = exits.size();
    jumps.add("break " + label);
    String body = steps(depth);
    land(mark, jumps.remove(jumps.size() - 1));
    return label + " { " + body + " }";
  }

  private String branch(int depth) {
    int[] before = state.clone();
    String body = steps(depth);
    join(before);
    return "if " + condition() + " then { " + body + " }";
  }

  private String handler(int depth) {
    int mark = exits.size();
    String body = steps(depth);
    int[] normal = state.clone();
    boolean all = dice.oneIn(2);
    land(mark, "raise Stop");
    if (all) {
      land(mark, "unchecked");
    }
    String arm = demand() + "; " + write();
    join(normal);
    return "try { " + body + " } catch { " + (all ? "_" : "Stop") + " => " + arm + " }";
  }

  private String lastly(int depth) {
    int mark = exits.size();
    String body = steps(depth);
    int[] normal = state.clone();
    List<Exit> passing = exits.subList(mark, exits.size());
    passing.forEach(exit -> join(exit.state));
    String last = demand();
    state = normal;
    int place = place();
    int value = dice.below(3);
    last += "; " + write(place, value);
    for (Exit exit : passing) {
      exit.state[place] = dice.slips() ? exit.state[place] : 1 << value;
    }
    return "try { " + body + " } finally { " + last + " }";
  }

  /** A closure keeps a copy of a place, or, in a slip, the place itself. */
  private String closure() {
    int place = place();
    String type = type(state[place]);
    String read = PLACES.get(place).read;
    String kept = dice.slips() ? read : "kept";
    String made =
        dice.oneIn(2)
            ? "let g = fun(k: Int): %s => %s".formatted(type, kept)
            : "let rec g(k: Int): %s = if k > 0 then return g(k - 1); %s".formatted(type, kept);
    String written = write(place, dice.below(3));
    exits.add(new Exit("unchecked", state.clone()));
    return "let kept = %s in %s in %s; g(n) as %s".formatted(read, made, written, type);
  }
}
