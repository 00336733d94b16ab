package io.typehl.api.soundness;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.api.run.Runner;
import io.typehl.core.logic.Lists;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.CheckResult;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** A verified client releases each resource once, and uses it only until then, however it ends. */
class ReleaseTest {
  private static final Checker CHECKER =
      Layout.CHECKER.withRegistry(
          PredicateRegistry.builder()
              .resource("Held")
              .declare(
                  TypeHL.parse(
                      """
      exception Stop
      unchecked exception Oops
      extern def acquire() ens[h] h |-> Held
      extern def use(h) req h |-> Held ens h |-> Held
      extern def release(h) req h |-> Held
      """))
              .build());

  private static final List<String> HELPERS =
      List.of(
          "private def shut(h) = release(h)",
          "private def touch(h) = use(h)",
          "private def make() = acquire()",
          "private def around(work) = let h = acquire() in try work() finally { release(h) }",
          "private def beside(work) = let h = acquire() in work(); release(h)",
          "def lend(h, n: Int) req h |-> Held ens h |-> Held = if n == 1 then raise Oops; use(h)",
          "def spend(h, n: Int) req h |-> Held = release(h); if n == 2 then raise Oops",
          "def loud(n: Int) = if n == 0 then raise Oops",
          "def calm(n: Int) = n");

  @Property(seed = "1", tries = 1, shrinking = ShrinkingMode.OFF)
  void whatVerifiesReleasesEverythingOnce(@ForAll Random source) {
    Campaign campaign = new Campaign(source);
    campaign
        .run("RELEASE", 60, ReleaseTest::program, text -> examine(text, CheckResult::isVerified))
        .requireExercised(15);
    campaign.requireNoFault();
  }

  @Test
  void exposesACheckerThatAcceptsEverything() {
    Random random = new Random(1);
    boolean exposed = false;
    for (int i = 0; i < 100 && !exposed; i++) {
      exposed = examine(program(random), unused -> true).fault().contains("still held");
    }
    assertTrue(exposed);
  }

  private static String program(Random random) {
    String body = steps(new Dice(random), 3, List.of(), false);
    StringBuilder text = new StringBuilder();
    for (String helper : HELPERS) {
      text.append(body.contains(helper.replaceAll(".*def (\\w+\\().*", "$1")) ? helper + "\n" : "");
    }
    return text + "def main(n: Int, x: ?Any): Any | Stop = " + body + "\n";
  }

  private static String steps(Dice dice, int depth, List<String> held, boolean inLoop) {
    String first = "(" + step(dice, depth, held, inLoop) + ")";
    return dice.oneIn(3) ? first + "; (" + step(dice, depth, held, inLoop) + ")" : first;
  }

  private static String step(Dice dice, int depth, List<String> held, boolean inLoop) {
    String test = "if n " + dice.of("==", "<", ">") + " " + dice.below(3) + " then ";
    if (depth == 0 || (!held.isEmpty() && dice.oneIn(3))) {
      return dice.oneIn(2) && !held.isEmpty()
          ? (dice.slips()
                  ? "release(%s)"
                  : dice.of("use(%s)", "use(%s)", "touch(%s)", "lend(%s, n)"))
              .formatted(dice.of(held))
          : dice.of(
              "calm(n)",
              "loud(n)",
              "x as? Int",
              test + dice.of("raise Stop", "raise Oops", "return 0"),
              inLoop ? test + dice.of("break", "continue") : "()");
    }
    int choice = dice.below(held.isEmpty() ? 6 : 12);
    String name = dice.name("h");
    if (choice < 4) {
      String body = steps(dice, depth - 1, Lists.append(held, name), inLoop);
      String end =
          (dice.slips()
                  ? dice.of("()", test + "release(%s)")
                  : dice.of("release(%s)", "release(%s)", "shut(%s)", "spend(%s, n)"))
              .formatted(name);
      return "let %s = %s in ".formatted(name, dice.oneIn(6) ? "make()" : "acquire()")
          + (dice.oneIn(4) ? "%s; %s" : "try { %s } finally { %s }").formatted(body, end);
    }
    String inner = steps(dice, depth - 1, held, choice < 6 || (inLoop && choice < 9));
    return switch (choice) {
      case 4, 5 -> "for %s in 0..n { %s }".formatted(name, inner);
      case 6 -> test + "{ " + inner + " }";
      case 7, 8 ->
          "try { %s } catch { %s => %s }"
              .formatted(
                  inner, dice.of("_", "Stop", "Oops", "UnExc"), steps(dice, 0, held, inLoop));
      case 9 -> "par { %s, %s }".formatted(inner, steps(dice, 0, held, false));
      case 10 -> dice.of("around", "beside") + "(fun() => { " + inner + " })";
      default ->
          dice.of(
                  "let g = fun(k) => { %s } in g(0)",
                  "let rec g(k) = { %s; if k > 0 then g(k - 1) } in g(1)")
              .formatted(inner);
    };
  }

  private static Examination examine(String text, Predicate<CheckResult> accepts) {
    CheckResult result = CHECKER.check(TypeHL.parse(text));
    Optional<String> crash = Witness.internalError(result);
    if (crash.isPresent() || !accepts.test(result)) {
      return new Examination(false, 0, crash.orElse(""));
    }
    int runs = 0;
    for (; runs < 8; runs++) {
      Set<Value> held = Collections.synchronizedSet(new HashSet<>());
      List<String> faults = Collections.synchronizedList(new ArrayList<>());
      AtomicInteger made = new AtomicInteger();
      Outcome outcome =
          Runner.ofUnverified(result)
              .withStepLimit(100_000)
              .withExtern(
                  "acquire",
                  none -> {
                    Value handle = Value.of(made.incrementAndGet());
                    held.add(handle);
                    return Outcome.returned(handle);
                  })
              .withExtern("use", given -> expect(held.contains(given.get(0)), faults))
              .withExtern("release", given -> expect(held.remove(given.get(0)), faults))
              .call("main", Value.of(runs / 2), runs % 2 == 0 ? Value.of(0) : Value.of("s"));
      if (outcome instanceof Outcome.Aborted || !held.isEmpty() || !faults.isEmpty()) {
        return new Examination(
            true,
            runs,
            "verified, but for n = %s: %s %s %s"
                .formatted(runs / 2, outcome, faults, held.isEmpty() ? "" : "still held"));
      }
    }
    return new Examination(true, runs, "");
  }

  private static Outcome expect(boolean isHeld, List<String> faults) {
    faults.addAll(isHeld ? List.of() : List.of("not held"));
    return Outcome.returned(Value.of(0));
  }
}
