package io.typehl.api.run;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads a value that a host writes with literals, constructors and the names of functions. */
final class ValueReader {
  private ValueReader() {}

  /** Reads without recursion, and throws {@link IllegalArgumentException} at any other text. */
  static Value read(
      String text,
      BiFunction<String, Value[], Value> constructors,
      Function<String, Value> functions) {
    Program parsed = Parser.parse(Source.of("<value>", "def value() = " + text));
    if (!parsed.errors().isEmpty()
        || parsed.declarations().size() != 1
        || !(parsed.declarations().get(0) instanceof Declaration.Function holder)) {
      throw refusal();
    }
    List<Expression> parts = new ArrayList<>(List.of(holder.body()));
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Expression.Construct construct) {
        parts.addAll(construct.arguments());
      } else if (!(parts.get(i) instanceof Expression.Constant
          || parts.get(i) instanceof Expression.Variable)) {
        throw refusal();
      }
    }
    // The parts are breadth first, so backwards each constructor finds its fields next in the
    // queue.
    ArrayDeque<Value> values = new ArrayDeque<>();
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (parts.get(i) instanceof Expression.Construct construct) {
        Value[] fields = new Value[construct.arguments().size()];
        for (int field = fields.length - 1; field >= 0; field--) {
          fields[field] = values.remove();
        }
        values.add(constructors.apply(construct.constructor().text(), fields));
      } else if (parts.get(i) instanceof Expression.Variable variable) {
        values.add(functions.apply(variable.name().text()));
      } else {
        values.add(Value.of(((Expression.Constant) parts.get(i)).value()));
      }
    }
    return values.remove();
  }

  private static IllegalArgumentException refusal() {
    return new IllegalArgumentException(
        "write a literal, a constructor applied to values, or a function's name");
  }
}
