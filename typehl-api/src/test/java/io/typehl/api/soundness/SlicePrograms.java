package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes a function that owns an array in three slices, and changes their types by loops, calls and
 * {@code par}. A slip moves a bound by one, uses an alias, or forgets a change.
 */
final class SlicePrograms {
  private static final List<String> TYPES = List.of("Int", "Str", "Null");
  private static final List<String> VALUES = List.of("7", "\"s\"", "null");
  private static final List<String> USES = List.of("@ + 1", "str_len(@)", "(@ as Null)");

  private final Dice dice;
  private final List<String> cuts;
  private final int[] types = new int[3];
  private final StringBuilder helpers = new StringBuilder();

  SlicePrograms(Dice dice) {
    this.dice = dice;
    cuts =
        dice.of(
            List.of(
                List.of("0", "i", "j", "len(a)"),
                List.of("0", "i", "(i + 1)", "len(a)"),
                List.of("0", "1", "2", "4"),
                List.of("i", "j", "(j + 1)", "len(a)"),
                List.of("0", "(len(a) / 2)", "j", "len(a)")));
    for (int slice = 0; slice < types.length; slice++) {
      types[slice] = slice > 0 && dice.oneIn(2) ? types[slice - 1] : dice.below(3);
    }
  }

  String program() {
    String before = slices(false);
    if (dice.oneIn(6)) {
      return "%s main[a, i, j]: i : Int && j : Int && %s |- %s"
          .formatted(
              dice.of("entails", "exact entails"),
              before,
              dice.oneIn(4)
                  ? dice.of("i != j", "false", "len(a) > 0", "i <= j", "a : Array(Int)")
                  : slices(true));
    }
    List<String> steps = new ArrayList<>();
    for (int i = dice.below(3); i >= 0; i--) {
      steps.add("(" + step() + ")");
    }
    String after = slices(true);
    if (dice.oneIn(5) && cuts.get(0).equals("0") && cuts.get(3).equals("len(a)")) {
      after =
          "a : Array(%s)"
              .formatted(String.join(" | ", Arrays.stream(types).mapToObj(TYPES::get).toList()));
      steps.add("(assert " + after + ")");
      steps.add(
          "if len(a) > 0 then a.[0] := " + VALUES.get(dice.oneIn(3) ? dice.below(3) : types[1]));
    }
    return helpers
        + "def main(a, i: Int, j: Int, k: Int, b) req %s\n  ens %s =\n  %s"
            .formatted(before, after, String.join(";\n  ", steps));
  }

  /** Writes what is owned, with neighbours of one type sometimes as one slice. */
  private String slices(boolean slipping) {
    List<String> facts = new ArrayList<>();
    for (int from = 0, to = 1; from < types.length; from = to++) {
      while (to < types.length && types[to] == types[from] && slipping && dice.oneIn(2)) {
        to++;
      }
      facts.add(
          "a.[%s..%s] |-> %s"
              .formatted(
                  slipping ? cut(from) : cuts.get(from),
                  slipping ? cut(to) : cuts.get(to),
                  TYPES.get(types[from])));
    }
    return String.join(" * ", dice.shuffled(facts));
  }

  private String cut(int index) {
    return dice.slips() && dice.oneIn(2)
        ? "(" + cuts.get(index) + dice.of(" + 1)", " - 1)")
        : cuts.get(index);
  }

  private String step() {
    int slice = dice.below(3);
    return switch (dice.below(7)) {
      case 0, 1, 2 -> convert(slice);
      case 3, 4 ->
          "par { %s, %s }"
              .formatted(
                  convert(slice), convert(dice.slips() ? slice : (slice + 1 + dice.below(2)) % 3));
      default -> element(slice);
    };
  }

  private String element(int slice) {
    String index = dice.of("k", "k", cuts.get(slice), "(" + cuts.get(slice + 1) + " - 1)");
    String element = "a.[" + index + "]";
    String alias = dice.slips() ? "b" : "a";
    String use = USES.get(types[slice]).replace("@", element);
    int other = dice.below(3);
    String body =
        switch (dice.below(4)) {
          case 0 -> use;
          case 1 ->
              "let old = %s in %s := %s; %s; %1$s := old"
                  .formatted(
                      element, element, VALUES.get(other), USES.get(other).replace("@", element));
          case 2 ->
              "if b == a then { b.[%s] := %s; %s }"
                  .formatted(index, VALUES.get(dice.slips() ? other : types[slice]), use);
          default -> "%s.[%s] := a.[%s]; %s".formatted(alias, index, cut(slice), use);
        };
    return "if %s <= %s && %s %s %s then { %s }"
        .formatted(cut(slice), index, index, dice.slips() ? "<=" : "<", cut(slice + 1), body);
  }

  private String convert(int slice) {
    int from = types[slice];
    int to = dice.below(3);
    types[slice] = dice.slips() ? from : to;
    if (dice.oneIn(2)) {
      return loop(cut(slice), cut(slice + 1), from, to);
    }
    String name = dice.name("convert");
    String body =
        dice.oneIn(2)
            ? loop("lo", "hi", from, to)
            : "if hi - lo == 1 then a.[lo] := %s else if lo < hi then { let mid = (lo + hi) / 2 in par { %s(a, lo, %s), %2$s(a, mid, hi) } }"
                .formatted(VALUES.get(to), name, dice.slips() ? "mid + 1" : "mid");
    helpers.append(
        "def %s(a, lo: Int, hi: Int) req a.[lo..hi] |-> %s ens a.[lo..hi] |-> %s =\n  %s\n"
            .formatted(name, TYPES.get(from), TYPES.get(to), body));
    return "%s(a, %s, %s)".formatted(name, cut(slice), cut(slice + 1));
  }

  private String loop(String lo, String hi, int from, int to) {
    String write =
        USES.get(from).replace("@", "a.[m]")
            + "; "
            + (dice.slips() ? "if m == 1 then " + dice.of("continue; ", "break; ") : "")
            + "a.[m] := "
            + VALUES.get(to);
    boolean upwards = !dice.oneIn(3);
    String invariant =
        dice.oneIn(10)
            ? ""
            : "invariant a.[%s..m] |-> %s * a.[m..%s] |-> %s"
                .formatted(lo, TYPES.get(upwards ? to : from), hi, TYPES.get(upwards ? from : to));
    return upwards
        ? "for m in %s..%s %s { %s }".formatted(lo, hi, invariant, write)
        : "(var m = %s in while m %s %s %s { m = m - 1; %s })"
            .formatted(hi, dice.slips() ? ">=" : ">", lo, invariant, write);
  }
}
