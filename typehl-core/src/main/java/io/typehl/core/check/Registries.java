package io.typehl.core.check;

import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.RegistryChecker;
import io.typehl.core.registry.Row;
import java.util.List;

/** Checks registries for those who build them. */
public final class Registries implements RegistryChecker {
  @Override
  public List<String> objections(PredicateRegistry registry) {
    return new RegistryContents(registry).objections();
  }

  @Override
  public List<Row> rows(PredicateRegistry registry) {
    Prelude prelude = Prelude.of(registry, Aside.ALONE);
    return prelude == null ? List.of() : RegistryRows.of(prelude.memory);
  }
}
