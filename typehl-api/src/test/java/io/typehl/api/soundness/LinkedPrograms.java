package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.List;

/** Writes entailments between chains of list segments, and functions that rewire such chains. */
final class LinkedPrograms {
  private static final List<String> NAMES = List.of("w", "x", "y", "z");

  private final Dice dice;

  LinkedPrograms(Dice dice) {
    this.dice = dice;
  }

  String program() {
    int length = 1 + dice.below(3);
    List<String> pieces = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      pieces.add(piece(NAMES.get(i), dice.slips() ? dice.of(NAMES) : NAMES.get(i + 1)));
    }
    String last = NAMES.get(length);
    pieces.add(
        dice.of(
            last + " : End",
            last + " |-> Chain(Int)",
            last + " |-> Chain(Int, n)",
            last + " == w",
            last + " |-> Link(Int, _)",
            last + " : Chain(Int)",
            "true"));
    if (dice.oneIn(2)) {
      pieces.add(dice.of(NAMES) + dice.of(" != ", " != ", " == ") + dice.of(NAMES));
    }
    String premise = String.join(" * ", pieces);
    String conclusion = conclusion(last);
    if (dice.oneIn(2)) {
      return dice.of("entails", "exact entails")
          + " main[n, w, x, y, z]: "
          + premise
          + " |- "
          + conclusion;
    }
    String body =
        dice.of(
            "w",
            "match w { Link(_, next) => next, _ => w }",
            "match w { Link(_, _) => w.2 := % ; w, _ => % }",
            "match % { Link(_, next) => %.2 := w; next, _ => w }",
            "Link(0, w)",
            "reverse(w, %)",
            "w.2 := %; w",
            "if w == % then End else w.2");
    String promise =
        dice.of(
            conclusion,
            "r |-> Chain(Int)",
            "r |-> Segment(" + last + ")",
            "r : Chain(Int)",
            "true");
    return "def main[n](w, x, y, z) req "
        + premise
        + " ens[r] "
        + promise
        + " =\n  "
        + body.replace("%", dice.of(NAMES));
  }

  private String piece(String from, String to) {
    return from
        + " |-> "
        + dice.of("Link(Int, ", "Link(Int, ", "Segment(", "Segment(", "Path(")
        + to
        + ")";
  }

  private String conclusion(String last) {
    String middle = dice.of(NAMES);
    return dice.of(
        "w |-> Chain(Int)",
        "w : Chain(Int)",
        "w |-> Segment(" + last + ")",
        "w |-> Path(" + last + ")",
        "w |-> Path(" + last + ")",
        piece("w", middle) + " * " + piece(middle, last),
        "w |-> Chain(Int, n + " + dice.below(3) + ")",
        "exists k. w |-> Chain(Int, k) && k >= " + dice.of("n", "0", "1"),
        "exists v. w |-> Path(v) * v |-> Link(Int, " + last + ")",
        "w |-> Path(" + middle + ") * " + middle + " : Chain(Int)",
        "w != " + middle);
  }
}
