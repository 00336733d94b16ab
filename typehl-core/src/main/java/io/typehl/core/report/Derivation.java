package io.typehl.core.report;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.registry.Row;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One use of a rule in a proof, or in a failed attempt at one, with the steps that it rests on.
 * Each part is given as text and as a value, in the program's own names. A tree may be as deep as
 * its function is long, so walk it with a stack of your own.
 */
public interface Derivation {
  /** Returns the name of the rule. */
  String rule();

  /** Returns what the rule was used on, such as a goal, a law row or an instantiation, or "". */
  String detail();

  /** Returns the expression that the step is about, if it is about one. */
  Optional<Expression> expression();

  /** Returns the facts that hold before the step. */
  List<String> before();

  /** Returns the facts of each state that the step may end in. */
  List<List<String>> after();

  /** Returns the steps that this one rests on, in order. */
  List<Derivation> premises();

  /** Tells whether this is the step at which a failed proof stopped. */
  boolean isStuck();

  /** Returns the rule. */
  default Rule kind() {
    for (Rule rule : Rule.values()) {
      if (rule.text().equals(rule())) {
        return rule;
      }
    }
    throw new IllegalStateException("no rule is named " + rule());
  }

  /** Returns the state before the step. The root of a derivation has none. */
  default Optional<TypeState> stateBefore() {
    return Optional.empty();
  }

  /** Returns each state that the step may end in. */
  default List<TypeState> statesAfter() {
    return List.of();
  }

  /**
   * Returns what the step sets out to prove, in the names of {@link #stateBefore}. A name that
   * starts with {@code ?} has yet to be chosen.
   */
  default Optional<Assertion> goal() {
    return Optional.empty();
  }

  /**
   * Returns the case of the callee that a {@link Rule#INSTANTIATE} step chose, in the callee's
   * names.
   */
  default Optional<Specification.Case> chosenCase() {
    return Optional.empty();
  }

  /**
   * Returns what the binders of that case or of a law stand for, by name. A value is a singleton.
   */
  default Map<String, TypeExpression> binders() {
    return Map.of();
  }

  /** Returns the row that the step applies, folds, unfolds, splits or refutes by. */
  default Optional<Row> row() {
    return Optional.empty();
  }

  /** Returns that row, and then the others that the kernel looks up to check this one step. */
  default List<Row> rows() {
    return List.of();
  }

  /**
   * Returns the facts of which {@link #before} is the text. Unlike {@link #stateBefore}, they are
   * all that the proof has learnt, in order, and each value has one name in the whole derivation.
   */
  default List<Assertion> factsBefore() {
    return List.of();
  }

  /** Returns the facts of which {@link #after} is the text. */
  default List<List<Assertion>> factsAfter() {
    return List.of();
  }

  /**
   * Returns what a {@link Rule#LOOP} step added to the written invariant, or the type that a
   * closure was given.
   */
  default Optional<Assertion> inferred() {
    return Optional.empty();
  }

  /** Returns what the whole proof knows around a node of the declaration that was checked. */
  default Optional<Point> stateAt(Expression expression) {
    return Optional.empty();
  }
}
