package io.typehl.api.dsl;

import io.typehl.core.ast.Field;

/** A field of a constructor: a type, or {@link Dsl#mut} of one. */
public sealed interface FieldType extends Phrase permits Type {
  /** Returns its syntax tree. */
  Field toField();
}
