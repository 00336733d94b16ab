package io.typehl.core.problem;

import io.typehl.core.report.DiagnosticCode;

/** A way for a declaration to be ill formed. A comment lists the details that go with one. */
public enum Problem {
  /** At the syntax error, whose own code counts. */
  UNREADABLE(DiagnosticCode.SYNTAX),
  /** What was thrown. */
  TOO_LARGE(DiagnosticCode.LIMIT),
  /** The earlier declaration. */
  DUPLICATE(DiagnosticCode.MALFORMED),
  BUILT_IN(DiagnosticCode.MALFORMED),
  /** The place of the other. */
  TYPE_AND_CONSTRUCTOR(DiagnosticCode.MALFORMED),
  /** The place of the first. */
  OTHER_MUT_FIELDS(DiagnosticCode.MALFORMED),
  /** The earlier name; as a doubt, all the names that must differ. */
  BOUND_TWICE(DiagnosticCode.MALFORMED),
  NO_FUNCTION(DiagnosticCode.UNKNOWN_NAME),
  /** The arity. */
  NO_CONSTRUCTOR(DiagnosticCode.UNKNOWN_NAME),
  /** The arity. */
  NO_TYPE(DiagnosticCode.UNKNOWN_NAME),
  NO_EXCEPTION(DiagnosticCode.UNKNOWN_NAME),
  NO_CLASS(DiagnosticCode.UNKNOWN_NAME),
  /** How many are taken, and how many given. */
  ARGUMENT_COUNT(DiagnosticCode.MALFORMED),
  /** How many are taken. */
  BINDER_COUNT(DiagnosticCode.MALFORMED),
  /** The binder's name. */
  OPERATOR_EXPECTED(DiagnosticCode.MALFORMED),
  /** The function's name. */
  VALUE_EXPECTED(DiagnosticCode.MALFORMED),
  /** The class's name. */
  MIXED_INSTANCES(DiagnosticCode.MALFORMED),
  OUTCOME_AS_TYPE(DiagnosticCode.MALFORMED),
  OWNERSHIP_IN_TYPE(DiagnosticCode.MALFORMED),
  /** The names of the subject and the predicate. */
  OWNERSHIP_IN_PURE_PREDICATE(DiagnosticCode.MALFORMED),
  /** The type. It is only ever a doubt. */
  MAY_HOLD_CELL(DiagnosticCode.MALFORMED),
  /** The subject's name. */
  MISPLACED_UNIQUE(DiagnosticCode.MALFORMED),
  FIELD_ZERO(DiagnosticCode.MALFORMED),
  CELL_IN_TERM(DiagnosticCode.MALFORMED),
  NO_FIELD(DiagnosticCode.UNKNOWN_NAME),
  /** The fields that are given. */
  NO_SUCH_FIELDS(DiagnosticCode.MALFORMED),
  /** The place of the first. */
  OTHER_FIELD_NAMES(DiagnosticCode.MALFORMED),
  NOT_A_VAR(DiagnosticCode.MALFORMED),
  ASSIGNED_IN_PAR(DiagnosticCode.MALFORMED),
  /** The name in an assignment. */
  CAPTURED_VAR(DiagnosticCode.MALFORMED),
  NO_TARGET(DiagnosticCode.MALFORMED),
  /** What the name means. */
  NOT_A_MEASURE(DiagnosticCode.MALFORMED),
  MEASURE_SIGNATURE(DiagnosticCode.MALFORMED),
  EFFECT_IN_MEASURE(DiagnosticCode.MALFORMED),
  CYCLIC_DOMAIN(DiagnosticCode.ILL_FOUNDED),
  NO_HANDLER(DiagnosticCode.MALFORMED),
  /** The form that forbids names. */
  NAME_IN_TEST(DiagnosticCode.MALFORMED),
  BOUND_ON_ONE_SIDE(DiagnosticCode.MALFORMED),
  /** The arity. */
  NO_TEST(DiagnosticCode.UNKNOWN_NAME),
  /** The name of the {@code data} type. */
  DEEP_DATA_PATTERN(DiagnosticCode.MALFORMED),
  /** This and the next four: the negation. */
  NEGATED_OWNERSHIP(DiagnosticCode.UNSTABLE),
  NEGATED_FIELD(DiagnosticCode.UNSTABLE),
  NEGATED_FUNCTION(DiagnosticCode.UNSTABLE),
  NEGATED_DEFINITION(DiagnosticCode.UNSTABLE),
  NEGATED_VARIABLE(DiagnosticCode.UNSTABLE),
  /** The name in the class's declaration. */
  NEGATED_CLASS(DiagnosticCode.UNSTABLE),
  /** This and the next two: the declaration, and the next one on the cycle. */
  CYCLIC_CLASS(DiagnosticCode.ILL_FOUNDED),
  NEGATIVE_CYCLE(DiagnosticCode.ILL_FOUNDED),
  UNGUARDED_CYCLE(DiagnosticCode.ILL_FOUNDED),
  /** The case with the guard {@code _}. */
  GUARD_AFTER_DEFAULT(DiagnosticCode.OVERLAP),
  ONLY_EXCLUDED_CASES(DiagnosticCode.ABORT),
  /** The operand's code, and the optional local that it names. It is only ever a doubt. */
  NOT_GRADUAL(DiagnosticCode.CAST),
  /** The exceptions that only the left side allows; if there is none, it is an abort. */
  WIDER_OUTCOME(DiagnosticCode.NOT_PROVED);

  private final DiagnosticCode code;

  Problem(DiagnosticCode code) {
    this.code = code;
  }

  public DiagnosticCode code() {
    return code;
  }
}
