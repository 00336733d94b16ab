package io.typehl.api.render;

import io.typehl.core.report.DiagnosticCode;

/** What a diagnostic code means: a title, a sentence on its cause, and one on its usual remedy. */
record CodeDescription(String title, String cause, String remedy) {
  static CodeDescription of(DiagnosticCode code) {
    return switch (code) {
      case SYNTAX ->
          new CodeDescription(
              "Syntax error",
              "The text does not follow the grammar, or is in no known encoding.",
              "Correct the text at the marked place.");
      case UNKNOWN_NAME ->
          new CodeDescription(
              "Unknown name",
              "A name is not declared, or an imported file cannot be read.",
              "Correct the spelling, or declare or import the name.");
      case MALFORMED ->
          new CodeDescription(
              "Malformed declaration",
              "An arity is wrong, a name is declared twice, or a form is misplaced.",
              "Compare the use with the declaration, or rename one of the two.");
      case ILL_FOUNDED ->
          new CodeDescription(
              "Ill-founded recursion",
              "A recursive declaration is not well founded.",
              "Put the recursion under a constructor, and outside any negation.");
      case UNSTABLE ->
          new CodeDescription(
              "Unstable negation",
              "A negation covers something that sharing a field can change.",
              "Negate the constructor alone.");
      case OVERLAP ->
          new CodeDescription(
              "Overlapping guards",
              "Two guards of one case may hold at once.",
              "Narrow one guard, or write _ for the last.");
      case PRECONDITION ->
          new CodeDescription(
              "Unmet precondition",
              "An operation may get what it does not accept.",
              "Test the value first, or strengthen the function's guard.");
      case INEXHAUSTIVE ->
          new CodeDescription(
              "Inexhaustive match",
              "A match may have no arm for a value.",
              "Add the missing arm, or narrow the type of the value.");
      case CAST ->
          new CodeDescription(
              "Unproved cast",
              "A cast may fail, or is not allowed.",
              "Test the value first, or declare it with ? and cast it with as?.");
      case ABORT ->
          new CodeDescription(
              "Reachable abort",
              "An abort may be reached.",
              "Exclude the path in the function's guard, or return a value on it.");
      case POSTCONDITION ->
          new CodeDescription(
              "Unmet postcondition",
              "The outcome may not meet the postcondition.",
              "Correct the body, weaken the postcondition or strengthen the guard.");
      case RACE ->
          new CodeDescription(
              "Data race",
              "Both sides of a par may use one mutable field.",
              "Give each side of the par fields of its own.");
      case NOT_PROVED ->
          new CodeDescription(
              "Unproved claim",
              "A claim could not be proved, or a certificate was refused.",
              "Correct the claim, or state a lemma that it follows from.");
      case LIMIT ->
          new CodeDescription(
              "Limit reached",
              "A limit on size, depth, steps, time or memory was passed.",
              "Split the declaration, state an intermediate fact, or raise the limit.");
      case VACUOUS ->
          new CodeDescription(
              "Vacuous proof",
              "No state satisfies a guard, or an assumption may make live code count as dead.",
              "Check that real values can meet the guard, and that the assumption is true.");
      case ASSERTION ->
          new CodeDescription(
              "Unproved assertion",
              "An assert may not hold.",
              "Correct the assertion, or state an intermediate fact before it.");
      case INVARIANT ->
          new CodeDescription(
              "Unproved invariant",
              "The invariant of a loop may not hold, on entry or after a turn.",
              "Correct the invariant, or add the fact that a turn needs to keep it.");
      case LEAK ->
          new CodeDescription(
              "Resource not released",
              "A path may drop something that must be released.",
              "Release it on every path, in a finally if need be, or promise it to the caller.");
      case HOST ->
          new CodeDescription(
              "Fault in the host",
              "The host's own test of a predicate threw an exception.",
              "Make the test give its objection as a result.");
      case DEAD_CODE ->
          new CodeDescription(
              "Dead code",
              "No value reaches an arm, or a comparison can never hold.",
              "Correct the pattern or the comparison, or remove it.");
      case INTERNAL ->
          new CodeDescription(
              "Fault in TypeHL",
              "The checker failed, or its kernel refused a proof.",
              "Report it, with the program.");
    };
  }
}
