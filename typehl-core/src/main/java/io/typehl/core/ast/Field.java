package io.typehl.core.ast;

import java.util.Optional;
import org.immutables.value.Value;

/** {@code t}, {@code mut t} or {@code mut name: t}, in a constructor. */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Field extends AbstractNode {
  public abstract boolean mutable();

  /** Returns its name, if its constructor names its fields. */
  @Value.Default
  public Optional<Name> name() {
    return Optional.empty();
  }

  public abstract TypeExpression type();

  public static Field of(boolean mutable, TypeExpression type, Span span) {
    return ImmutableField.of(span, mutable, Optional.empty(), type);
  }

  /** Makes a field with a name. */
  public static Field named(boolean mutable, Name name, TypeExpression type, Span span) {
    return ImmutableField.of(span, mutable, Optional.of(name), type);
  }

  @Override
  public abstract Field withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {mutable(), name(), type()};
  }
}
