package io.typehl.examples.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.report.Finding;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/**
 * No site that is called safe throws, when generated methods run on edge values. For a campaign,
 * run {@link #main} with the first seed and a number of classes.
 */
final class RunningTest {
  private static final int METHODS = 8;
  private static final int CALLS = 4_000;

  /** So few that random loops cost little, and that some methods are proved in parts. */
  private static final long STEPS = 100_000;

  private static final int[] NUMBERS = {
    0,
    0,
    1,
    1,
    2,
    3,
    4,
    5,
    -1,
    -2,
    31,
    32,
    127,
    128,
    255,
    256,
    65535,
    1 << 30,
    Integer.MAX_VALUE,
    Integer.MAX_VALUE - 1,
    Integer.MIN_VALUE,
    Integer.MIN_VALUE + 1
  };
  private static final long[] WIDE = {
    0, 1, -1, 3, 1L << 31, 1L << 32, (1L << 32) + 1, Long.MAX_VALUE, Long.MIN_VALUE
  };
  private static final String[] STRINGS = {"", "a", "ab", " ba ", "abcabc"};

  private long safe;
  private long doubted;
  private long thrown;

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.longs();
  }

  @Property(tries = 2, seed = "15", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void noSafeSiteThrows(@ForAll("seeds") long seed) throws Exception {
    assertEquals(List.of(), faults(seed));
    assertTrue(safe > 0 && thrown > 0, "the methods both have safe sites and throw");
  }

  public static void main(String[] arguments) throws Exception {
    RunningTest campaign = new RunningTest();
    long first = Long.parseLong(arguments[0]);
    for (long done = 1; done <= Long.parseLong(arguments[1]); done++) {
      campaign.faults(first + done).forEach(System.out::println);
      System.out.printf(
          "%d methods: %d safe sites, %d others, of which %d threw%n",
          done * METHODS, campaign.safe, campaign.doubted, campaign.thrown);
    }
  }

  private List<String> faults(long seed) throws Exception {
    Path folder = Files.createTempDirectory("typehl-running");
    Path file = Files.writeString(folder.resolve("Sample.java"), Methods.of(seed, METHODS));
    List<Finding> findings;
    try (Compilation compilation = new Compilation(List.of(file), UTF_8, List.of())) {
      assertEquals(List.of(), compilation.errors());
      findings = Sources.check(compilation, seed % 2 == 0, STEPS).findings();
    }
    List<String> faults = new ArrayList<>();
    for (Finding finding : findings) {
      if (finding.outcome().message().contains("not checked")) {
        faults.add(file + ":" + finding.line() + ": " + finding.outcome().message());
      }
    }
    for (Map.Entry<List<Object>, RuntimeException> failure :
        run(file, new Random(seed)).entrySet()) {
      thrown++;
      if (findings.stream()
          .noneMatch(
              finding ->
                  !finding.isSafe()
                      && !finding.outcome().call()
                      && failure.getKey().equals(List.of(finding.line(), group(finding.kind()))))) {
        faults.add(
            file + ":" + failure.getKey() + " was called safe, and threw " + failure.getValue());
      }
    }
    safe += findings.stream().filter(Finding::isSafe).count();
    doubted +=
        findings.stream().filter(finding -> !finding.isSafe() && !finding.outcome().call()).count();
    if (faults.isEmpty()) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return faults;
  }

  private static Kind group(Kind kind) {
    return kind == Kind.RANGE ? Kind.INDEX : kind;
  }

  /** Returns an exception for each line and kind that threw. */
  private static Map<List<Object>, RuntimeException> run(Path file, Random random)
      throws Exception {
    Map<List<Object>, RuntimeException> failures = new HashMap<>();
    try (URLClassLoader loader = Sources.compile(file)) {
      loader.setDefaultAssertionStatus(random.nextBoolean());
      Class<?> sample = loader.loadClass("Sample");
      List<Method> methods =
          Arrays.stream(sample.getMethods())
              .filter(each -> each.getName().matches("m\\d+"))
              .sorted(Comparator.comparing(Method::getName))
              .toList();
      List<?> caught = (List<?>) sample.getField("caught").get(null);
      Object receiver = null;
      for (int call = 0; call < CALLS; call++) {
        sample.getField("fuel").setInt(null, 12);
        try {
          if (receiver == null || call % 20 == 0) {
            receiver = sample.getConstructor(int.class).newInstance(random.nextInt(5));
          }
          sample.getMethod("share", int.class).invoke(receiver, random.nextInt(6));
          int[] first = array(random);
          methods
              .get(random.nextInt(methods.size()))
              .invoke(
                  receiver,
                  number(random),
                  number(random),
                  WIDE[random.nextInt(WIDE.length)],
                  first,
                  random.nextInt(4) == 0 ? first : array(random),
                  STRINGS[random.nextInt(STRINGS.length)]);
        } catch (InvocationTargetException e) {
          note(e.getCause(), failures);
        }
        caught.forEach(each -> note((Throwable) each, failures));
        caught.clear();
      }
      for (Class<?> open : sample.getClasses()) {
        misuse(open, random, failures);
      }
    }
    return failures;
  }

  /**
   * Uses a public nested class as other code may: through all that it has or inherits in public.
   */
  private static void misuse(
      Class<?> open, Random random, Map<List<Object>, RuntimeException> failures) throws Exception {
    List<Method> methods =
        Arrays.stream(open.getMethods())
            .filter(
                each ->
                    each.getDeclaringClass() != Object.class
                        && Arrays.stream(each.getParameterTypes()).allMatch(int.class::equals))
            .sorted(Comparator.comparing(Method::getName))
            .toList();
    for (int round = 0; round < CALLS / 20; round++) {
      try {
        Object object = open.getConstructor(int.class).newInstance(number(random));
        for (Field field : open.getFields()) {
          field.setAccessible(true);
          if (random.nextBoolean()) {
            field.setInt(object, number(random));
          }
        }
        for (int call = 0; call < 6; call++) {
          Method method = methods.get(random.nextInt(methods.size()));
          method.setAccessible(true);
          method.invoke(
              object, Arrays.copyOf(new Object[] {number(random)}, method.getParameterCount()));
        }
      } catch (InvocationTargetException e) {
        note(e.getCause(), failures);
      }
    }
  }

  private static void note(Throwable cause, Map<List<Object>, RuntimeException> failures) {
    Kind kind =
        cause instanceof IndexOutOfBoundsException
            ? Kind.INDEX
            : cause instanceof ArithmeticException
                ? Kind.DIVISOR
                : cause instanceof NegativeArraySizeException ? Kind.SIZE : null;
    if (kind != null) {
      // Compiled code may throw with no trace, but only where it has already thrown with one.
      Arrays.stream(cause.getStackTrace())
          .filter(frame -> frame.getClassName().startsWith("Sample"))
          .findFirst()
          .ifPresent(
              frame ->
                  failures.putIfAbsent(
                      List.of(frame.getLineNumber(), kind), (RuntimeException) cause));
    }
  }

  private static int number(Random random) {
    return NUMBERS[random.nextInt(NUMBERS.length)];
  }

  private static int[] array(Random random) {
    int[] array = new int[random.nextInt(7)];
    Arrays.setAll(array, position -> number(random));
    return array;
  }
}
