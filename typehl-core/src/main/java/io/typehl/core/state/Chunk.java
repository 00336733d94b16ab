package io.typehl.core.state;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import org.jspecify.annotations.Nullable;

/** A part of what a state owns. Different chunks own different fields, but see {@link #layer}. */
public sealed interface Chunk {
  /**
   * Returns 0, except while two guards are tested for overlap. Then chunks of layers 1 and 2
   * describe the same heap, and may own the same field.
   */
  int layer();

  Formula formula();

  /** Returns the cell of a field or the subject of an instance. A disjunction has neither. */
  default @Nullable Term root() {
    if (this instanceof Field field) {
      return field.cell();
    }
    return this instanceof Instance instance ? instance.formula().root() : null;
  }

  /** One {@code mut} field and its content, or all fields of a cell of unknown constructor. */
  record Field(Term.Variable cell, int field, Term content, int layer) implements Chunk {
    @Override
    public Formula formula() {
      return new Formula.Owns(
          cell, field, field == Formula.EVERY_FIELD ? Types.ANY : new Type.Singleton(content));
    }

    boolean overlaps(Field other) {
      return field == other.field
          || field == Formula.EVERY_FIELD
          || other.field == Formula.EVERY_FIELD;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Field that
          && cell.equals(that.cell)
          && field == that.field
          && content.equals(that.content)
          && layer == that.layer;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * (31 * cell.hashCode() + field) + content.hashCode()) + layer;
    }
  }

  /** A folded instance of an owning predicate. */
  record Instance(Formula.Predicate formula, int layer) implements Chunk {
    @Override
    public boolean equals(Object other) {
      return other instanceof Instance that && formula.equals(that.formula) && layer == that.layer;
    }

    @Override
    public int hashCode() {
      return 31 * formula.hashCode() + layer;
    }
  }

  /** A disjunction that owns something, and has not been split. */
  record Choice(Formula.Either formula, int layer) implements Chunk {}
}
