package io.typehl.core.inference;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that an invariant owns, or one instance of a predicate that it states.
 *
 * @param key names it, the same at each visit
 * @param parts what must be proved of it, in which the slices that vary hold {@code Any}
 * @param ghosts the existentials of those
 * @param varying the slices whose elements' type is to be inferred, as the kind of {@code element}
 */
record Holding(
    List<Object> key,
    Stage stage,
    Term root,
    List<Formula> parts,
    List<Term.Variable> ghosts,
    List<Formula.Slice> varying,
    Term.@Nullable Variable element) {
  /** The ways to hold something, in the order in which they are tried. */
  enum Stage {
    /** As it is on entry. */
    EXACT,
    /** Only the elements that are written, at indices that do not change. */
    CELLS,
    /** Divided at the index that a turn writes. */
    DIVIDED,
    /** Likewise, where the turn steps first. */
    DIVIDED_AHEAD,
    /** Divided so, with the elements behind the first index among those passed. */
    DIVIDED_WHOLE,
    /** As it is on entry, where it is only read and dividing it did not work. */
    UNCHANGED,
    /** With any contents of one type. */
    GENERAL,
    /** Not owned, but shared before the loop. */
    SHARED,
    NONE;

    Stage next() {
      List<Stage> all = List.of(values());
      return all.get(all.indexOf(this) + 1);
    }
  }

  Holding(
      List<Object> key, Stage stage, Term root, List<Formula> parts, List<Term.Variable> ghosts) {
    this(key, stage, root, parts, ghosts, List.of(), null);
  }

  /** Whether it names the fields of an immutable value. */
  boolean isRecord() {
    return !ghosts.isEmpty()
        && parts.get(0) instanceof Formula.Is is
        && is.type() instanceof Type.Construct;
  }
}
