package io.typehl.api.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Program;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.limit.Budget;
import io.typehl.core.monitor.Counterexamples;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import org.junit.jupiter.api.Test;

/** Whatever verifies does not abort or break its postcondition. See docs/testing.md. */
class SoundnessTest {
  private static final int TRIES = 200;
  private static final int FAULTS_SHOWN = 20;
  private static final int ROUNDS = Integer.getInteger("typehl.soundness.rounds", 1);
  private static final long SEED = Long.getLong("typehl.soundness.seed", 0);

  private static final class Tally {
    int programs;
    int verified;
    int exercised;
    long runs;
  }

  private final Map<Family, Tally> tallies = new EnumMap<>(Family.class);
  private int examined;
  private int faults;

  @Property(seed = "1", tries = TRIES, shrinking = ShrinkingMode.OFF)
  void whatVerifiesDoesNotGoWrong(@ForAll Random source) {
    Random random = new Random(source.nextLong() + SEED);
    for (int round = 0; round < ROUNDS; round++) {
      for (Family family : Family.values()) {
        String text = family.program(random);
        Examination examination = Examination.of(text);
        if (!examination.fault().isEmpty() && ++faults <= FAULTS_SHOWN) {
          System.out.println(Examination.minimise(text));
        }
        Tally tally = tallies.computeIfAbsent(family, unused -> new Tally());
        tally.programs++;
        tally.verified += examination.verified() ? 1 : 0;
        tally.exercised += examination.runs() > 0 ? 1 : 0;
        tally.runs += examination.runs();
        if (++examined % 10_000 == 0) {
          System.out.println(examined + " programs so far");
        }
      }
    }
  }

  /** The property says nothing unless many programs verify and run, and many do not verify. */
  @AfterProperty
  void findsNoFaultAndIsNotVacuous() {
    tallies.forEach(
        (family, tally) -> {
          String summary =
              String.format(
                  Locale.ROOT,
                  "%s: %d programs, %d verified, %d of those run, on %d inputs",
                  family,
                  tally.programs,
                  tally.verified,
                  tally.exercised,
                  tally.runs);
          System.out.println(summary);
          assertTrue(
              100L * tally.exercised >= (long) family.leastPercentVerified * tally.programs,
              summary);
          assertTrue(tally.verified <= tally.programs * 0.9, summary);
        });
    assertEquals(0, faults, "programs that verified and went wrong, or gave an internal error");
  }

  @Test
  void noHazardThatVerifiesGoesWrong() throws IOException {
    Program program = TypeHL.read(Family.HAZARDS);
    Counterexamples search = new Counterexamples(Executable.of(program));
    CheckResult result = TypeHL.check(program);
    for (DeclarationResult each : result.declarations()) {
      if (each.verdict().isAccepted()) {
        assertEquals(List.of(), search.find(each.declaration(), Budget.of(10_000)), each.name());
      }
    }
    assertFalse(result.toString().contains("error[internal]"));
    assertTrue(result.count(Verdict.VERIFIED) > 50 && result.count(Verdict.REJECTED) > 80);
  }

  @Test
  void everyFamilyExposesACheckerThatAcceptsEverything() {
    for (Family family : Family.values()) {
      Random random = new Random(1);
      boolean exposed = false;
      for (int i = 0; i < 100 && !exposed; i++) {
        Program program = Mutator.parse(family.program(random));
        exposed =
            !Examination.of(program, unused -> CheckResult.of(List.of(), List.of()))
                .fault()
                .isEmpty();
      }
      assertTrue(exposed, family.name());
    }
  }
}
