package io.typehl.api.soundness;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Programs with holes, between blank lines. {@code «right¦wrong¦wrong»} is a place to slip and
 * {@code ‹one¦another›} a free choice. {@code $j} and {@code $k} are small numbers, the second
 * positive, and {@code $T} and {@code $U} are two types with values {@code $t} and {@code $u}.
 */
final class Templates {
  private static final Pattern FREE = Pattern.compile("‹([^‹›«»]*)›");
  private static final Pattern SLIP = Pattern.compile("«([^«»]*)»");
  private static final List<List<String>> TYPES =
      List.of(
          List.of("Int", "3"),
          List.of("Str", "\"s\""),
          List.of("Bool", "true"),
          List.of("(Int, Null)", "(1, null)"));

  final List<String> templates;

  Templates(String text) {
    templates = List.of(text.replaceAll("(?m)^//.*\n", "").strip().split("\n\n+", -1));
  }

  /** Fills a template with no slip, or with one or two. */
  String program(Dice dice) {
    String template = dice.of(templates);
    long places = SLIP.matcher(template).results().count();
    Set<Integer> slips = new HashSet<>();
    for (int i = dice.of(List.of(0, 0, 1, 1, 1, 2)); i > 0 && places > 0; i--) {
      slips.add(dice.below((int) places));
    }
    return fill(dice, template, slips);
  }

  static String fill(Dice dice, String template, Set<Integer> slips) {
    int[] place = {0};
    String text =
        SLIP.matcher(
                FREE.matcher(template)
                    .replaceAll(
                        hole -> Matcher.quoteReplacement(dice.of(hole.group(1).split("¦", -1)))))
            .replaceAll(
                hole -> {
                  String[] options = hole.group(1).split("¦", -1);
                  return Matcher.quoteReplacement(
                      options[slips.contains(place[0]++) ? 1 + dice.below(options.length - 1) : 0]);
                });
    List<List<String>> types = dice.shuffled(TYPES);
    return text.replace("$j", "" + dice.below(4))
        .replace("$k", "" + (1 + dice.below(4)))
        .replace("$T", types.get(0).get(0))
        .replace("$t", types.get(0).get(1))
        .replace("$U", types.get(1).get(0))
        .replace("$u", types.get(1).get(1));
  }
}
