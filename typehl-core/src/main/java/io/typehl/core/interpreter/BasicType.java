package io.typehl.core.interpreter;

import io.typehl.core.value.Value;
import org.jspecify.annotations.Nullable;

/** The built-in types that the outermost form of a value decides. */
public enum BasicType {
  ANY,
  NEVER,
  INT,
  STR,
  BOOL,
  UNIT,
  FUN,
  ERR,
  NULL,
  UNDEF,
  VALID,
  CELL;

  /** Returns the type with this name, if it is one of these. */
  public static @Nullable BasicType named(String name) {
    return switch (name) {
      case "Any", "AnyP" -> ANY;
      case "Never" -> NEVER;
      case "Int" -> INT;
      case "Str" -> STR;
      case "Bool" -> BOOL;
      case "Unit" -> UNIT;
      case "Fun" -> FUN;
      case "Err" -> ERR;
      case "Null" -> NULL;
      case "Undef" -> UNDEF;
      case "Valid" -> VALID;
      case "AnyS" -> CELL;
      default -> null;
    };
  }

  /** Tells whether a value has this type. */
  public boolean contains(Value value) {
    return switch (this) {
      case ANY -> true;
      case NEVER -> false;
      case INT -> value instanceof Value.Int;
      case STR -> value instanceof Value.Str;
      case BOOL -> value == Value.Atom.TRUE || value == Value.Atom.FALSE;
      case UNIT -> value == Value.Atom.UNIT;
      case FUN -> value instanceof Value.Function;
      case ERR -> value == Value.Atom.ERR || NULL.contains(value) || UNDEF.contains(value);
      case NULL -> value == Value.Atom.NULL;
      case UNDEF -> value == Value.Atom.UNDEF;
      case VALID -> !ERR.contains(value);
      case CELL -> value instanceof Value.Data data && data.isCell();
    };
  }
}
