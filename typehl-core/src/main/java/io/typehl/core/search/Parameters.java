package io.typehl.core.search;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads from a definition's body what role each value parameter plays. */
final class Parameters {
  private Parameters() {}

  /** Whether the parameter is compared by order, and never fixed by an equation. */
  static boolean isOrdered(Definition definition, int index) {
    Term.Variable parameter = definition.valueParameters().get(index);
    boolean ordered = false;
    for (Formula alternative : alternatives(definition)) {
      for (Formula atom : Atoms.of(alternative)) {
        boolean mentions = FreeVariables.of(atom).values().contains(parameter);
        if (mentions && atom instanceof Formula.Equal) {
          return false;
        }
        ordered |=
            mentions
                && (atom instanceof Formula.Less
                    || atom instanceof Formula.Either
                    || (atom instanceof Formula.Is is && !is.subject().equals(parameter)));
      }
    }
    return ordered;
  }

  /** Whether each direct recursive instance is given the parameter unchanged. */
  static boolean isStatic(Definition definition, int index) {
    for (Formula alternative : alternatives(definition)) {
      for (Formula atom : Atoms.of(alternative)) {
        Conjectures.Instance inner = Conjectures.Instance.of(atom);
        if (inner != null
            && inner.definition().equals(definition)
            && !inner.values().get(index).equals(definition.valueParameters().get(index))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the least value of a parameter that counts something, or null for any other. */
  static @Nullable Term least(State state, Definition definition, int index) {
    for (Formula part :
        Objects.requireNonNullElse(state.context().invariants().get(definition), Formulas.TRUE)
            .conjuncts()) {
      if (part instanceof Formula.Less bound
          && bound.left() instanceof Term.Numeral
          && bound.right().equals(definition.valueParameters().get(index))) {
        return bound.left();
      }
    }
    return null;
  }

  /** Returns the position of the parameter that counts, or -1. */
  static int counter(State state, Definition definition) {
    for (int index = 0;
        definition.body() != null && index < definition.valueParameters().size();
        index++) {
      if (Parameters.least(state, definition, index) != null
          && !Parameters.isStatic(definition, index)) {
        return index;
      }
    }
    return -1;
  }

  /** Whether each alternative that owns a cell owns that of the root, as induction would like. */
  static boolean startsAtRoot(Definition definition) {
    return Parameters.alternatives(definition).stream()
        .flatMap(alternative -> Atoms.of(alternative).stream())
        .allMatch(
            atom ->
                !(atom instanceof Formula.Owns owns) || owns.cell().equals(definition.subject()));
  }

  /** Returns the first field that the body owns of its subject, or -1. */
  static int ownedField(Definition definition) {
    for (Formula alternative : alternatives(definition)) {
      for (Formula atom : Atoms.of(alternative)) {
        if (atom instanceof Formula.Owns owns && owns.cell().equals(definition.subject())) {
          return owns.field();
        }
      }
    }
    return -1;
  }

  /**
   * Returns the constructors that the alternatives give the subject, or none unless each gives one.
   */
  static List<Constructor> constructors(Definition definition) {
    List<Constructor> found = new ArrayList<>();
    for (Formula alternative : alternatives(definition)) {
      Constructor given = null;
      for (Formula part : alternative.conjuncts()) {
        if (part instanceof Formula.Is is
            && is.subject().equals(definition.subject())
            && is.type() instanceof Type.Construct construct
            && !construct.constructor.isCell()) {
          given = construct.constructor;
        }
      }
      if (given == null) {
        return List.of();
      } else if (!found.contains(given)) {
        found.add(given);
      }
    }
    return found;
  }

  static List<Formula> alternatives(Definition definition) {
    return alternatives(Objects.requireNonNullElse(definition.body(), Formulas.FALSE));
  }

  private static List<Formula> alternatives(Formula formula) {
    List<Formula> found = new ArrayList<>();
    for (Formula alternative : formula.disjuncts()) {
      found.addAll(
          alternative instanceof Formula.Exists exists
              ? alternatives(exists.body())
              : List.of(alternative));
    }
    return found;
  }
}
