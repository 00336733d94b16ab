package io.typehl.core.kernel.program;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Term;
import org.jspecify.annotations.Nullable;

/** The names in scope and the branches taken on the way to a point. Only messages read it. */
public sealed interface Trail {

  /** The start of a declaration. */
  record Start() implements Trail {}

  /** A name was bound. */
  record Named(Trail earlier, Term.Variable name, Term value) implements Trail {}

  /**
   * One of the bodies of an {@code if}, a {@code match}, a {@code try} or a {@code par} was
   * entered.
   */
  record Entered(Trail earlier, Code construct, int branch) implements Trail {}

  default @Nullable Trail earlier() {
    return null;
  }
}
