package io.typehl.core.search;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads from a definition's body what role each value parameter plays. */
final class Parameters {
  private Parameters() {}

  /** Whether the parameter is compared by order, and never fixed by an equation. */
  static boolean isOrdered(Definition definition, int index) {
    Term.Variable parameter = definition.valueParameters().get(index);
    boolean ordered = false;
    for (Formula alternative : alternatives(definition)) {
      for (Formula atom : Laws.atoms(alternative)) {
        boolean mentions = FreeVariables.of(atom).values().contains(parameter);
        if (mentions && atom instanceof Formula.Equal) {
          return false;
        }
        ordered |= mentions && (atom instanceof Formula.Less || atom instanceof Formula.Either || (atom instanceof Formula.Is is && !is.subject().equals(parameter)));
      }
    }
    return ordered;
  }

  static List<Formula> alternatives(Definition definition) {
    return alternatives(Objects.requireNonNullElse(definition.body(), Formulas.FALSE));
  }

  private static List<Formula> alternatives(Formula formula) {
    List<Formula> found = new ArrayList<>();
    for (Formula alternative : formula.disjuncts()) {
      found.addAll(alternative instanceof Formula.Exists exists ? alternatives(exists.body()) : List.of(alternative));
    }
    return found;
  }
}
