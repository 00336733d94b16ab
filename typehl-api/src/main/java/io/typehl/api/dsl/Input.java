package io.typehl.api.dsl;

import io.typehl.core.ast.Parameter;

/** A name with or without a type, as a signature or a {@code let} declares it. */
public sealed interface Input extends Phrase permits Lower, Typed {
  /** Returns its syntax tree. */
  Parameter toParameter();
}
