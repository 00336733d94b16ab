package io.typehl.core.solver;

import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** An immutable sum of a constant and of multiples of unknowns. */
final class Sum {
  private static final Unknown[] NO_UNKNOWNS = {};
  private static final BigInteger[] NO_COEFFICIENTS = {};
  private static final BigInteger[] UNIT = {BigInteger.ONE};
  private static final BigInteger MINUS_ONE = BigInteger.valueOf(-1);

  // The unknowns ascend, and no coefficient is zero.
  private final Unknown[] unknowns;
  private final BigInteger[] coefficients;
  private final BigInteger offset;
  private int hash;

  /** Takes the first so many terms. */
  Sum(Unknown[] unknowns, BigInteger[] coefficients, int size, BigInteger offset) {
    boolean whole = size == unknowns.length;
    this.unknowns = whole ? unknowns : new Unknown[size];
    this.coefficients = whole ? coefficients : new BigInteger[size];
    this.offset = offset;
    // Until it is optimised, `Arrays.copyOf` makes its array by reflection.
    for (int index = 0; !whole && index < size; index++) {
      this.unknowns[index] = unknowns[index];
      this.coefficients[index] = coefficients[index];
    }
  }

  /** Returns a constant. */
  static Sum constant(BigInteger value) {
    return new Sum(NO_UNKNOWNS, NO_COEFFICIENTS, 0, value);
  }

  static Sum of(Unknown unknown) {
    return new Sum(new Unknown[] {unknown}, UNIT, 1, BigInteger.ZERO);
  }

  /** Adds a sum. */
  Sum plus(Sum other) {
    return plusTimes(BigInteger.ONE, other);
  }

  /** Subtracts a sum. */
  Sum minus(Sum other) {
    return plusTimes(MINUS_ONE, other);
  }

  /** Multiplies by a constant. */
  Sum times(BigInteger factor) {
    if (factor.equals(BigInteger.ONE)) {
      return this;
    }
    BigInteger[] scaled = new BigInteger[size()];
    for (int index = 0; index < scaled.length; index++) {
      scaled[index] = Integers.multiply(coefficients[index], factor);
    }
    return new Sum(
        unknowns,
        scaled,
        factor.signum() == 0 ? 0 : scaled.length,
        Integers.multiply(offset, factor));
  }

  Sum negated() {
    return times(MINUS_ONE);
  }

  /** Returns the sum that is not negative just when this one is. */
  Sum opposite() {
    return negated().withOffset(offset.not());
  }

  Term term() {
    Term term = new Term.Numeral(offset);
    for (int index = 0; index < size(); index++) {
      term = Linear.combine(term, coefficients[index], unknowns[index].term);
    }
    return term;
  }

  /** Returns its value in the model. */
  BigInteger value() {
    BigInteger total = offset;
    for (int index = 0; index < size(); index++) {
      total = total.add(Integers.multiply(coefficients[index], unknowns[index].value));
    }
    return total;
  }

  Sum withOffset(BigInteger value) {
    return value.equals(offset) ? this : new Sum(unknowns, coefficients, size(), value);
  }

  /** Adds a multiple, other than zero, of a sum. */
  Sum plusTimes(BigInteger factor, Sum other) {
    BigInteger total = offset.add(Integers.multiply(factor, other.offset));
    if (other.size() == 0) {
      return withOffset(total);
    }
    Unknown[] merged = new Unknown[size() + other.size()];
    BigInteger[] sums = new BigInteger[merged.length];
    int count = 0;
    int left = 0;
    int right = 0;
    while (left < size() || right < other.size()) {
      int order =
          left == size()
              ? 1
              : right == other.size() ? -1 : unknowns[left].compareTo(other.unknowns[right]);
      merged[count] = order <= 0 ? unknowns[left] : other.unknowns[right];
      BigInteger sum = order <= 0 ? coefficients[left++] : BigInteger.ZERO;
      if (order >= 0) {
        sum = sum.add(Integers.multiply(factor, other.coefficients[right++]));
      }
      if (sum.signum() != 0) {
        sums[count++] = sum;
      }
    }
    return new Sum(merged, sums, count, total);
  }

  Sum mapCoefficients(BiFunction<Unknown, BigInteger, BigInteger> change, BigInteger newOffset) {
    Unknown[] kept = new Unknown[size()];
    BigInteger[] changed = new BigInteger[size()];
    int count = 0;
    for (int index = 0; index < size(); index++) {
      kept[count] = unknowns[index];
      changed[count] = change.apply(unknowns[index], coefficients[index]);
      count += changed[count].signum() == 0 ? 0 : 1;
    }
    return new Sum(kept, changed, count, newOffset);
  }

  /** Returns the terms of some unknowns, without the offset. */
  Sum restrictedTo(Set<Unknown> kept) {
    return mapCoefficients(
        (unknown, coefficient) -> kept.contains(unknown) ? coefficient : BigInteger.ZERO,
        BigInteger.ZERO);
  }

  /** Divides by a positive number, rounding each coefficient and the offset down. */
  Sum dividedBy(BigInteger divisor) {
    if (divisor.equals(BigInteger.ONE)) {
      return this;
    }
    return mapCoefficients(
        (unknown, coefficient) -> Integers.floor(coefficient, divisor),
        Integers.floor(offset, divisor));
  }

  /** Replaces an unknown, though not under quotients, by a sum in which it may occur again. */
  Sum substitute(Unknown unknown, Sum replacement) {
    BigInteger coefficient = coefficientOf(unknown);
    return coefficient.signum() == 0
        ? this
        : plusTimes(coefficient, replacement.minus(of(unknown)));
  }

  /** Returns what an unknown with a unit coefficient equals when this sum is zero. */
  Sum solvedFor(Unknown unknown) {
    return of(unknown).plusTimes(coefficientOf(unknown).negate(), this);
  }

  /** Returns the greatest common divisor of the coefficients. */
  BigInteger content() {
    BigInteger common = BigInteger.ZERO;
    for (BigInteger coefficient : coefficients) {
      if (Integers.isUnit(coefficient)) {
        return BigInteger.ONE;
      }
      common = common.gcd(coefficient);
    }
    return common;
  }

  /** Returns this sum scaled to coprime coefficients, the first positive, without its offset. */
  Sum form() {
    Sum form = withOffset(BigInteger.ZERO).dividedBy(content());
    return coefficients[0].signum() > 0 ? form : form.negated();
  }

  BigInteger evaluate(Valuation values) {
    BigInteger total = offset;
    for (int index = 0; index < size(); index++) {
      total = total.add(Integers.multiply(coefficients[index], values.valueOf(unknowns[index])));
    }
    return total;
  }

  /** Evaluates all but the term of one unknown. */
  BigInteger evaluateWithout(Unknown omitted, Valuation values) {
    return evaluate(unknown -> unknown.equals(omitted) ? BigInteger.ZERO : values.valueOf(unknown));
  }

  int size() {
    return unknowns.length;
  }

  /** Returns the steps that one pass over this sum takes, which grow with its numbers too. */
  long cost() {
    long words = (offset.bitLength() + (size() == 0 ? 0L : coefficients[0].bitLength())) / 128;
    return (1 + size() / 4) * (1 + words + words * words / 16);
  }

  List<Unknown> unknowns() {
    return Arrays.asList(unknowns);
  }

  Unknown unknown(int index) {
    return unknowns[index];
  }

  BigInteger coefficient(int index) {
    return coefficients[index];
  }

  BigInteger coefficientOf(Unknown unknown) {
    int index = Arrays.binarySearch(unknowns, unknown);
    return index < 0 ? BigInteger.ZERO : coefficients[index];
  }

  BigInteger offset() {
    return offset;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sum sum
        && offset.equals(sum.offset)
        && Arrays.equals(unknowns, sum.unknowns)
        && Arrays.equals(coefficients, sum.coefficients);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      int mixed = offset.hashCode();
      for (int index = 0; index < size(); index++) {
        mixed = (mixed + unknowns[index].hashCode()) * 0x9E3779B1 + coefficients[index].hashCode();
      }
      hash = mixed;
    }
    return hash;
  }
}
