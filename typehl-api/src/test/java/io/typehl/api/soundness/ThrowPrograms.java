package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a chain of functions in which exceptions carry cells and closures out of {@code par},
 * {@code try} and calls. The last one catches them all, and relies on their payloads.
 */
final class ThrowPrograms {
  /** An exception whose payload is a cell, a closure that reads one, or what one held. */
  private record Thrown(String name, boolean checked, Sort sort, int form) {
    String declaration() {
      String type = List.of("Ref(%s)", "() -> %s", "%s").get(form).formatted(sort.text);
      return (checked ? "" : "unchecked ") + "exception " + name + "(" + type + ")\n";
    }

    String raise(String cell) {
      String payload = List.of("@", "(@ as Ref(#); fun(): # => !@)", "!@").get(form);
      return "raise " + name + "(" + payload.replace("@", cell).replace("#", sort.text) + ")";
    }

    String arm() {
      return name + "(load) => " + sort.demand(List.of("(!load)", "load()", "load").get(form));
    }
  }

  private static final List<Sort> SORTS = List.of(Sort.INT, Sort.STR);

  private final Dice dice;
  private final List<Thrown> exceptions = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private String previous = "";

  ThrowPrograms(Dice dice) {
    this.dice = dice;
  }

  String program() {
    for (Sort sort : SORTS) {
      Thrown thrown = new Thrown(dice.name("Exit"), dice.oneIn(4), sort, dice.below(3));
      exceptions.add(thrown);
      text.append(thrown.declaration());
    }
    for (int i = dice.below(2); i >= 0; i--) {
      Map<String, Sort> cells = new LinkedHashMap<>();
      StringBuilder body = new StringBuilder();
      for (int j = dice.below(2); j >= 0; j--) {
        String cell = dice.name("c");
        cells.put(cell, dice.of(SORTS));
        body.append("let " + cell + " = Ref(" + cells.get(cell).literal(dice) + ") in ");
      }
      body.append(block(cells, 2, false));
      previous = dice.name("work");
      text.append("def " + previous + "(flag: Bool): Any | ChExc =\n  " + body + "\n");
    }
    String attempt = "try " + previous + "(%s) catch { " + arms() + " }";
    return text
        + "def main() = "
        + attempt.formatted(true)
        + "; "
        + attempt.formatted(false)
        + "\n";
  }

  private String arms() {
    return String.join(", ", exceptions.stream().map(Thrown::arm).toList()) + ", _ => ()";
  }

  /**
   * Writes steps on the cells that are taken to be owned, and updates what they are taken to hold.
   */
  private String block(Map<String, Sort> cells, int depth, boolean inPar) {
    List<String> steps = new ArrayList<>();
    for (int i = dice.below(2); i >= 0; i--) {
      steps.add(cells.isEmpty() ? "()" : step(cells, depth, inPar));
    }
    return "(" + String.join("; ", steps) + ")";
  }

  private String step(Map<String, Sort> cells, int depth, boolean inPar) {
    String cell = dice.of(List.copyOf(cells.keySet()));
    Sort sort = cells.get(cell);
    return switch (dice.below(depth > 0 ? 11 : 6)) {
      case 0, 1 -> {
        cells.put(cell, dice.of(SORTS));
        yield "(" + cell + " := " + cells.get(cell).literal(dice) + ")";
      }
      case 2 -> sort.demand("(!" + cell + ")");
      case 3, 4 -> raise(cell, sort, inPar);
      case 5 -> {
        String helper = dice.name("lend");
        cells.put(cell, dice.of(SORTS));
        text.append(
            "def %s(d, flag: Bool) req d |-> Ref(%s) ens d |-> Ref(%s) =\n  %s; d := %s\n"
                .formatted(
                    helper,
                    sort.text,
                    cells.get(cell).text,
                    raise("d", sort, true),
                    cells.get(cell).literal(dice)));
        yield helper + "(" + cell + ", flag)";
      }
      case 6 -> previous.isEmpty() || (inPar && !dice.slips()) ? "()" : previous + "(not flag)";
      case 7 -> {
        String body = block(cells, depth - 1, inPar);
        cells.keySet().removeIf(each -> body.contains(each) && !dice.slips());
        yield "(try " + body + " catch { " + (inPar ? "_ => ()" : arms()) + " })";
      }
      default -> parallel(cells, depth);
    };
  }

  private String raise(String cell, Sort sort, boolean onlyUnchecked) {
    Thrown thrown = dice.slips() ? dice.of(exceptions) : exceptions.get(SORTS.indexOf(sort));
    return thrown.checked() && onlyUnchecked && !dice.slips()
        ? "()"
        : "(if "
            + dice.of("flag", "not flag", "true")
            + " then "
            + thrown.raise(cell)
            + " else ())";
  }

  private String parallel(Map<String, Sort> cells, int depth) {
    Map<String, Sort> left = new LinkedHashMap<>();
    Map<String, Sort> right = new LinkedHashMap<>();
    cells.forEach(
        (cell, sort) -> {
          boolean both = dice.slips() || dice.oneIn(8);
          boolean first = dice.oneIn(2);
          left.putAll(both || first ? Map.of(cell, sort) : Map.of());
          right.putAll(both || !first ? Map.of(cell, sort) : Map.of());
        });
    String sides = block(left, depth - 1, true) + ", " + block(right, depth - 1, true);
    cells.clear();
    cells.putAll(left);
    cells.putAll(right);
    return "par { " + sides + " }";
  }
}
