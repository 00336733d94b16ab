package io.typehl.api.soundness;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.run.Runner;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.Relation;
import io.typehl.core.report.CheckResult;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/**
 * Generated clients of a registry with opaque types and assumed rows, run with a real host. In that
 * host any text is tainted, and a text without a quote is sanitized.
 */
class HostedTaintTest {
  private static final String EXTERNS =
      "extern def escape(text: Str): Sanitized\nextern def run_query(query: Sanitized): Int\n";
  private static final List<String> INPUTS = List.of("bob", "'; drop");
  private static final PredicateRegistry TRUE_ROWS =
      PredicateRegistry.builder()
          .opaque("Tainted")
          .opaque("Sanitized")
          .assume("tainted_is_text", Relation.implies("Tainted", "Str"))
          .assume("sanitized_is_text", Relation.implies("Sanitized", "Str"))
          .build();

  @Property(seed = "1", tries = 1, shrinking = ShrinkingMode.OFF)
  void noClientOfTrueRowsInjects(@ForAll Random source) {
    Campaign campaign = new Campaign(source);
    campaign
        .run("TAINT", 40, HostedTaintTest::client, text -> examine(text, TRUE_ROWS))
        .requireExercised(20);
    campaign.requireNoFault();
  }

  @Test
  void aRowThatTheHostBreaksLetsAClientInject() {
    PredicateRegistry falseRow =
        PredicateRegistry.builder()
            .include(TRUE_ROWS)
            .assume("never_both", Relation.disjoint("Sanitized", "Tainted"))
            .build();
    Random random = new Random(1);
    int programs = 1;
    while (examine(client(random), falseRow).fault().isEmpty()) {
      assertTrue(programs++ < 1_000);
    }
    System.out.println("an injection after " + programs + " programs");
  }

  private static String client(Random random) {
    return EXTERNS
        + "def main(one: Tainted, other: Tainted): Int = "
        + code(new Dice(random), List.of(), 3)
        + "\n";
  }

  private static String code(Dice dice, List<String> clean, int depth) {
    List<String> safe = new ArrayList<>(clean);
    safe.addAll(List.of("escape(one)", "escape(other)"));
    List<String> any = new ArrayList<>(safe);
    any.addAll(List.of("one", "other", "(one ++ other)"));
    if (depth == 0 || dice.oneIn(4)) {
      return dice.oneIn(4) ? "0" : "run_query(" + dice.of(dice.oneIn(4) ? any : safe) + ")";
    } else if (dice.oneIn(3)) {
      String name = dice.name("clean");
      safe.add(name);
      return "(let %s = escape(%s) in %s)"
          .formatted(name, dice.of(any), code(dice, safe, depth - 1));
    }
    return "(if %s %s %s then %s else %s)"
        .formatted(
            dice.of(any),
            dice.of("==", "!="),
            dice.of(any),
            code(dice, clean, depth - 1),
            code(dice, clean, depth - 1));
  }

  private static Examination examine(String text, PredicateRegistry registry) {
    CheckResult result = Layout.CHECKER.withRegistry(registry).check(Mutator.parse(text));
    if (!result.isVerified()) {
      return new Examination(false, 0, Witness.internalError(result).orElse(""));
    }
    List<String> queries = new ArrayList<>();
    Runner runner =
        Runner.of(result)
            .withExtern(
                "escape", given -> Outcome.returned(Value.of(textOf(given).replace("'", ""))))
            .withExtern(
                "run_query",
                given -> {
                  queries.add(textOf(given));
                  return Outcome.returned(Value.of(0));
                });
    for (String one : INPUTS) {
      for (String other : INPUTS) {
        Outcome outcome = runner.call("main", Value.of(one), Value.of(other));
        if (outcome instanceof Outcome.Aborted
            || queries.stream().anyMatch(each -> each.contains("'"))) {
          return new Examination(true, 0, "verified, but it " + outcome + " after " + queries);
        }
      }
    }
    return new Examination(true, INPUTS.size() * INPUTS.size(), "");
  }

  private static String textOf(List<Value> arguments) {
    return ((Value.Str) arguments.get(0)).value();
  }
}
