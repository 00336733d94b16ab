package io.typehl.core.arithmetic;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import java.util.Objects;

/**
 * A persistent sequence of formulas that all hold. {@link Meaning} tells what each says of
 * integers. Two sequences are equal only if they are one object.
 */
public final class Premises {
  private static final Premises NONE = new Premises();

  private final Premises earlier;

  /** A prefix, chosen as in a skew-binary list so that any other is a few hops away. */
  private final Premises shortcut;

  private final Formula last;
  private final int size;

  private Premises() {
    earlier = this;
    shortcut = this;
    last = Formulas.TRUE;
    size = 0;
  }

  private Premises(Premises earlier, Formula last) {
    Premises hop = earlier.shortcut;
    this.earlier = earlier;
    this.shortcut =
        earlier.size - hop.size == hop.size - hop.shortcut.size ? hop.shortcut : earlier;
    this.last = last;
    this.size = earlier.size + 1;
  }

  /** Returns the empty sequence. */
  public static Premises none() {
    return NONE;
  }

  /** Adds a formula at the end, in constant time. */
  public Premises and(Formula formula) {
    return new Premises(this, formula);
  }

  public int size() {
    return size;
  }

  /** Returns all but the last premise, or the empty sequence if there is none. */
  public Premises earlier() {
    return earlier;
  }

  /** Returns the last premise, or truth if there is none. */
  public Formula last() {
    return last;
  }

  /** Returns the premise at a position, counted from 0, in logarithmic time. */
  public Formula get(int position) {
    return prefix(Objects.checkIndex(position, size) + 1).last;
  }

  /** Returns the first so many premises, or all if there are fewer, in logarithmic time. */
  public Premises prefix(int length) {
    Premises prefix = this;
    while (prefix.size > Math.max(length, 0)) {
      prefix = prefix.shortcut.size >= length ? prefix.shortcut : prefix.earlier;
    }
    return prefix;
  }

  /** Whether this sequence is the other, or was made by adding to it. */
  public boolean startsWith(Premises other) {
    return prefix(other.size).equals(other);
  }
}
