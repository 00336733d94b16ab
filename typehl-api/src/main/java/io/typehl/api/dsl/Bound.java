package io.typehl.api.dsl;

import io.typehl.core.ast.Binder;

/** A binder: a name, {@link Upper#below} or {@link Upper#in}. */
public sealed interface Bound extends Phrase permits Identifier {
  /** Returns its syntax tree. */
  Binder toBinder();
}
