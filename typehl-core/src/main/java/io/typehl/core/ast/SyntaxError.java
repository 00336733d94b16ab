package io.typehl.core.ast;

import java.util.Optional;
import org.immutables.value.Value;

/** Why some text, or a built declaration, is not part of a program. */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class SyntaxError extends AbstractNode {
  public abstract Code code();

  public abstract String message();

  /** Returns a likely fix. */
  public abstract Optional<String> help();

  public static SyntaxError of(Code code, String message, Optional<String> help, Span span) {
    return ImmutableSyntaxError.of(span, code, message, help);
  }

  /** The diagnostic codes that arise before checking. */
  public enum Code {
    SYNTAX("syntax"),
    UNKNOWN_NAME("unknown-name"),
    MALFORMED("malformed"),
    LIMIT("limit");

    private final String text;

    Code(String text) {
      this.text = text;
    }

    /** Returns the code as reports spell it. */
    public String text() {
      return text;
    }
  }

  @Override
  public abstract SyntaxError withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {code(), message(), help()};
  }
}
