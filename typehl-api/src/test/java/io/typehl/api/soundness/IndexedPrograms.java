package io.typehl.api.soundness;

import java.util.List;

/** Writes functions over integers and sized lists, whose specifications are right or just off. */
final class IndexedPrograms {
  /** Code, with its value or its length as a term. */
  private record Measured(String code, String measure) {}

  private final Dice dice;

  IndexedPrograms(Dice dice) {
    this.dice = dice;
  }

  String program() {
    List<Measured> lists =
        List.of(new Measured("xs", "n"), new Measured("ys", "m"), new Measured("Nil", "0"));
    String guard =
        dice.of("true", "0 <= i < n", "n <= m", "n > 0", "i >= 0", "n == 2 * m", "i + m == n");
    String head = "def main[n, m](xs: List(Int, n), ys: List(Int, m), i: Int)";
    if (dice.oneIn(3)) {
      return head + " req " + guard + " =\n  " + partial(lists, 2);
    }
    if (dice.oneIn(2)) {
      Measured list = list(lists, 2);
      return head
          + ": List(Int, "
          + blur(list.measure())
          + ") req "
          + guard
          + " =\n  "
          + list.code();
    }
    Measured left = integer(lists, 1);
    Measured right = integer(lists, 1);
    Measured yes = integer(lists, 2);
    Measured no = integer(lists, 1);
    String relation = dice.of(" < ", " <= ", " == ", " != ");
    String test = left.measure() + (dice.slips() ? " <= " : relation) + right.measure();
    return head
        + " req "
        + guard
        + "\n  ens[r] "
        + test
        + " && r"
        + dice.of(" == ", " <= ", " >= ")
        + blur(yes.measure())
        + " || not ("
        + test
        + ") && r == "
        + blur(no.measure())
        + " =\n  if "
        + left.code()
        + relation
        + right.code()
        + " then "
        + yes.code()
        + " else "
        + no.code();
  }

  private String blur(String term) {
    return dice.oneIn(20) || dice.slips() ? term + dice.of(" + 1", " - 1", " + m", " / 2") : term;
  }

  /** Writes a partial operation under a test that is about enough for it. */
  private String partial(List<Measured> lists, int depth) {
    Measured list = list(lists, depth - 1);
    String index = integer(lists, depth - 1).code();
    String length = "length(" + list.code() + ")";
    return switch (dice.below(3)) {
      case 0 ->
          "let k = "
              + index
              + " in if "
              + blur("0")
              + " <= k && k < "
              + blur(length)
              + " then at("
              + list.code()
              + ", k) else 0";
      case 1 ->
          "if "
              + length
              + " > "
              + blur("1")
              + " then match "
              + list.code()
              + " { Cons(_, Cons(second, _)) => second } else 0";
      default ->
          "match "
              + index
              + " % 3 { 0 => 0, "
              + (dice.oneIn(3) ? "-1" : "1")
              + " => 1, k => natural(k - "
              + dice.below(4)
              + ") }";
    };
  }

  private Measured list(List<Measured> lists, int depth) {
    if (depth == 0) {
      return dice.of(lists);
    }
    Measured first = list(lists, depth - 1);
    Measured second = list(lists, depth - 1);
    return switch (dice.below(4)) {
      case 0 -> new Measured("Cons(i, " + first.code() + ")", "(" + first.measure() + " + 1)");
      case 1 ->
          new Measured(
              "append(" + first.code() + ", " + second.code() + ")",
              "(" + first.measure() + " + " + second.measure() + ")");
      case 2 ->
          new Measured("evens(" + first.code() + ")", "((" + blur(first.measure()) + " + 1) / 2)");
      default -> {
        String rest = dice.name("t");
        String empty = dice.slips() ? second.code() : "Nil";
        yield new Measured(
            "match "
                + first.code()
                + " { Nil => "
                + empty
                + ", Cons(_, "
                + rest
                + ") => Cons(0, "
                + rest
                + ") }",
            first.measure());
      }
    };
  }

  private Measured integer(List<Measured> lists, int depth) {
    if (depth == 0) {
      Measured list = dice.of(lists);
      String atom = dice.of("i", "i", "1", "-2");
      return dice.oneIn(3)
          ? new Measured("length(" + list.code() + ")", list.measure())
          : new Measured(atom, atom);
    }
    Measured first = integer(lists, depth - 1);
    if (dice.oneIn(2)) {
      String scaling = dice.of(" * 2", " / 2", " % 2", " / -3", " % -3", " * -1");
      return new Measured(
          "(" + first.code() + scaling + ")", "(" + first.measure() + scaling + ")");
    }
    Measured second = integer(lists, depth - 1);
    String sign = dice.of(" + ", " - ");
    return new Measured(
        "(" + first.code() + sign + second.code() + ")",
        "(" + first.measure() + sign + second.measure() + ")");
  }
}
