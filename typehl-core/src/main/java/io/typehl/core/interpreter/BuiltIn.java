package io.typehl.core.interpreter;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Operation;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** The functions that every program has. */
enum BuiltIn implements Primitive {
  STR_OF_INT,
  INT_OF_STR,
  STR_LEN,
  LEN,
  ARRAY;

  private static final int MAX_LENGTH = 1 << 28;

  static BuiltIn of(Global function) {
    return valueOf(function.name().toUpperCase(Locale.ROOT));
  }

  @Override
  public int arity() {
    return this == ARRAY ? 2 : 1;
  }

  /** Returns the steps that making a result costs, so that steps bound memory too. */
  long cost(List<Value> arguments) {
    return this == ARRAY
            && arguments.get(0) instanceof Value.Int length
            && length.value().signum() > 0
        ? length.value().min(BigInteger.valueOf(MAX_LENGTH)).longValue() / 8
        : 0;
  }

  @Override
  public Outcome apply(List<Value> arguments) {
    Value argument = arguments.get(0);
    if (this == ARRAY) {
      return array(argument, arguments.get(1));
    }
    if (this == LEN) {
      return argument instanceof Value.Data array && array.isArray()
          ? Outcome.returned(Value.of(array.arity()))
          : refuse("an array", argument);
    }
    if (this == STR_OF_INT) {
      return argument instanceof Value.Int number
          ? Outcome.returned(Value.of(number.toString()))
          : refuse("an Int", argument);
    }
    if (!(argument instanceof Value.Str string)) {
      return refuse("a Str", argument);
    }
    String text = string.value();
    return Outcome.returned(this == STR_LEN ? Value.of(Operation.length(text)) : parse(text));
  }

  private Outcome array(Value length, Value content) {
    if (!(length instanceof Value.Int number) || number.value().signum() < 0) {
      return refuse("a length of at least 0", length);
    }
    return number.value().compareTo(BigInteger.valueOf(MAX_LENGTH)) > 0
        ? new Outcome.Stopped("an array has more than " + MAX_LENGTH + " elements")
        : Outcome.returned(
            Value.Data.array(Collections.nCopies(number.value().intValue(), content)));
  }

  private Outcome refuse(String wanted, Value found) {
    return new Outcome.Aborted(Abort.needs(toString(), wanted, found), Span.NONE);
  }

  private static Value parse(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    for (int i = start; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return Value.Atom.ERR;
      }
    }
    return start == text.length() ? Value.Atom.ERR : Value.of(new BigInteger(text));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
