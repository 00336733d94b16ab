package io.typehl.api.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** Examines generated programs, counts them, and prints the first faulty ones, cut down. */
final class Campaign {
  static final int ROUNDS = Integer.getInteger("typehl.soundness.rounds", 1);
  private static final long SEED = Long.getLong("typehl.soundness.seed", 0);
  private static final String FAMILIES = System.getProperty("typehl.soundness.families", ".*");
  private static final int FAULTS_SHOWN = Integer.getInteger("typehl.soundness.shown", 3);

  /** The counts of one source of programs. */
  static final class Tally {
    private final String name;
    private int programs;
    private int verified;
    private int exercised;
    private long runs;
    private int faults;

    private Tally(String name) {
      this.name = name;
    }

    void requireExercised(int leastPercent) {
      assertTrue(100L * exercised >= (long) leastPercent * programs, toString());
      assertTrue(verified <= programs * 0.9, toString());
    }

    @Override
    public String toString() {
      return "%s: %s programs, %s verified, %s of those tried, %s times, %s faults"
          .formatted(name, programs, verified, exercised, runs, faults);
    }
  }

  final Random random;
  private int faults;

  Campaign(Random source) {
    random = new Random(source.nextLong() + SEED);
  }

  static List<Family> families() {
    return Arrays.stream(Family.values()).filter(each -> each.name().matches(FAMILIES)).toList();
  }

  /** Examines so many programs for each round. An examination depends on the text alone. */
  Tally run(
      String name,
      int count,
      Function<Random, String> programs,
      Function<String, Examination> examiner) {
    Tally tally = new Tally(name);
    while (tally.programs++ < count * ROUNDS) {
      String text = programs.apply(random);
      Examination found = examine(text, examiner);
      tally.verified += found.verified() ? 1 : 0;
      tally.exercised += found.runs() > 0 ? 1 : 0;
      tally.runs += found.runs();
      if (!found.fault().isEmpty() && ++tally.faults <= FAULTS_SHOWN) {
        String smallest = Mutator.shrink(text, each -> isAlike(examine(each, examiner), found));
        System.out.println("// " + name + ", program " + tally.programs);
        System.out.println(Mutator.parse(smallest) + "// " + examine(smallest, examiner).fault());
      }
    }
    tally.programs--;
    faults += tally.faults;
    if (ROUNDS > 1) {
      System.out.println(tally);
    }
    return tally;
  }

  void requireNoFault() {
    assertEquals(0, faults, "programs that showed a fault; the first ones are printed");
  }

  private static Examination examine(String text, Function<String, Examination> examiner) {
    try {
      return examiner.apply(text);
    } catch (RuntimeException | StackOverflowError crash) {
      List<StackTraceElement> frames =
          Arrays.stream(crash.getStackTrace())
              .filter(frame -> !frame.getClassName().startsWith("java."))
              .limit(4)
              .toList();
      return new Examination(false, 0, "thrown: " + crash + " at " + frames);
    }
  }

  private static boolean isAlike(Examination smaller, Examination found) {
    return smaller.fault().regionMatches(0, found.fault(), 0, 6);
  }
}
