package io.typehl.core.ast;

import io.typehl.core.text.Spellings;
import java.math.BigInteger;
import org.immutables.value.Value;

/** A constant. Its {@code toString} is how it is written. */
@Value.Enclosing
public sealed interface Literal {
  /** Returns an integer literal. */
  static Literal of(BigInteger value) {
    return ImmutableLiteral.Int.of(value);
  }

  /** Returns a string literal. */
  static Literal of(String value) {
    return ImmutableLiteral.Str.of(value);
  }

  /** An integer of any size and sign. */
  @Value.Immutable
  abstract non-sealed class Int implements Literal {
    Int() {}

    public abstract BigInteger value();

    @Override
    public final String toString() {
      return value().toString();
    }
  }

  /** A string. */
  @Value.Immutable
  abstract non-sealed class Str implements Literal {
    Str() {}

    public abstract String value();

    /** Quotes it, escaping all that is invisible or could steer a terminal. */
    @Override
    public final String toString() {
      StringBuilder text = new StringBuilder("\"");
      String value = value();
      for (int i = 0; i < value.length(); ) {
        int next = value.codePointAt(i);
        i += Character.charCount(next);
        int escape = "\"\\\n\t\r".indexOf(next);
        if (escape >= 0) {
          text.append('\\').append("\"\\ntr".charAt(escape));
        } else if (Spellings.isVisible(next)) {
          text.appendCodePoint(next);
        } else {
          Spellings.escape(next, text);
        }
      }
      return text.append('"').toString();
    }
  }

  /** The constants that have a spelling of their own. */
  enum Atom implements Literal {
    TRUE("true"),
    FALSE("false"),
    UNIT("()"),
    ERR("err"),
    NULL("null"),
    UNDEF("undef");

    private final String text;

    Atom(String text) {
      this.text = text;
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
