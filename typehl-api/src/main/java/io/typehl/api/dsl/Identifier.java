package io.typehl.api.dsl;

import io.typehl.core.ast.Name;

/** A name of either case. */
public sealed interface Identifier extends Simple, Bound permits Lower, Upper {
  /** Returns its syntax tree. */
  Name toName();
}
