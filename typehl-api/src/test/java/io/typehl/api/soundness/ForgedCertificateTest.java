package io.typehl.api.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** No edit of a certificate validates a program that goes wrong, or makes the validator fail. */
class ForgedCertificateTest {
  private static final int TWINS = 6;
  private static final int FORGERIES = 9;
  private static final int DONORS = 8;

  private record Exported(String text, CheckResult result, Json certificate) {
    static Exported of(String text) {
      StringBuilder json = new StringBuilder();
      try {
        CheckResult result = Layout.CHECKER.export(Mutator.parse(text), json);
        return new Exported(text, result, Json.read(json.toString()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** Returns an input on which the program certainly goes wrong. */
    Optional<String> counterexample() {
      return result.declarations().stream()
          .map(Witness::counterexample)
          .flatMap(Optional::stream)
          .findFirst();
    }
  }

  private final List<Json> donors = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private int onWrong;
  private int onRight;
  private int survived;

  @Property(seed = "1", tries = 1, shrinking = ShrinkingMode.OFF)
  void whatValidatesDoesNotGoWrong(@ForAll Random source) {
    forge(new Campaign(source).random, 2 * Campaign.ROUNDS, Layout.CHECKER::validate);
    String summary =
        "%s forgeries for wrong programs, %s for right ones, of which %s replay; %s faults"
            .formatted(onWrong, onRight, survived, faults.size());
    System.out.println(summary);
    assertEquals("", String.join("\n\n", faults.subList(0, Math.min(3, faults.size()))));
    assertTrue(onWrong > 0 && survived > 0 && survived < onRight, summary);
  }

  @Test
  void exposesAValidatorThatAcceptsEverything() {
    forge(new Random(1), 1, (program, certificate) -> CheckResult.of(List.of(), List.of()));
    assertFalse(faults.isEmpty());
  }

  private void forge(
      Random random, int rounds, BiFunction<Program, String, CheckResult> validator) {
    for (int round = 0; round < rounds; round++) {
      for (Family family : Campaign.families()) {
        Exported right = Exported.of(family.program(random));
        if (right.result().isVerified() && right.result().assumptions().isEmpty()) {
          donors.add(0, right.certificate());
          donors.subList(Math.min(DONORS, donors.size()), donors.size()).clear();
          forgeFrom(new Dice(random), right, validator);
        }
      }
    }
  }

  /** Edits the proofs of a right program, for itself and for near copies of it that go wrong. */
  private void forgeFrom(
      Dice dice, Exported right, BiFunction<Program, String, CheckResult> validator) {
    List<Exported> targets = new ArrayList<>(List.of(right));
    for (int i = 0; i < TWINS; i++) {
      Exported twin = Exported.of(Mutator.mutate(dice, right.text()));
      twin.counterexample().ifPresent(unused -> targets.add(twin));
    }
    Forger forger = new Forger(dice, dice.oneIn(2) ? donors : List.of(right.certificate()));
    for (Exported target : targets) {
      Program program = Mutator.parse(target.text());
      Optional<String> wrong = target.counterexample();
      for (int i = 0; i < FORGERIES; i++) {
        Json start =
            i % 3 == 2
                ? forger.graft(target.certificate(), right.certificate())
                : right.certificate();
        start = start.copy();
        // Other types would have the whole file refused before any proof is read.
        start.member("program").become(target.certificate().member("program"));
        String forged = (i == 0 && wrong.isPresent() ? start : forger.edit(start)).toString();
        Optional<String> fault;
        try {
          fault = judge(validator.apply(program, forged), wrong);
        } catch (RuntimeException | StackOverflowError crash) {
          fault = Optional.of("thrown: " + crash);
        }
        fault.ifPresent(why -> faults.add(target.text() + "// " + why + "\n" + forged));
      }
    }
  }

  private Optional<String> judge(CheckResult result, Optional<String> wrong) {
    boolean replays =
        result.isVerified()
            || (result.programDiagnostics().isEmpty()
                && result.declarations().stream().allMatch(ForgedCertificateTest::replays));
    onWrong += wrong.isPresent() ? 1 : 0;
    onRight += wrong.isPresent() ? 0 : 1;
    survived += replays && wrong.isEmpty() ? 1 : 0;
    return Witness.internalError(result)
        .or(() -> replays ? wrong.map(input -> "validated, but " + input) : Optional.empty())
        .or(() -> result.isVerified() ? Witness.abort(result) : Optional.empty());
  }

  /** A proof that is refused only for the text beside it counts: an editor could mend that text. */
  private static boolean replays(DeclarationResult result) {
    return result.verdict().isAccepted()
        || (result.verdict() == Verdict.REJECTED
            && result.diagnostics().stream()
                .allMatch(
                    each ->
                        each.message()
                            .matches(
                                ".*(is not what its proof gives|another declaration|its verdict .*|its assumptions .*)")));
  }
}
