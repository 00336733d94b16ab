package io.typehl.core.kernel;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Departure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entailment that a rule needs and cannot decide alone. All but its goals is there to guide the
 * search and to explain a failure.
 *
 * @param code the expression that needs it
 * @param subject the operand, result or exception that it is about
 */
public record Demand(
    Kind kind,
    Goals goals,
    @Nullable Code code,
    @Nullable Term subject,
    Trail trail,
    Setting setting) {
  /** Which premise of which rule it is. */
  public enum Kind {
    OPERAND,
    RIGHT_OPERAND,
    CONDITION,
    CALL,
    READ,
    WRITE,
    /** A write to a field that is neither owned nor shared must be unreachable. */
    RIGHT_TO_WRITE,
    PAYLOAD,
    CAST,
    EXHAUSTIVE,
    UNREACHABLE,
    POSTCONDITION,
    ESCAPE,
    /** Before {@code par}, predicates may be unfolded so that the sides can divide them. */
    DIVISION,
    /** Before paths are joined, a value may be shown to satisfy a predicate, so that it is kept. */
    JOIN,
    /** In a side of {@code par}, a use of a field that is not owned must be unreachable. */
    RACE,
    ESCAPE_FROM_PAR,
    OVERLAP,
    CLAIM
  }

  /**
   * The surroundings of a demand.
   *
   * @param promise the case being checked, as written
   * @param scope the values of the variables in scope; it changes once the demand is answered
   * @param spans for an overlap, the two guards
   * @param rivals in the right side of {@code par}, what the left side uses
   */
  public record Setting(
      @Nullable Signature signature,
      Signature.@Nullable Case promise,
      Substitution scope,
      List<Span> spans,
      List<Departure> rivals) {}
}
