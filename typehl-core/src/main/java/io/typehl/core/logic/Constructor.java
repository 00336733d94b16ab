package io.typehl.core.logic;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constructor, known by its name and arity. Fields count from 0 here, and from 1 in text. */
public final class Constructor {
  /** The built-in {@code Ref(mut T)}. */
  public static final Constructor REF = new Constructor("Ref", List.of(true));

  /**
   * Builds arrays. Its one field stands for all their elements, and has no position in a program.
   */
  public static final Constructor ARRAY = new Constructor("Array", List.of(true), true);

  private static final String TUPLE = "";

  private final String name;
  private final List<Boolean> mutable;
  private final boolean cell;
  private final boolean reserved;

  /** The type of every value that it builds. */
  public final Type.Construct whole;

  /** Makes a constructor with a field for each flag, which is {@code mut} where that is true. */
  public Constructor(String name, List<Boolean> mutable) {
    this(name, mutable, false);
  }

  private Constructor(String name, List<Boolean> mutable, boolean reserved) {
    this.reserved = reserved;
    this.name = name;
    this.mutable = List.copyOf(mutable);
    this.cell = mutable.contains(true);
    List<Type> fields = Lists.map(mutable, field -> field ? Types.UNSPECIFIED : Types.ANY);
    this.whole = new Type.Construct(this, List.copyOf(fields));
  }

  public static Constructor tuple(int arity) {
    return reserved(TUPLE, arity);
  }

  /** Returns an immutable constructor that differs from all that a program can declare. */
  public static Constructor reserved(String name, int arity) {
    return new Constructor(name, Collections.nCopies(arity, false), true);
  }

  public boolean isReserved() {
    return reserved;
  }

  public boolean isTuple() {
    return reserved && name.equals(TUPLE);
  }

  /** Whether a program can read a field at this position. */
  public boolean hasField(int field) {
    return field >= 0 && field < arity() && !equals(ARRAY);
  }

  public String name() {
    return name;
  }

  public int arity() {
    return mutable.size();
  }

  public boolean isMutable(int field) {
    return mutable.get(field);
  }

  /** Whether it has a {@code mut} field, and so allocates a cell. */
  public boolean isCell() {
    return cell;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Constructor that
            && name.equals(that.name)
            && reserved == that.reserved
            && mutable.equals(that.mutable));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
