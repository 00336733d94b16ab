package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.List;

/** Writes claims, calls, matches and cases that turn on how two random types relate. */
final class TypePrograms {
  /** Two types of which, but for a slip, the first is within the second. */
  private record Nested(String narrow, String wide) {}

  private final Dice dice;

  TypePrograms(Dice dice) {
    this.dice = dice;
  }

  String program() {
    Nested a = nested(2, true);
    Nested b = nested(1, true);
    String stable = type(1, false);
    String head = "def main[T, U" + dice.of("", " <: Int", " <: T") + ", n]";
    return switch (dice.below(14)) {
      case 0 -> "subtype main[T, U, n]: " + a.narrow() + " <: " + a.wide();
      case 1 -> head + "(x: " + a.narrow() + "): " + a.wide() + " = x";
      case 2 ->
          head
              + "(f: "
              + a.wide()
              + " -> "
              + b.narrow()
              + ", x: "
              + a.narrow()
              + "): "
              + b.wide()
              + " = f(x)";
      case 3 ->
          head
              + "(f: ("
              + a.wide()
              + " -> "
              + b.narrow()
              + ") & ("
              + stable
              + " -> "
              + type(1, true)
              + "), x: "
              + a.narrow()
              + dice.of("", " | " + stable, " & " + stable)
              + "): "
              + b.wide()
              + " = f(x)";
      case 4 ->
          head
              + "(x: "
              + type(2, true)
              + "): "
              + dice.of("Any", "Any", stable)
              + " = match x { "
              + arms()
              + " }";
      case 5 ->
          head
              + "(x: "
              + a.narrow()
              + ", y: "
              + type(2, true)
              + ") = if x == y then "
              + dice.of("abrt", "y as " + a.wide())
              + " else ()";
      case 6 -> {
        String pattern = pattern(2);
        yield head
            + "(x: "
            + a.narrow()
            + ") case { x : "
            + pattern
            + " => ens[r] r : "
            + a.wide()
            + ", _ => ens[r] r : 0 } = if x is "
            + (dice.slips() ? pattern(2) : pattern)
            + " then x else 0";
      }
      case 7 -> {
        String shape =
            dice.of(
                "@",
                "Ref(@)",
                "List(@)",
                "(@ -> Int)",
                "(() -> @)",
                "(@ | Null)",
                "Pair(@, Ref(@))");
        String result = dice.of(shape, "@", "Ref(@)", "(@ -> @)");
        yield "extern def other[A](x: "
            + shape.replace("@", "A")
            + ", y: A): "
            + result.replace("@", "A")
            + "\n"
            + head
            + "(x: "
            + shape.replace("@", b.wide())
            + ", y: "
            + dice.of(b.narrow(), b.narrow(), stable)
            + "): "
            + result.replace("@", dice.of(b.wide(), b.wide(), b.narrow()))
            + " = other(x, y)";
      }
      case 8 ->
          head
              + "(x: "
              + b.narrow()
              + "): "
              + dice.of(
                  "Ref(" + b.wide() + ")",
                  "Ref(" + b.wide() + ") & Ref(" + b.narrow() + ")",
                  "Pair(Ref(" + b.wide() + "), Ref(" + type(1, true) + "))")
              + " = let c = Ref(x) in "
              + dice.of("c", "Pair(c, c)");
      case 9 ->
          head
              + "(x: "
              + b.narrow()
              + "): "
              + a.narrow()
              + " -> "
              + b.wide()
              + " = fun(y: "
              + a.wide()
              + "): "
              + b.narrow()
              + " => "
              + dice.of("x", "x", "y");
      case 10, 11 -> {
        // The two types are one for some choice of the binders, so the arguments may be aliases.
        String open =
            dice.of("%", "List(%)", "Pair(%, Int)", "(% | Null)", "Ref(%)", "(() -> %)")
                .replace("%", dice.of("T", "{n}", "List(Int, n)", type(1, true)));
        String closed =
            open.replaceAll("\\b[TU]\\b", "Int").replaceAll("\\bn\\b", dice.of("0", "1"));
        yield head
            + "(x: Ref("
            + open
            + "), y: Ref("
            + dice.of(closed, closed, stable)
            + ")) = if x == y then abrt else ()";
      }
      case 12 -> {
        List<String> results =
            List.of(b.narrow(), b.wide(), "Ref(" + b.narrow() + ")", "Ref(" + b.wide() + ")");
        int first = 2 * dice.below(2);
        yield head
            + "(x: "
            + b.narrow()
            + ") =\n  let make = fun() ens[r] "
            + (first == 0 ? "r == x => x" : "r |-> Ref(x) => Ref(x)")
            + " in\n  let f : (() -> "
            + results.get(first)
            + ") & (() -> "
            + results.get(first + 1)
            + ") = make in\n  "
            + dice.of("f(); abrt", "f() as " + results.get(first) + " & " + results.get(first + 1));
      }
      default ->
          head
              + "(x: "
              + a.narrow()
              + ") = let y : "
              + a.wide()
              + " = x in match y { "
              + pattern(2)
              + " => "
              + dice.of("abrt", "y.1", "!y", "y + 1")
              + ", _ => 0 }";
    };
  }

  private String arms() {
    List<String> arms = new ArrayList<>();
    for (int i = dice.below(3); i >= 0; i--) {
      arms.add(pattern(2) + " => " + dice.of("x", "0"));
    }
    return String.join(", ", arms) + dice.of("", ", ~" + pattern(1) + " => x", ", Valid => x");
  }

  private String pattern(int depth) {
    if (depth == 0 || dice.oneIn(3)) {
      return dice.of(
          "Int",
          "Str",
          "Bool",
          "0",
          "true",
          "Err",
          "null",
          "Nil",
          "Fun",
          "Ref(_)",
          "Cons(_, _)",
          "Any");
    }
    return dice.of("(% | @)", "(% & ~@)", "Pair(%, @)", "Cons(%, @)")
        .replace("%", pattern(depth - 1))
        .replace("@", pattern(depth - 1));
  }

  private String type(int depth, boolean unstable) {
    if (depth == 0 || dice.oneIn(4)) {
      return unstable && dice.oneIn(4)
          ? dice.of("T", "U", "{n}", "List(T, n)", "Ref(Int)", "{v : Int where v > n}")
          : dice.of(
              "Int", "Int", "Str", "Bool", "0", "true", "Err", "Null", "Nil", "Any", "Nat", "Never",
              "Fun", "Ref(_)", "Even");
    }
    if (dice.oneIn(8)) {
      return "~" + type(depth - 1, false);
    }
    String form =
        unstable && dice.oneIn(3)
            ? dice.of("Ref(%)", "(% -> @)", "Point(%, _)")
            : dice.of("(% | @)", "(% | @)", "(% & @)", "Pair(%, @)", "List(%)", "Cons(%, @)");
    return form.replace("%", type(depth - 1, unstable)).replace("@", type(depth - 1, unstable));
  }

  private Nested nested(int depth, boolean unstable) {
    if (depth == 0) {
      String type = type(1, unstable);
      String other = type(dice.below(2), unstable);
      if (dice.slips()) {
        return new Nested(type, other);
      }
      return dice.oneIn(2)
          ? new Nested(type, "(" + type + " | " + other + ")")
          : new Nested("(" + type + " & " + dice.of(other, "Any") + ")", type);
    }
    if (dice.oneIn(8)) {
      Nested inner = nested(depth - 1, false);
      return new Nested("~" + inner.wide(), "~" + inner.narrow());
    }
    Nested first = nested(depth - 1, unstable);
    Nested second = nested(dice.below(depth), unstable);
    if (unstable && dice.oneIn(4)) {
      boolean slip = dice.slips();
      return dice.oneIn(2)
          ? new Nested(
              "Ref(" + first.narrow() + ")", "Ref(" + (slip ? first.wide() : first.narrow()) + ")")
          : new Nested(
              "(" + (slip ? first.narrow() : first.wide()) + " -> " + second.narrow() + ")",
              "(" + first.narrow() + " -> " + second.wide() + ")");
    }
    if (dice.oneIn(5)) {
      // Only some constructors distribute over a union.
      String form =
          dice.of(
              "Pair(%, Int)",
              "Pair(%, Int)",
              "List(%)",
              "Pair(%, %)",
              unstable ? "(() -> %)" : "%",
              unstable ? "Ref(%)" : "%");
      return new Nested(
          form.replace("%", "(" + first.narrow() + " | " + second.narrow() + ")"),
          "(" + form.replace("%", first.wide()) + " | " + form.replace("%", second.wide()) + ")");
    }
    String form = dice.of("(% | @)", "(% & @)", "Pair(%, @)", "List(%)", "%");
    return new Nested(
        form.replace("%", first.narrow()).replace("@", second.narrow()),
        form.replace("%", first.wide()).replace("@", second.wide()));
  }
}
