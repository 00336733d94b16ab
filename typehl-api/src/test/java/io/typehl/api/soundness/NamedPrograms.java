package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.List;

/**
 * Writes closed programs that declare a name of every sort and use it in every place. Each step
 * knows its values, and aborts unless each name means at run time what it meant to the checker.
 */
final class NamedPrograms {
  /** Code for a value, a type that it has, and the patterns that fit it. */
  private record Known(String code, String type, List<String> patterns) {}

  private final Dice dice;
  private final List<String> declarations = new ArrayList<>();
  private final List<Known> values = new ArrayList<>();

  NamedPrograms(Dice dice) {
    this.dice = dice;
    values.add(new Known("3", "Int", List.of("Int", "3", "Valid", "~Str")));
    values.add(new Known("\"s\"", "Str", List.of("Str", "\"s\"", "~Err")));
    values.add(new Known("null", "Null", List.of("Err", "Null", "~Valid")));
    values.add(new Known("str_len(\"ab\")", "Int", List.of("Int", "~Fun")));
    values.add(new Known("Ref(0)", "Ref(_)", List.of("Ref(_)", "~Bool")));
  }

  String program() {
    for (int i = dice.below(2); i >= 0; i--) {
      data();
    }
    StringBuilder body = new StringBuilder();
    for (int i = dice.below(4); i >= 0; i--) {
      body.append("  ").append(step()).append('\n');
    }
    return String.join("\n", declarations) + "\ndef main() =\n" + body + "  ()\n";
  }

  private Known value() {
    return dice.oneIn(3) ? dice.of(values) : values.get(values.size() - 1 - dice.below(3));
  }

  private void data() {
    String name = dice.name("Data");
    String leaf = dice.name("Leaf");
    String node = dice.name("Node");
    Known field = dice.of(values);
    boolean generic = dice.oneIn(2);
    boolean mutable = dice.oneIn(4);
    declarations.add(
        "data %s = %s | %s(%s%s)"
            .formatted(
                generic ? name + "(Item)" : name,
                leaf,
                node,
                mutable ? "mut " : "",
                generic ? "Item" : field.type()));
    String outermost = generic ? name + "(_)" : name;
    String type = generic ? name + "(" + field.type() + ")" : name;
    values.add(new Known(leaf, type, List.of(leaf, outermost, "~" + node + "(_)", "~Int")));
    values.add(
        new Known(
            node + "(" + field.code() + ")",
            mutable ? node + "(_)" : type,
            List.of(node + "(" + (mutable ? "_" : pattern(field)) + ")", outermost, "~" + leaf)));
  }

  private String pattern(Known value) {
    return dice.of((dice.slips() ? dice.of(values) : value).patterns());
  }

  private String step() {
    Known value = value();
    String code = value.code();
    String name = dice.name("v");
    return switch (dice.below(9)) {
      case 0 -> "match " + code + " { " + pattern(value) + " => () };";
      case 1 -> "(if " + code + " is " + pattern(value) + " then () else abrt);";
      case 2 -> {
        values.add(new Known(name, value.type(), value.patterns()));
        yield "let " + name + dice.of("", " : " + value.type()) + " = " + code + " in";
      }
      case 3 -> {
        String exception = dice.name("Exit");
        boolean checked = dice.oneIn(2);
        declarations.add(
            (checked ? "" : "unchecked ") + "exception " + exception + "(" + value.type() + ")");
        String family = checked != dice.slips() ? "ChExc" : "UnExc";
        yield "(try raise %s(%s) catch { %s => (), _ => abrt });"
            .formatted(exception, code, dice.of(exception, exception + "(" + name + ")", family));
      }
      case 4 -> {
        String function = dice.name("same");
        declarations.add(
            "def "
                + function
                + dice.of("(a) ens[r] r == a", "[Item](a: Item): Item", "[k](a: {k}): {k}")
                + " = a");
        yield "match " + function + "(" + code + ") { " + pattern(value) + " => () };";
      }
      case 5 ->
          "match (fun[k](%s: {k}): {k} => %s)(%s) { %s => () };"
              .formatted(name, name, code, pattern(value));
      case 6 ->
          "let %s : ?Any = %s in (try %s as? %s catch { CastFailed => abrt });"
              .formatted(name, code, name, pattern(value));
      case 7 -> {
        String alias = dice.name("Alias");
        String function = dice.name("take");
        declarations.add(
            dice.of("type # = %", "pred a : # = a : %", "type # = {a : % where true}")
                .replace("#", alias)
                .replace("%", value.type()));
        declarations.add(
            "def %s(a: %s) = match a { %s => () }"
                .formatted(
                    function, alias, value.type().matches("Data.*\\(.*") ? "~Int" : value.type()));
        yield function + "(" + code + ");";
      }
      default -> {
        String function = dice.name("give");
        declarations.add("def " + function + "(a): Str = \"t\"");
        yield "(if %s == str_of_int then abrt else %s(%s) ++ \"\");"
            .formatted(function, function, code);
      }
    };
  }
}
