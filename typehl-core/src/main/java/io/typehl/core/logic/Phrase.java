package io.typehl.core.logic;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A tree of the logic: a label, children, and the variables that it binds in them. Two phrases are
 * equal if they differ only in what they call the variables that they bind.
 *
 * <p>Each form hands its children to this class, so {@link FreeVariables} and equality see all of
 * them. A pass that must know what a form means switches on {@code form()}, with no default.
 */
public abstract sealed class Phrase implements Origin
    permits Term, Type, Formula, Signature, Signature.Case, Claim {
  static final int TERM_VARIABLE = 1;
  static final int TYPE_VARIABLE = 2;
  static final int PLACEHOLDER = 4;
  static final int APPLICATION = 8;

  /** The other bits of {@link #mentions}. Each variable sets one, the same for equal variables. */
  static final int VARIABLES = ~15;

  /** It is the same under any renaming of bound variables. */
  final int hash;

  private final Object label;
  private final List<? extends Phrase> children;
  private final List<? extends Binder> bound;
  final int mentions;
  private @Nullable List<Binder> free;

  Phrase(
      int seed,
      Object label,
      List<? extends Phrase> children,
      List<? extends Binder> bound,
      int own) {
    int sum = 0;
    int all = own;
    int factor = isOrdered() ? 31 : 1;
    for (int i = 0, count = children.size(); i < count; i++) {
      Phrase child = children.get(i);
      sum = factor * sum + child.hash;
      all |= child.mentions;
    }
    for (int i = 0, count = bound.size(); i < count; i++) {
      checkArgument(bound.get(i).isLocal(), "only a local variable can be bound");
      all |= ((Phrase) bound.get(i).bound()).mentions;
    }
    this.hash = Integer.rotateLeft((sum + seed) * 0x9E3779B9, 15);
    this.label = label;
    this.children = children;
    this.bound = bound;
    this.mentions = all;
  }

  /** Returns what a variable of a sort mentions. Local ones have bits of their own. */
  static int mentioning(int sort, int id, String name) {
    int bit = id == Binder.LOCAL ? 4 + (name.hashCode() & 15) : 20 + id % 12;
    return sort | (1 << bit) | (id >= Binder.FIRST_PLACEHOLDER ? PLACEHOLDER : 0);
  }

  public final List<? extends Phrase> children() {
    return children;
  }

  /** Returns the variables that it binds. The bound of each may mention those before it. */
  public final List<? extends Binder> binds() {
    return bound;
  }

  /** Whether a term variable, free or bound, may occur in it. */
  public final boolean mentionsTerms() {
    return (mentions & TERM_VARIABLE) != 0;
  }

  public final boolean mentionsPlaceholder() {
    return (mentions & PLACEHOLDER) != 0;
  }

  public final boolean mentionsApplication() {
    return (mentions & APPLICATION) != 0;
  }

  /** Whether no variable of either sort, free or bound, and no application occurs in it. */
  public final boolean isGround() {
    return mentions == 0;
  }

  /** Returns the free variables of a phrase that binds some. */
  final List<Binder> free() {
    List<Binder> known = free;
    if (known == null) {
      known = FreeVariables.under(this);
      free = known;
    }
    return known;
  }

  /** Whether the order of its children matters. */
  boolean isOrdered() {
    return true;
  }

  /** Returns what it says of a child beside the child itself: in a sum, the coefficient. */
  @Nullable Object weight(int child) {
    return null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Phrase that && isAlike(that, null));
  }

  /** Two variables that stand at one place in the phrases being compared, and those around them. */
  private record Twins(Binder mine, Binder theirs, @Nullable Twins outer) {}

  /** A variable is alike to the twin of its nearest binder, and a free one only to itself. */
  private static boolean areAlike(Phrase one, Phrase other, @Nullable Twins twins) {
    if (twins == null || one.isGround()) {
      return one.equals(other);
    }
    if (!(one instanceof Binder)) {
      return one.isAlike(other, twins);
    }
    boolean mine = one.equals(twins.mine);
    boolean theirs = other.equals(twins.theirs);
    return (mine || theirs) ? mine && theirs : areAlike(one, other, twins.outer);
  }

  private boolean isAlike(Phrase that, @Nullable Twins outer) {
    if (hash != that.hash || getClass() != that.getClass() || !label.equals(that.label)) {
      return false;
    }
    int count = children.size();
    int binders = bound.size();
    boolean alike = binders == that.bound.size() && count == that.children.size();
    Twins twins = outer;
    for (int i = 0; alike && i < binders && (outer != null || !bound.equals(that.bound)); i++) {
      Binder mine = bound.get(i);
      Binder theirs = that.bound.get(i);
      alike = mine.rangesLike(theirs) && areAlike(mine.bound(), theirs.bound(), twins);
      twins = new Twins(mine, theirs, twins);
    }
    for (int i = 0; alike && i < count; i++) {
      if (!areAlike(that, i, i, twins)) {
        return !isOrdered() && isPermutation(that, i, twins);
      }
    }
    return alike;
  }

  private boolean areAlike(Phrase that, int mine, int theirs, @Nullable Twins twins) {
    return areAlike(children.get(mine), that.children.get(theirs), twins)
        && Objects.equals(weight(mine), that.weight(theirs));
  }

  /** Whether the children from some index on can be paired off. */
  private boolean isPermutation(Phrase that, int first, @Nullable Twins twins) {
    BitSet paired = new BitSet();
    for (int mine = first; mine < children.size(); mine++) {
      int theirs = paired.nextClearBit(first);
      while (theirs < children.size() && !areAlike(that, mine, theirs, twins)) {
        theirs = paired.nextClearBit(theirs + 1);
      }
      if (theirs == children.size()) {
        return false;
      }
      paired.set(theirs);
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return getClass().getSimpleName() + ":" + label + (children.isEmpty() ? "" : children);
  }
}
