package io.typehl.core.state;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A part of what a state owns. Different chunks own different fields, but see {@link #layer}. */
public sealed interface Chunk {
  /**
   * Returns 0, except while two guards are tested for overlap. Then chunks of layers 1 and 2
   * describe the same heap, and may own the same field.
   */
  int layer();

  Formula formula();

  /**
   * Returns a set that tells chunks apart as objects: one that is left alone stays the same one.
   */
  static Set<Chunk> identities(List<Chunk> chunks) {
    Set<Chunk> identities = Collections.newSetFromMap(new IdentityHashMap<>(chunks.size()));
    identities.addAll(chunks);
    return identities;
  }

  /** Returns the cell of a field or the subject of an instance. A disjunction has neither. */
  @Nullable Term root();

  /** One {@code mut} field and its content, or all fields of a cell of unknown constructor. */
  record Field(Term.Variable cell, int field, Term content, int layer) implements Chunk {
    @Override
    public Formula formula() {
      return new Formula.Owns(
          cell, field, field == Formula.EVERY_FIELD ? Types.ANY : new Type.Singleton(content));
    }

    @Override
    public Term root() {
      return cell;
    }

    boolean overlaps(Field other) {
      return field == other.field
          || field == Formula.EVERY_FIELD
          || other.field == Formula.EVERY_FIELD;
    }
  }

  /** Some elements of an array, or none. */
  record Slice(Formula.Slice formula, int layer) implements Chunk {
    @Override
    public Term root() {
      return formula.array();
    }
  }

  /** A folded instance of an owning predicate. */
  record Instance(Formula.Predicate formula, int layer) implements Chunk {
    @Override
    public Term root() {
      return formula.root();
    }
  }

  /** A disjunction that owns something, and has not been split. */
  record Choice(Formula.Either formula, int layer) implements Chunk {
    @Override
    public @Nullable Term root() {
      return null;
    }
  }
}
