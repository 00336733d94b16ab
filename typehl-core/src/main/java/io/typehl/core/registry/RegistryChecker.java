package io.typehl.core.registry;

import java.util.List;

/**
 * How a registry reaches the checker, which this library provides as a service. A host has no need
 * to call or implement it.
 */
public interface RegistryChecker {
  /** Returns why the parts of a registry are ill formed or conflict, or nothing if all is well. */
  List<String> objections(PredicateRegistry registry);

  /** Derives and proves the rows of a registry. */
  List<Row> rows(PredicateRegistry registry);
}
