package io.typehl.core.interpreter;

import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.value.Value;
import java.util.List;

/** The built-in types that the outermost form of a value decides. */
public enum BasicType {
  ANY(Types.ANY),
  NEVER(Types.NEVER),
  INT(Types.INT),
  STR(Types.STR),
  BOOL(Types.BOOL),
  FUN(Types.FUN),
  ERR(Types.ERR),
  CELL(Types.CELL);

  private static final List<BasicType> ALL = List.of(values());

  @SuppressWarnings("ImmutableEnumChecker") // A type never changes.
  private final Type type;

  BasicType(Type type) {
    this.type = type;
  }

  public static BasicType of(Type.Basic type) {
    for (BasicType each : ALL) {
      if (each.type.equals(type)) {
        return each;
      }
    }
    throw new IllegalArgumentException("not a set of values: " + type);
  }

  /** Tells whether a value has this type. */
  public boolean contains(Value value) {
    return switch (this) {
      case ANY -> true;
      case NEVER -> false;
      case INT -> value instanceof Value.Int;
      case STR -> value instanceof Value.Str;
      case BOOL -> value == Value.Atom.TRUE || value == Value.Atom.FALSE;
      case FUN -> value instanceof Value.Function;
      case ERR -> value == Value.Atom.ERR || value == Value.Atom.NULL || value == Value.Atom.UNDEF;
      case CELL -> value instanceof Value.Data data && data.isCell();
    };
  }
}
