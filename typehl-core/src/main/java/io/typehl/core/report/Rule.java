package io.typehl.core.report;

/** The rule that a step of a {@link Derivation} uses. Later versions may add more. */
public enum Rule {
  /** A body meets each case of a signature. */
  SPEC_CASE("Spec-Case"),
  /** A body meets one case. */
  SPEC_ENS("Spec-Ens"),
  /** An entailment holds. */
  ENTAILS("Entails"),
  /** One type includes another. */
  SUBTYPE("Subtype"),
  /** Facts hold of every instance of a definition. */
  INVARIANTS("Invariants"),
  /** The guards of each signature are disjoint. */
  WELL_FORMED("Well-Formed"),
  /** A name. */
  VAR("Var"),
  /** A literal, or {@code abrt}. */
  VAL("Val"),
  /** A constructor is applied. */
  CONSTR("Constr"),
  /** A {@code let} or a sequence. */
  LET("Let"),
  /** A conditional, or a Boolean operator. */
  IF("If"),
  /** A closure. */
  LAMBDA("Lambda"),
  /** An operator. */
  PRIMITIVE("Primitive"),
  /** A call. */
  CALL("Call"),
  /** A field is read. */
  READ("Read"),
  /** A field is written. */
  WRITE("Write"),
  /** A cast or an annotation. */
  CAST("Cast"),
  /** A cast at run time. */
  GRADUAL_CAST("Gradual-Cast"),
  /** A {@code match} or an {@code is}. */
  MATCH("Match"),
  /** An exception is raised. */
  RAISE("Raise"),
  /** Exceptions are caught. */
  TRY("Try"),
  /** Two expressions run in parallel. */
  PAR("Par"),
  /** A {@code var} gets a value. */
  ASSIGN("Assign"),
  /** An expression ends, or is left by a jump. */
  BLOCK("Block"),
  /** A {@code break}, {@code continue} or {@code return}. */
  JUMP("Jump"),
  /** Something runs on every way out. */
  FINALLY("Finally"),
  /** An {@code assert}. */
  ASSERT("Assert"),
  /** An element is read. */
  INDEX("Index"),
  /** An element is written. */
  STORE("Store"),
  /** A loop keeps its invariant. */
  LOOP("Loop"),
  /** The state entails what is needed. */
  CONSEQ("Conseq"),
  /** A guard is met, and the rest is kept. */
  FRAME("Frame"),
  /** A value has a field. */
  FIELD("Field"),
  /** Two guards exclude each other. */
  DISJOINT("Disjoint"),
  /** The arms leave no value. */
  EXHAUSTIVE("Exhaustive"),
  /** What is owned is unfolded for the sides of {@code par}, or a slice is cut in two. */
  DIVIDE("Divide"),
  /** A path entails what it agrees on with others. */
  JOIN("Join"),
  /** No run comes here. */
  UNREACHABLE("Unreachable"),
  /** The state is contradictory. */
  ABSURD("Absurd"),
  /** A pure goal is decided. */
  DECIDE("Decide"),
  /** A goal is replaced by its definition. */
  FOLD("Fold"),
  /** A known instance is replaced by its definition. */
  UNFOLD("Unfold"),
  /** One alternative of a goal is chosen. */
  PICK("Pick"),
  /** A binder or an existential gets its value. */
  CHOOSE("Choose"),
  /** Something owned meets a goal. */
  TAKE("Take"),
  /** An owned field is shared. */
  SHARE("Share"),
  /** A known type is included in the wanted one. */
  SUBSUME("Subsume"),
  /** An equal value has the type. */
  REWRITE("Rewrite"),
  /** A goal is proved apart. */
  SUBPROOF("Subproof"),
  /** A goal's negation is refuted. */
  REFUTE("Refute"),
  /** A function has a function type. */
  FUNCTION_TYPE("Function-Type"),
  /** The goal is the function type that is being proved. */
  PROMISED("Promised"),
  /** A call's case and binders are chosen. */
  INSTANTIATE("Instantiate"),
  /** A law is applied. */
  LAW("Law"),
  /** A law's right side is assumed. */
  CONCLUDE("Conclude"),
  /** The claim becomes its own hypothesis. */
  INDUCT("Induct"),
  /** A disjunction is split. */
  CASES("Cases"),
  /** One alternative of a split. */
  CASE("Case");

  private final String text;

  Rule(String text) {
    this.text = text;
  }

  /** Returns its name as a derivation shows it. */
  public String text() {
    return text;
  }
}
