package io.typehl.api.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.run.Executables;
import io.typehl.core.ast.Program;
import io.typehl.core.limit.Budget;
import io.typehl.core.monitor.Counterexamples;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Whatever verifies does not abort or break its postcondition. */
class SoundnessTest {
  @Property(seed = "1", tries = 1, shrinking = ShrinkingMode.OFF)
  void whatVerifiesDoesNotGoWrong(@ForAll Random source) {
    Campaign campaign = new Campaign(source);
    for (Family family : Campaign.families()) {
      Campaign.Tally tally =
          campaign.run(
              family.name(),
              family.programsInARound(),
              family::program,
              text -> Monitored.examine(Mutator.parse(text), family.checker()::check));
      // The property says nothing unless many programs verify and run, and many do not verify.
      tally.requireExercised(family.leastPercentVerified);
    }
    campaign.requireNoFault();
  }

  @Test
  void noHazardThatVerifiesGoesWrong() throws IOException {
    Program program = TypeHL.read(Family.HAZARDS);
    Counterexamples search = new Counterexamples(Executables.of(program));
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
  void noRegressionThatVerifiesGoesWrong() throws IOException {
    int tried = 0;
    for (Path file : Family.filesIn(Path.of("../typehl-examples/programs/regressions"))) {
      Examination found = Monitored.examine(Files.readString(file));
      assertEquals("", found.fault(), file.toString());
      tried += found.runs();
    }
    assertTrue(tried > 0);
  }

  @Test
  void everyFamilyExposesACheckerThatAcceptsEverything() {
    for (Family family : Family.values()) {
      Random random = new Random(1);
      boolean exposed = false;
      for (int i = 0; i < 100 && !exposed; i++) {
        Program program = Mutator.parse(family.program(random));
        exposed =
            !Monitored.examine(program, unused -> CheckResult.of(List.of(), List.of()))
                .fault()
                .isEmpty();
      }
      assertTrue(exposed, family.name());
    }
  }
}
