package io.typehl.core.report;

import io.typehl.core.ast.SyntaxError;

/** The cause of a diagnostic. Tools may rely on codes, while the wording of messages may change. */
public enum DiagnosticCode {
  /** The text does not follow the grammar. */
  SYNTAX("syntax"),
  /** A name or an imported file is not declared or cannot be found. */
  UNKNOWN_NAME("unknown-name"),
  /** An arity is wrong, a name is declared twice, or a form is misplaced. */
  MALFORMED("malformed"),
  /** A recursive declaration has no least fixed point that takes values apart. */
  ILL_FOUNDED("ill-founded"),
  /** A negation covers something that sharing a field can change. */
  UNSTABLE("unstable"),
  /** Two guards of one case may hold at once. */
  OVERLAP("overlap"),
  /** A call, operator, read, write or raise may get what it does not accept. */
  PRECONDITION("precondition"),
  /** A match may have no arm for a value. */
  INEXHAUSTIVE("inexhaustive"),
  /** A cast may fail, or is not allowed. */
  CAST("cast"),
  /** An abort may be reached. */
  ABORT("abort"),
  /** The outcome may not meet the postcondition. */
  POSTCONDITION("postcondition"),
  /** Both sides of a par may use one mutable field. */
  RACE("race"),
  /** A lemma, entailment or subtype claim could not be proved. */
  NOT_PROVED("not-proved"),
  /** A limit on size, depth, steps or time was passed. */
  LIMIT("limit"),
  /** No state satisfies a guard, or the assumptions contradict each other. */
  VACUOUS("vacuous"),
  /** The checker failed, or its kernel refused a proof: a fault in TypeHL. */
  INTERNAL("internal"),
  /** An {@code assert} may not hold. */
  ASSERTION("assertion"),
  /** The invariant of a loop may not hold, on entry or after a turn. */
  INVARIANT("invariant"),
  /** A resource may be dropped without being released. */
  LEAK("leak"),
  /** The host's own test of a predicate threw an exception. */
  HOST("host"),
  /** A warning: no value reaches an arm, or a comparison can never hold. */
  DEAD_CODE("dead-code");

  private final String text;

  DiagnosticCode(String text) {
    this.text = text;
  }

  static DiagnosticCode of(SyntaxError.Code code) {
    return switch (code) {
      case SYNTAX -> SYNTAX;
      case UNKNOWN_NAME -> UNKNOWN_NAME;
      case MALFORMED -> MALFORMED;
      case LIMIT -> LIMIT;
    };
  }

  /** Returns the code as reports spell it, such as {@code not-proved}. */
  public String text() {
    return text;
  }
}
