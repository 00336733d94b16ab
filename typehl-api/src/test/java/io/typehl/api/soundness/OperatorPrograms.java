package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.List;

/**
 * Writes classes of types and of type operators, lemmas about them, and functions over them. An
 * operator's parameter takes a type or a value, and is given types, binders and results alike.
 */
final class OperatorPrograms {
  /**
   * A type with one parameter, and code that makes one of its values from the integer at {@code @}.
   */
  private record Operator(String name, String member) {}

  private final Dice dice;
  private final List<String> lines = new ArrayList<>();
  private final List<Operator> operators = new ArrayList<>();

  OperatorPrograms(Dice dice) {
    this.dice = dice;
  }

  String program() {
    lines.add("data Pair(X, Y) = Pair(X, Y)");
    for (int i = dice.oneIn(3) ? 2 : 1; i > 0; i--) {
      operators.add(operator());
    }
    List<String> names = operators.stream().map(Operator::name).toList();
    lines.add("class Wide = { " + String.join(", ", names) + " }");
    lines.add("class Narrow extends Wide = { " + names.get(0) + " }");
    lines.add("class Plain = { Int, " + dice.of("Str", "0 | 1", names.get(0) + "(Int)") + " }");
    if (dice.oneIn(2)) {
      lines.add(claim("lemma"));
    }
    if (dice.oneIn(3)) {
      lines.add(claim(dice.of("lemma", "entails", "exact entails")));
    } else {
      functions();
    }
    return String.join("\n", lines) + "\n";
  }

  private Operator operator() {
    String name = dice.name("Op");
    String offset = dice.of(" + 1", " - 1", " + 0", " * 2");
    String inner = operators.isEmpty() ? "" : operators.get(0).name();
    List<String> forms =
        new ArrayList<>(
            List.of(
                "type #(n) = {n%}; (@%)",
                "type #(n) = {v : Int where v > n%}; (@% + 1)",
                "pred v : #(n) = v < n%; (@% - 1)",
                "pred v : #(n) = exists k. k == n% && v >= k; (@%)",
                "pred v : #(n) = v != n; (@ + 1)",
                "type #(n) = Pair(n, {n%}); Pair(@, @%)",
                "type #(E) = E | Null; @",
                "type #(E) = Pair(E, Int); Pair(@, 0)",
                "type #(E) = {v : E where v : Int}; @",
                "type #(E) = ~E; null",
                "type #(E) = Ref(E); Ref(@)",
                "type #(E) = () -> E; (fun() ens[s] s == @ => @)",
                "type #(E) = (fun[G](g: G): E | G); (fun[H](h: H): H => h)",
                "data #(E) = No# | Just#(E, #(E)); Just#(@, No#)"));
    if (!inner.isEmpty()) {
      forms.add("type #(E) = " + inner + "(E) | Err; " + operators.get(0).member());
      forms.add("type #(n) = " + inner + "(n); " + operators.get(0).member());
    }
    String[] form = dice.of(forms).replace("#", name).replace("%", offset).split("; ", 2);
    lines.add(form[0]);
    return new Operator(name, form[1]);
  }

  /** Returns the binders in some order, at times with unused ones, so that their numbers vary. */
  private String binders(String... needed) {
    List<String> all = new ArrayList<>(List.of(needed));
    for (String spare : List.of("spare", "Spare", "Kind in Plain")) {
      if (dice.oneIn(6)) {
        all.add(spare);
      }
    }
    return dice.shuffled(all).toString();
  }

  private String claim(String keyword) {
    boolean generic = !dice.oneIn(4);
    String head = generic ? "F" : operators.get(0).name();
    String argument = dice.of("n", "n", "a", "Int", "{n + 1}", "0", "U");
    String left = "a : " + head + "(" + argument + ")";
    String right =
        switch (dice.below(6)) {
          case 0 -> "false";
          case 1 -> "a" + dice.of(" < ", " > ", " != ", " == ") + dice.of("n", "n + 1", "0");
          case 2 -> "a : " + dice.of("Int", "Valid", "Fun", "Pair(_, _)");
          case 3 -> "a : " + dice.of(operators).name() + "(" + argument + ")";
          case 4 -> "exists m. a : " + head + "(m)";
          default -> "a : " + head + "(" + argument + dice.of(" | Str", " & Int", "") + ")";
        };
    List<String> needed = new ArrayList<>(List.of("a", "n"));
    if (generic) {
      needed.add("F in " + dice.of("Narrow", "Wide"));
    }
    if (argument.equals("U")) {
      needed.add(dice.of("U", "U <: Int", "U in Plain"));
    }
    return "%s %s%s: %s%s |- %s"
        .formatted(
            keyword,
            dice.name("law"),
            binders(needed.toArray(new String[0])),
            left,
            dice.of("", "", " && n : Int", " && n == 1"),
            right);
  }

  /** Writes a function over a class, and a caller that bets on what it gives. */
  private void functions() {
    Operator operator = operators.get(0);
    String over = "F in " + (dice.slips() ? "Wide" : "Narrow");
    String member = operator.member().replace("@", dice.slips() ? "(i + 1)" : "i");
    String start = dice.of("0", "1", "5");
    String value = operator.member().replace("@", start);
    String call = "make(" + start + ")";
    switch (dice.below(6)) {
      case 0 ->
          lines.add(
              "def make" + binders(over) + "(i: Int): F(" + dice.of("i", "Int") + ") = " + member);
      case 1 ->
          lines.add(
              "def make%s(i: Int) ens[r] %s = %s"
                  .formatted(
                      binders(over),
                      dice.of("i : F(r)", "i : F(r)", "exists k. k == r && i : F(k)"),
                      dice.of("i + 1", "i - 1", "i", "i - 2", "i + 2")));
      case 2 -> {
        lines.add(
            "def make" + binders(over, "U") + "(w: F(U)): F(U" + dice.of("", " | Str") + ") = w");
        call = "make(" + value + ")";
      }
      case 3 -> {
        lines.add("def make" + binders(over, "n") + "(w: F(n)) ens[r] r : F(n) && r == w = w");
        call = "make(" + value + ")";
      }
      case 4 -> {
        String signature = binders(over) + "(i: Int): F(i)";
        lines.add("def inner" + signature + " = " + member);
        lines.add(
            "def make(j: Int) = let f : (fun" + binders(over) + "(i: Int): F(i)) = inner in f(j)");
      }
      default -> {
        lines.add("def inner[" + over + "](i: Int): F(i) = " + member);
        lines.add("def make[" + over + "](j: Int): F(j) = inner[F](j)");
        call = "make[" + operator.name() + "](" + start + ")";
      }
    }
    lines.add("def main() = let made = " + call + " in " + bet(start));
  }

  private String bet(String start) {
    return dice.of(
            "()",
            "abrt",
            "made + 1",
            "(if made == @ then abrt else ())",
            "(if made is Int && made <= @ then abrt else ())",
            "(if made is Int && made >= @ then abrt else ())",
            "match made { Int | Null | Fun | Ref(_) => () }",
            "match made { Pair(first, _) => if first == @ then () else abrt, _ => () }")
        .replace("@", start);
  }
}
