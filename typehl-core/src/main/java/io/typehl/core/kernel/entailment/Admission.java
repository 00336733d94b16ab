package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Sorts;
import io.typehl.core.logic.Stability;
import io.typehl.core.state.State;

/** Holds whatever a proof supplies to the conditions that elaboration holds a program's text to. */
public final class Admission {
  private Admission() {}

  /** Whether a phrase is well sorted, is in scope, and stays true once it is true (rule 5). */
  public static boolean admits(State state, Phrase phrase) {
    return Sorts.isWellSorted(phrase)
        && (phrase.isGround() || state.hasInScope(FreeVariables.of(phrase)))
        && Stability.isMonotone(phrase);
  }

  /** Returns the phrase, or throws {@link Refusal}. It may mention placeholders. */
  static <P extends Phrase> P open(State state, P phrase) {
    Refusal.unless(
        admits(state, phrase), "a phrase that is not in scope, well-formed and stable enough");
    return phrase;
  }

  /** Returns the phrase, or throws {@link Refusal}. */
  public static <P extends Phrase> P closed(State state, P phrase) {
    Refusal.unless(!phrase.mentionsPlaceholder(), "a placeholder that is not in scope here");
    return open(state, phrase);
  }
}
