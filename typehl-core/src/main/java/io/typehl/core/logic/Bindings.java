package io.typehl.core.logic;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A substitution given by a table, which grows in place. */
public final class Bindings extends Substitution {
  private final Map<Binder, Phrase> table = new HashMap<>(4);

  public Bindings() {
    domain = 0;
  }

  /** Maps a variable to a phrase of its sort. */
  public Bindings bind(Binder variable, Phrase meaning) {
    checkArgument(
        variable instanceof Term.Variable ? meaning instanceof Term : meaning instanceof Type,
        "a phrase of another sort");
    table.put(variable, meaning);
    domain |= ((Phrase) variable).mentions;
    return this;
  }

  /** Maps each variable to the phrase at its position. */
  public Bindings bind(List<? extends Binder> variables, List<? extends Phrase> meanings) {
    for (int i = 0; i < meanings.size(); i++) {
      bind(variables.get(i), meanings.get(i));
    }
    return this;
  }

  @Override
  public @Nullable Phrase find(Binder variable) {
    return table.get(variable);
  }
}
