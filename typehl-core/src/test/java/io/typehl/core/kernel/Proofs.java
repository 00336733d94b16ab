package io.typehl.core.kernel;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.subtyping.Subtyping;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;

/** Gives hand-written proofs to the validator. A short step works on the first goal. */
final class Proofs {
  static final Step DECIDE = new Step.Decide(0);
  static final Step FOLD = new Step.Fold(0);
  static final Step SHARE = new Step.Share(0);
  static final Step ABSURD = new Step.Absurd();
  static final Step CONCLUDE = new Step.Conclude();

  private Proofs() {}

  static Proof proof(Step... steps) {
    return new Proof(List.of(steps));
  }

  static Step take(int chunk) {
    return new Step.Take(0, chunk);
  }

  static Step pick(int alternative) {
    return new Step.Pick(0, alternative);
  }

  /** Gives the first placeholder a value. */
  static Step choose(Term witness) {
    return new Step.Choose(Phrases.value(Binder.FIRST_PLACEHOLDER), new Type.Singleton(witness));
  }

  static Step cases(Step.Split split, Proof... cases) {
    return new Step.Cases(split, List.of(cases));
  }

  static Step expand(Proof... premises) {
    return new Step.Expand(0, List.of(premises));
  }

  static Step call(int option, Type... instantiation) {
    return new Step.Call(option, 0, List.of(instantiation));
  }

  static Step apply(Step.Row row, Term... values) {
    return new Step.Apply(row, Arrays.stream(values).map(Phrases::only).toList());
  }

  static Obligations validate(Obligation obligation, Theory theory, Certificate certificate) {
    Budget budget = Budget.of(1_000_000);
    return Validator.validate(obligation, theory, certificate, new Subtyping(budget), budget);
  }

  static Obligations validate(Theory theory, Claim claim, Step... steps) {
    return validate(
        new Obligation.Entailment(claim), theory, new Certificate(List.of(proof(steps)), Map.of()));
  }

  static void assertAccepted(Claim claim, Step... steps) {
    assertDoesNotThrow(() -> validate(Theory.empty(), claim, steps));
  }

  /**
   * The reason is part of the refusal's message, so that a slip in the test does not pass for one.
   */
  static void assertRefused(String reason, Claim claim, Step... steps) {
    assertRefusal(reason, () -> validate(Theory.empty(), claim, steps));
  }

  static void assertRefusal(String reason, Executable validation) {
    String message = String.valueOf(assertThrows(Refusal.class, validation).getMessage());
    assertTrue(message.contains(reason), message);
  }
}
