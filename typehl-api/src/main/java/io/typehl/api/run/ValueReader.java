package io.typehl.api.run;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.NamedField;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Reads a value that a host writes with literals, constructors, tuples, arrays and the names of
 * functions.
 */
final class ValueReader {
  /** Programs have no literal for an array, so one is read as a call of this name. */
  private static final String ARRAY = "[";

  private ValueReader() {}

  /** Reads without recursion, and throws {@link IllegalArgumentException} at any other text. */
  static Value read(
      String text,
      BiFunction<String, Value[], Value.Data> constructors,
      Function<String, Value> functions) {
    Program parsed = Parser.parse(Source.of("<value>", "def value() = " + withoutBrackets(text)));
    if (!parsed.errors().isEmpty()
        || parsed.declarations().size() != 1
        || !(parsed.declarations().get(0) instanceof Declaration.Function holder)) {
      throw refusal();
    }
    List<Expression> parts = new ArrayList<>(List.of(holder.body()));
    for (int i = 0; i < parts.size(); i++) {
      parts.addAll(operands(parts.get(i)));
    }
    // The parts are breadth first, so backwards each one finds its operands next in the queue.
    ArrayDeque<Value> values = new ArrayDeque<>();
    for (int i = parts.size() - 1; i >= 0; i--) {
      Expression part = parts.get(i);
      Value[] fields = new Value[operands(part).size()];
      for (int field = fields.length - 1; field >= 0; field--) {
        fields[field] = values.remove();
      }
      if (part instanceof Expression.Construct construct) {
        values.add(constructors.apply(construct.constructor().text(), fields));
      } else if (part instanceof Compound.ConstructNamed named) {
        values.add(reordered(named, constructors.apply(named.constructor().text(), fields)));
      } else if (part instanceof Compound.Tuple) {
        values.add(Value.Data.tuple(List.of(fields)));
      } else if (part instanceof Expression.Call) {
        values.add(Value.Data.array(List.of(fields)));
      } else if (part instanceof Expression.Variable variable) {
        values.add(functions.apply(variable.name().text()));
      } else {
        values.add(Value.of(((Expression.Constant) part).value()));
      }
    }
    return values.remove();
  }

  /** Writes each array as a call. A bracket in a string or a quoted name stays. */
  private static String withoutBrackets(String text) {
    StringBuilder calls = new StringBuilder();
    ArrayDeque<Character> open = new ArrayDeque<>();
    char quote = 0;
    boolean escaped = false;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (quote == 0 && (next == '[' || next == '(')) {
        open.push(next);
      } else if (quote == 0
          && (next == ']' || next == ')')
          && !Objects.equals(open.poll(), next == ']' ? '[' : '(')) {
        throw refusal();
      }
      if (quote == 0 && (next == '[' || next == ']')) {
        calls.append(next == '[' ? "`" + ARRAY + "`(" : ")");
        continue;
      }
      calls.append(next);
      if (quote == 0 && (next == '"' || next == '`')) {
        quote = next;
      } else if (next == quote && !escaped) {
        quote = 0;
      }
      escaped = quote != 0 && next == '\\' && !escaped;
    }
    return calls.toString();
  }

  private static List<Expression> operands(Expression part) {
    if (part instanceof Expression.Construct construct) {
      return construct.arguments();
    }
    if (part instanceof Compound.ConstructNamed named) {
      return named.fields().stream().map(NamedField::value).toList();
    }
    if (part instanceof Compound.Tuple tuple) {
      return tuple.elements();
    }
    if (part instanceof Expression.Call call
        && call.function() instanceof Expression.Variable callee
        && callee.name().text().equals(ARRAY)) {
      return call.arguments();
    }
    if (part instanceof Expression.Constant || part instanceof Expression.Variable) {
      return List.of();
    }
    throw refusal();
  }

  /** Moves each field from where it was written to where it is declared. */
  private static Value reordered(Compound.ConstructNamed named, Value.Data asWritten) {
    List<String> names = named.fields().stream().map(field -> field.name().text()).toList();
    List<Value> fields = new ArrayList<>();
    for (Field field : asWritten.constructor().fields()) {
      String name =
          field
              .name()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "the fields of `" + asWritten.name() + "` have no names"))
              .text();
      if (!names.contains(name)) {
        throw new IllegalArgumentException("the field `" + name + "` is missing");
      }
      fields.add(asWritten.get(names.indexOf(name) + 1));
    }
    return Value.Data.of(asWritten.constructor(), fields);
  }

  private static IllegalArgumentException refusal() {
    return new IllegalArgumentException(
        "write a literal, a constructor applied to values, a tuple, an array, or a function's name");
  }
}
