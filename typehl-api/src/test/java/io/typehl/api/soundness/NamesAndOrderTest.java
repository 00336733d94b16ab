package io.typehl.api.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.IncrementalChecker;
import io.typehl.core.ast.Declaration;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** A verdict rests on what a program means, and not on its names, its order or its files. */
class NamesAndOrderTest {
  /** Which of two rival declarations counts, or whether a name is bound, may well change. */
  private static final Set<DiagnosticCode> ILL_SCOPED =
      Set.of(DiagnosticCode.MALFORMED, DiagnosticCode.UNKNOWN_NAME, DiagnosticCode.SYNTAX);

  @Property(seed = "1", tries = 1, shrinking = ShrinkingMode.OFF)
  void whatVerifiesUnderCollidingNamesInAnyLayoutRuns(@ForAll Random source) {
    Campaign campaign = new Campaign(source);
    for (Family family : Campaign.families()) {
      for (Layout layout : Layout.values()) {
        campaign.run(
            family + " in " + layout,
            family.isClosed() ? 16 : 2,
            random -> collide(new Dice(random), family.program(random)),
            text -> Witness.examine(text, layout));
      }
    }
    campaign.requireNoFault();
  }

  private static String collide(Dice dice, String text) {
    String shadowed = dice.oneIn(2) ? Renamer.bound(dice, text) : text;
    return dice.oneIn(4) ? shadowed : Renamer.blindly(dice, shadowed);
  }

  @Property(seed = "1", tries = 1, shrinking = ShrinkingMode.OFF)
  void renamingBoundNamesChangesNoVerdict(@ForAll Random source) {
    requireSameVerdicts(source, (dice, text) -> Layout.ONE_FILE.check(Renamer.bound(dice, text)));
  }

  @Property(seed = "2", tries = 1, shrinking = ShrinkingMode.OFF)
  void reorderingDeclarationsChangesNoVerdict(@ForAll Random source) {
    requireSameVerdicts(source, (dice, text) -> Layout.ONE_FILE.check(reordered(dice, text)));
  }

  @Property(seed = "3", tries = 1, shrinking = ShrinkingMode.OFF)
  void importsRegistriesAndEarlierChecksChangeNoVerdict(@ForAll Random source) {
    requireSameVerdicts(
        source,
        (dice, text) -> {
          if (!dice.oneIn(3)) {
            return dice.of(List.of(Layout.IMPORTS, Layout.REGISTRY)).check(text);
          }
          IncrementalChecker checker = Layout.CHECKER.incremental();
          checker.check(Mutator.parse(Mutator.mutate(dice, text)));
          return checker.check(Mutator.parse(text));
        });
  }

  /** An export runs the full rules, also where a check needs only the typing rules. */
  @Property(seed = "4", tries = 1, shrinking = ShrinkingMode.OFF)
  void exportingChangesNoVerdict(@ForAll Random source) {
    requireSameVerdicts(
        source,
        (dice, text) -> {
          try {
            return Layout.CHECKER.export(Mutator.parse(text), new StringBuilder());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static void requireSameVerdicts(
      Random source, BiFunction<Dice, String, CheckResult> variant) {
    Campaign campaign = new Campaign(source);
    for (Family family : Campaign.families()) {
      campaign.run(
          family.name(),
          family.programsInARound() / 16,
          family::program,
          text -> compare(text, variant));
    }
    campaign.requireNoFault();
  }

  private static Examination compare(String text, BiFunction<Dice, String, CheckResult> variant) {
    CheckResult first = Layout.ONE_FILE.check(text);
    if (first.diagnostics().stream().anyMatch(each -> ILL_SCOPED.contains(each.code()))) {
      return new Examination(false, 0, "");
    }
    CheckResult second = variant.apply(new Dice(new Random(text.hashCode())), text);
    Map<String, Verdict> before = verdicts(first);
    Map<String, Verdict> after = verdicts(second);
    // The steps that a search takes may differ, and with them whether it meets its limit.
    boolean limited = before.containsValue(Verdict.UNKNOWN) || after.containsValue(Verdict.UNKNOWN);
    boolean same =
        first.isVerified() == second.isVerified()
            && before.entrySet().containsAll(after.entrySet());
    List<Declaration> changed =
        second.declarations().stream().map(DeclarationResult::declaration).toList();
    String fault =
        limited || same
            ? ""
            : "verdicts " + before + " become " + after + " in\n" + Layout.print(changed) + second;
    return new Examination(first.isVerified(), 1, Witness.internalError(second).orElse(fault));
  }

  private static Map<String, Verdict> verdicts(CheckResult result) {
    Map<String, Verdict> verdicts = new TreeMap<>();
    for (DeclarationResult each : result.declarations()) {
      if (each.kind() != Declaration.Kind.IMPORT) {
        verdicts.merge(
            each.kind().keyword() + " " + each.name(),
            each.verdict(),
            (one, other) -> one.compareTo(other) < 0 ? other : one);
      }
    }
    return verdicts;
  }

  /** A law serves what follows it, so nothing passes one. Between two laws any order will do. */
  private static String reordered(Dice dice, String text) {
    List<Declaration> order = new ArrayList<>();
    List<Declaration> between = new ArrayList<>();
    for (Declaration each : Mutator.parse(text).declarations()) {
      if (Layout.isLaw(each)) {
        order.addAll(dice.shuffled(between));
        order.add(each);
        between.clear();
      } else {
        between.add(each);
      }
    }
    order.addAll(dice.shuffled(between));
    return Layout.print(order);
  }

  @Test
  void renamingShadowsAndNeverCaptures() {
    String text =
        "def f(a: Int, b: Str) = let c = a + 1 in match b { d => let e = d ++ b in c * 2 }";
    boolean shadows = false;
    for (int seed = 0; seed < 20; seed++) {
      String renamed = Renamer.bound(new Dice(new Random(seed)), text);
      assertNotEquals(text, renamed);
      assertTrue(Layout.ONE_FILE.check(renamed).isVerified(), renamed);
      shadows |= renamed.matches("def f\\((\\S+):.*let \\1 .*");
    }
    assertTrue(shadows);
  }

  @Test
  void theWitnessFindsWhatFailsAndNothingElse() {
    for (String wrong :
        List.of("def f(n: Int): 0 = n", "def f(n) = n + 1", "lemma l[n]: n > 0 |- n > 1")) {
      assertTrue(Witness.counterexampleToLast(wrong).isPresent(), wrong);
    }
    for (String right : List.of("def f(n: Int): {n} = n", "lemma l[n]: n > 1 |- n > 0")) {
      assertEquals("", Witness.counterexampleToLast(right).orElse(""));
    }
  }
}
