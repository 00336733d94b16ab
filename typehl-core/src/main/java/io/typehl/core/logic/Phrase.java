package io.typehl.core.logic;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Set;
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
    for (int i = 0; i < children.size(); i++) {
      sum = (isOrdered() ? 31 * sum : sum) + children.get(i).hash;
      all |= children.get(i).mentions;
    }
    for (int i = 0; i < bound.size(); i++) {
      checkArgument(bound.get(i).isLocal(), "only a local variable can be bound");
      all |= ((Phrase) bound.get(i).bound()).mentions;
    }
    this.hash = Integer.rotateLeft((sum + seed) * 0x9E3779B9, 15);
    this.label = label;
    this.children = children;
    this.bound = bound;
    this.mentions = all;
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

  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof Phrase that
        && hash == that.hash
        && getClass() == that.getClass()
        && label.equals(that.label))) {
      return false;
    }
    if (!bound.equals(that.bound)) {
      return equalsOnceRenamed(that);
    }
    return children.equals(that.children)
        || (!isOrdered()
            && children.containsAll(that.children)
            && that.children.containsAll(children));
  }

  /** With the same free variables on both sides, none of these binders is free in the other. */
  private boolean equalsOnceRenamed(Phrase that) {
    if (bound.size() != that.bound.size() || !Set.copyOf(free()).equals(Set.copyOf(that.free()))) {
      return false;
    }
    Bindings renaming = new Bindings();
    for (int i = 0; i < bound.size(); i++) {
      if (!bound.get(i).rangesLike(that.bound.get(i).copy(renaming))) {
        return false;
      }
      renaming.bind(that.bound.get(i), (Phrase) bound.get(i));
    }
    return children.equals(renaming.applyToAll(that.children));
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
