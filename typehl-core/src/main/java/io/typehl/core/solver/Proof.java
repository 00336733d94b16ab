package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Term;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Refutation.Rule;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A step of a refutation, with what the search must know of it: what it rests on. */
final class Proof {
  /** Concludes {@code 0 <= 0}. */
  static final Proof TRIVIAL =
      new Proof(new Refutation(Rule.SUM, List.of(), List.of(), List.of()), 0, Set.of(), List.of());

  final Refutation step;

  /** It uses only the first so many premises. */
  final int depth;

  // Its assumptions are its own and those that it inherits. They are gathered only for a conflict.
  private final Set<Assumption> own;
  private final List<Proof> inherited;

  private Proof(Refutation step, int depth, Set<Assumption> own, List<Proof> inherited) {
    this.step = step;
    this.depth = depth;
    this.own = own;
    this.inherited = inherited;
  }

  static Proof premise(int position) {
    Refutation step = new Refutation(Rule.PREMISE, List.of(), index(position), List.of());
    return new Proof(step, position + 1, Set.of(), List.of());
  }

  static Proof definition(Term term) {
    Refutation step = new Refutation(Rule.DEFINITION, List.of(), List.of(), List.of(term));
    return new Proof(step, 0, Set.of(), List.of());
  }

  static Proof product(List<Term> factors) {
    Refutation step = new Refutation(Rule.PRODUCT, List.of(), List.of(), factors);
    return new Proof(step, 0, Set.of(), List.of());
  }

  static Proof assume(Term term, Assumption assumption) {
    Refutation step = new Refutation(Rule.ASSUME, List.of(), List.of(), List.of(term));
    return new Proof(step, 0, Set.of(assumption), List.of());
  }

  Proof part(int index) {
    return follow(Rule.PART, index(index));
  }

  Proof cut(BigInteger divisor) {
    return follow(Rule.CUT, List.of(divisor));
  }

  private Proof follow(Rule rule, List<BigInteger> numbers) {
    Refutation next = new Refutation(rule, List.of(step), numbers, List.of());
    return new Proof(next, depth, Set.of(), isClosed() ? List.of() : List.of(this));
  }

  /** Adds a multiple of this bound to a multiple of another. */
  Proof sum(BigInteger factor, BigInteger otherFactor, Proof other) {
    return new Proof(
        new Refutation(
            Rule.SUM, List.of(step, other.step), List.of(factor, otherFactor), List.of()),
        Math.max(depth, other.depth),
        Set.of(),
        isClosed() && other.isClosed() ? List.of() : List.of(this, other));
  }

  /** Assumes an alternative of this disjunction. */
  Proof alternative(int index, Assumption assumption) {
    Refutation next = new Refutation(Rule.CASE, List.of(step), index(index), List.of());
    return new Proof(next, depth, Set.of(assumption), List.of());
  }

  /** Concludes from this contradiction that an assumed bound fails. */
  Proof otherwise(Term term, Assumption assumption, Budget budget) {
    Set<Assumption> rest = assumptions(budget);
    rest.remove(assumption);
    Refutation next = new Refutation(Rule.OTHERWISE, List.of(step), List.of(), List.of(term));
    return new Proof(next, depth, rest, List.of());
  }

  /** Concludes a contradiction from one for each case of this disjunction. */
  Proof cases(List<? extends Assumption> cases, List<Proof> contradictions, Budget budget) {
    List<Refutation> from = new ArrayList<>(List.of(step));
    Set<Assumption> all = assumptions(budget);
    int deepest = depth;
    for (int index = 0; index < cases.size(); index++) {
      Proof contradiction = contradictions.get(index);
      Set<Assumption> rest = contradiction.assumptions(budget);
      rest.remove(cases.get(index));
      all.addAll(rest);
      from.add(contradiction.step);
      deepest = Math.max(deepest, contradiction.depth);
    }
    return new Proof(
        new Refutation(Rule.CASES, from, List.of(), List.of()), deepest, all, List.of());
  }

  /** Returns a new set of the assumptions that it rests on. */
  Set<Assumption> assumptions(Budget budget) {
    Set<Assumption> found = new LinkedHashSet<>();
    Set<Proof> seen = new HashSet<>();
    Deque<Proof> waiting = new ArrayDeque<>(List.of(this));
    while (!waiting.isEmpty()) {
      Proof proof = waiting.pop();
      if (!proof.isClosed() && seen.add(proof)) {
        budget.spend(1L + proof.own.size() / 16);
        found.addAll(proof.own);
        waiting.addAll(proof.inherited);
      }
    }
    return found;
  }

  private boolean isClosed() {
    return own.isEmpty() && inherited.isEmpty();
  }

  private static List<BigInteger> index(int index) {
    return List.of(BigInteger.valueOf(index));
  }
}
