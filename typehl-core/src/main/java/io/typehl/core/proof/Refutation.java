package io.typehl.core.proof;

import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.List;

/**
 * A step of a proof about integers, with the steps that it follows from. A step concludes a formula
 * under some assumptions; it refutes the premises if it concludes a false bound under none. A
 * <em>bound</em> is {@code 0 <= t}, and it is <em>false</em> if {@code t} is a negative constant.
 *
 * <p>Steps are compared by identity. A lemma is one step that several others follow from, so a
 * refutation is an acyclic graph, which may be deep: walk it with a stack and a visited set.
 */
public final class Refutation {
  /** How a step concludes. Each has the assumptions of the steps it follows from, unless stated. */
  public enum Rule {
    /** The premise whose position is the one number. */
    PREMISE,
    /** From one step, its part whose index is the one number. */
    PART,
    /** From bounds, their sum, each multiplied by its own number, which is not negative. */
    SUM,
    /** From one bound, that bound over the one number, which divides its coefficients. */
    CUT,
    /** The definition of the one term. */
    DEFINITION,
    /** The sign of the product of the two terms. */
    PRODUCT,
    /** The bound {@code 0 <= t} on the one term, assuming just that. */
    ASSUME,
    /** From a false bound, {@code 0 <= -t - 1} for the one term. It discharges {@code 0 <= t}. */
    OTHERWISE,
    /** From a disjunction, the alternative whose index is the one number, assuming just that. */
    CASE,
    /**
     * From a disjunction and then a false bound for each alternative, a false bound. It discharges
     * each alternative from its own step.
     */
    CASES
  }

  private final Rule rule;
  private final List<Refutation> from;
  private final List<BigInteger> numbers;
  private final List<Term> terms;

  /** Makes a step, which need not be a right one. */
  public Refutation(Rule rule, List<Refutation> from, List<BigInteger> numbers, List<Term> terms) {
    this.rule = rule;
    this.from = List.copyOf(from);
    this.numbers = List.copyOf(numbers);
    this.terms = List.copyOf(terms);
  }

  public Rule rule() {
    return rule;
  }

  public List<Refutation> from() {
    return from;
  }

  public List<BigInteger> numbers() {
    return numbers;
  }

  public List<Term> terms() {
    return terms;
  }
}
