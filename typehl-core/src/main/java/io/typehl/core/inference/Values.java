package io.typehl.core.inference;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A substitution that adds some bindings to another. */
final class Values extends Substitution {
  private final Substitution outer;
  private final Map<Binder, Phrase> own = new HashMap<>();

  Values(Substitution outer) {
    this.outer = outer;
  }

  Values bind(Term.Variable variable, Term value) {
    own.put(variable, value);
    return this;
  }

  @Override
  public @Nullable Phrase find(Binder variable) {
    Phrase value = own.get(variable);
    return value != null ? value : outer.find(variable);
  }
}
