package io.typehl.core.review;

import io.typehl.core.elaboration.Adviser;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pairs of guards that a proof must keep apart, so that a wide {@code case} does not cost
 * its square. Each value has a key: an integer's is the nearest {@code double}, and any other's is
 * the hash of its constructor or literal. Two guards need no proof if they confine the key of one
 * variable to ranges that do not meet. An order between terms always stands beside {@code x : Int}.
 */
final class Rivals implements Comparable<Rivals> {
  private final int index;
  private double low = Double.NEGATIVE_INFINITY;
  private double high = Double.POSITIVE_INFINITY;

  private Rivals(int index, Formula guard, Term variable) {
    this.index = index;
    for (Formula atom : guard.conjuncts()) {
      Number key =
          atom.children().size() == 2 && atom.children().get(0).equals(variable) ? key(atom) : null;
      if (key != null) {
        low = Math.max(low, key.doubleValue());
        high = Math.min(high, key.doubleValue());
      } else if (atom instanceof Formula.Less less) {
        BigInteger gap = less.strict() ? BigInteger.ONE : BigInteger.ZERO;
        if (less.right().equals(variable) && less.left() instanceof Term.Numeral bound) {
          low = Math.max(low, bound.value().add(gap).doubleValue());
        } else if (less.left().equals(variable) && less.right() instanceof Term.Numeral bound) {
          high = Math.min(high, bound.value().subtract(gap).doubleValue());
        }
      }
    }
  }

  /** Picks the pairs whose ranges meet. */
  static List<Signature.Overlap> meeting(Adviser.Choice choice, Runnable step) {
    List<Formula> guards = choice.guards();
    List<Rivals> ranges = new ArrayList<>();
    Term tested = guards.isEmpty() ? Term.Constant.UNIT : tested(guards.get(0));
    for (Formula guard : guards) {
      ranges.add(new Rivals(ranges.size(), guard, tested));
    }
    Collections.sort(ranges);
    // Each pair has the later index in its upper half.
    Set<Long> pairs = new TreeSet<>();
    for (int i = 0; i < ranges.size(); i++) {
      for (int j = i + 1; j < ranges.size() && ranges.get(j).low <= ranges.get(i).high; j++) {
        step.run();
        long first = ranges.get(i).index;
        long second = ranges.get(j).index;
        pairs.add(Math.max(first, second) << Integer.SIZE | Math.min(first, second));
      }
    }
    List<Signature.Overlap> overlaps = new ArrayList<>();
    for (long pair : pairs) {
      int first = (int) pair;
      int second = (int) (pair >> Integer.SIZE);
      overlaps.add(
          new Signature.Overlap(
              choice.binders(),
              choice.common(),
              guards.get(first),
              guards.get(second),
              choice.written().get(first).span(),
              choice.written().get(second).span()));
    }
    return overlaps;
  }

  /** Returns the first variable whose key a guard confines. Any other term would do as well. */
  private static Term tested(Formula guard) {
    for (Term.Variable variable : FreeVariables.of(guard).values()) {
      Rivals range = new Rivals(0, guard, variable);
      if (Double.isFinite(range.low) || Double.isFinite(range.high)) {
        return variable;
      }
    }
    return new Term.Variable("none");
  }

  /** Returns the key that an atom gives its subject, if it fixes one. */
  private static @Nullable Number key(Formula atom) {
    Phrase right = atom.children().get(1);
    if (atom.form() != Formula.Form.IS && atom.form() != Formula.Form.EQUAL) {
      return null;
    } else if (right instanceof Type.Construct construct) {
      return construct.constructor.hashCode();
    }
    Phrase value = right instanceof Type.Singleton singleton ? singleton.value : right;
    return !(value instanceof Term term)
        ? null
        : switch (term.form()) {
          case NUMERAL -> ((Term.Numeral) term).value();
          case TEXT, CONSTANT, GLOBAL -> term.hashCode();
          case DATA -> ((Term.Data) term).constructor().hashCode();
          case VARIABLE, APPLIED, LINEAR, PRODUCT, QUOTIENT -> null;
        };
  }

  @Override
  public int compareTo(Rivals other) {
    return Double.compare(low, other.low);
  }
}
