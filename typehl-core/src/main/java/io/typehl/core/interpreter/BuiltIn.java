package io.typehl.core.interpreter;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Global;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;

/** The functions that every program has. */
enum BuiltIn implements Primitive {
  STR_OF_INT,
  INT_OF_STR,
  STR_LEN;

  static BuiltIn of(Global function) {
    return valueOf(function.name().toUpperCase(Locale.ROOT));
  }

  @Override
  public int arity() {
    return 1;
  }

  @Override
  public Outcome apply(List<Value> arguments) {
    Value argument = arguments.get(0);
    if (this == STR_OF_INT) {
      return argument instanceof Value.Int number
          ? Outcome.returned(Value.of(number.toString()))
          : refuse("an Int", argument);
    }
    if (!(argument instanceof Value.Str string)) {
      return refuse("a Str", argument);
    }
    String text = string.value();
    return Outcome.returned(
        this == STR_LEN ? Value.of(text.codePointCount(0, text.length())) : parse(text));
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
