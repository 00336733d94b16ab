package io.typehl.core.check;

import io.typehl.core.derivation.Rows;
import io.typehl.core.elaboration.Group;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.logic.Definition;
import io.typehl.core.registry.Row;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** Shows as rows the very definitions and laws that the kernel is given. */
final class RegistryRows {

  private RegistryRows() {}

  /** Returns all that a check knows in the end, in the order that it learns it. */
  static List<Row> of(Run.Memory memory) {
    Theory theory = memory.established().theory();
    List<Row> rows = new ArrayList<>();
    for (Group group : memory.elaboration().groups()) {
      for (Definition definition : group.definitions()) {
        rows.addAll(Rows.derived(definition, theory, EnumSet.allOf(Row.Kind.class)));
      }
    }
    for (Law law : theory.laws()) {
      rows.add(Rows.of(law));
    }
    return List.copyOf(rows);
  }
}
