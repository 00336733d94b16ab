package io.typehl.core.interpreter;

import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes values at a length that suits a message, in a time that does not depend on their size. */
public final class Brief {
  private static final int MAX_PARTS = 100;
  private static final int MAX_LENGTH = 400;

  private Brief() {}

  public static String of(Value value) {
    return of(List.of(value));
  }

  /** Writes values between commas. */
  public static String of(List<Value> values) {
    return String.join(", ", each(values));
  }

  /** Says how a call ended. */
  public static String of(Outcome outcome) {
    if (outcome instanceof Outcome.Raised raised && !raised.payload().isEmpty()) {
      return "raises " + raised.exception() + "(" + of(raised.payload()) + ")";
    }
    return outcome instanceof Outcome.Returned returned
        ? "returns " + of(returned.value())
        : outcome.toString();
  }

  /** Writes values so that their aliases show. Of a large one, only the constructor is written. */
  public static List<String> each(List<Value> values) {
    List<Value> small = new ArrayList<>();
    for (Value value : values) {
      small.add(isLarge(value) ? Value.Atom.UNIT : value);
    }
    List<String> texts = new ArrayList<>();
    for (String text : Value.show(small)) {
      Value value = values.get(texts.size());
      texts.add(isLarge(value) ? outline((Value.Data) value) : cut(text));
    }
    return texts;
  }

  private static String outline(Value.Data data) {
    return data.isArray() ? "[... " + data.arity() + " in all]" : data.name() + "(...)";
  }

  private static String cut(String text) {
    return text.codePointCount(0, text.length()) <= MAX_LENGTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_LENGTH)) + "...";
  }

  private static boolean isLarge(Value value) {
    List<Value> parts = new ArrayList<>(List.of(value));
    Set<Value> cells = new HashSet<>();
    for (int i = 0; i < parts.size() && parts.size() <= MAX_PARTS; i++) {
      if (parts.get(i) instanceof Value.Data data && (!data.isCell() || cells.add(data))) {
        for (int field = 1; field <= data.arity() && parts.size() <= MAX_PARTS; field++) {
          parts.add(data.get(field));
        }
      }
    }
    return parts.size() > MAX_PARTS;
  }
}
