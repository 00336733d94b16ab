package io.typehl.core.kernel.program;

import io.typehl.core.ast.Span;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entailment that a rule needs and cannot decide alone. All but its goals is there to guide the
 * search and to explain a failure.
 *
 * @param code the expression that needs it
 * @param subject the operand, result or exception that it is about
 * @param spans for an overlap, the two guards
 */
public record Demand(
    Kind kind,
    Goals goals,
    @Nullable Code code,
    @Nullable Term subject,
    Path path,
    List<Span> spans) {
  static Demand of(Path path, Goals goals, Kind kind, Code site, @Nullable Term subject) {
    return new Demand(kind, goals.at(site), site, subject, path, List.of());
  }

  /**
   * Whether the rule does without a proof: a read of an element that is not owned gives anything.
   */
  public boolean isOptional() {
    return kind == Kind.ELEMENT && code instanceof Code.Index;
  }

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
    ASSERTION,
    INVARIANT_ON_ENTRY,
    INVARIANT_AFTER_TURN,
    /** The subject is an array, and the index is within it. */
    INDEX,
    /** An element that is not shared is owned. A read may do without a proof. */
    ELEMENT,
    EXHAUSTIVE,
    UNREACHABLE,
    POSTCONDITION,
    ESCAPE,
    /** An unchecked exception leaves with no resources but those that are borrowed. */
    RELEASE,
    /**
     * Before {@code par}, predicates may be unfolded so that the sides can divide them. Before a
     * closure is made, the cells that it uses may be shared.
     */
    DIVISION,
    /** Each of the paths that are joined must entail what they are to agree on. */
    JOIN,
    /** In a side of {@code par}, a use of a field that is not owned must be unreachable. */
    RACE,
    ESCAPE_FROM_PAR,
    OVERLAP,
    CLAIM
  }
}
