package io.typehl.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.imports.ImportResolver;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Verdict;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CheckerTest {
  private static final int FUNCTIONS = 300;

  /** Every third function is wrong. */
  private static Program many() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < FUNCTIONS; i++) {
      text.append("def f%d(n : Int) ens[r] r > n = n + %d\n".formatted(i, i % 3));
    }
    return TypeHL.parse(text.toString());
  }

  private static Program nested(int depth) {
    return TypeHL.parse("def f(n : Int) : Int = " + "-(".repeat(depth) + "n" + ")".repeat(depth));
  }

  @Test
  void resultsAreTheSameOnAnyThreads() throws Exception {
    Program program = many();
    CheckResult alone = TypeHL.checker().withThreads(1).check(program);
    assertEquals(FUNCTIONS / 3, alone.count(Verdict.REJECTED));
    assertEquals(alone, TypeHL.checker().withThreads(7).check(program));
    ExecutorService onlyThread = Executors.newSingleThreadExecutor();
    Checker borrowing = TypeHL.checker().withThreads(4).withExecutor(onlyThread);
    assertEquals(alone, borrowing.check(program));
    assertEquals(alone, onlyThread.submit(() -> borrowing.check(program)).get());
    onlyThread.shutdown();
    assertTrue(IntStream.range(0, 4).parallel().allMatch(i -> alone.equals(TypeHL.check(program))));
  }

  @Test
  void theCallersStackMayBeSmall() throws Exception {
    FutureTask<Derivation> task =
        new FutureTask<>(
            () -> {
              CheckResult result = TypeHL.check(nested(4000));
              assertTrue(result.isVerified());
              return result.declaration("f").derivation().orElseThrow();
            });
    new Thread(null, task, "small", 256 << 10).start();
    assertFalse(task.get().premises().isEmpty());
  }

  @Test
  void limitsGiveUnknownAndLeaveTheOriginalCheckerAsItWas() {
    Checker checker = TypeHL.checker();
    Program program = nested(3000);
    assertEquals(1, checker.withStepLimit(10).check(program).count(Verdict.UNKNOWN));
    CheckResult late = checker.withTimeout(Duration.ofNanos(1)).check(program);
    assertEquals(1, late.count(Verdict.UNKNOWN));
    assertTrue(late.diagnostics().get(0).message().contains("time limit"));
    assertTrue(checker.check(program).isVerified());
    assertTrue(checker.withTimeout(Duration.ofSeconds(Long.MAX_VALUE)).check(program).isVerified());
  }

  @Test
  void aWrongConfigurationThrows() {
    Checker checker = TypeHL.checker();
    assertThrows(IllegalArgumentException.class, () -> checker.withStepLimit(0));
    assertThrows(IllegalArgumentException.class, () -> checker.withThreads(0));
    assertThrows(IllegalArgumentException.class, () -> checker.withTimeout(Duration.ZERO));
  }

  @Test
  void progressRisesToTheTotal() {
    List<Integer> left = new ArrayList<>();
    TypeHL.checker()
        .withThreads(3)
        .withProgress((done, total) -> left.add(total - done))
        .check(many());
    assertEquals(IntStream.range(0, FUNCTIONS).map(i -> FUNCTIONS - 1 - i).boxed().toList(), left);
  }

  @Test
  void interruptingTheCallerCancels() {
    Thread caller = Thread.currentThread();
    Checker interrupting =
        TypeHL.checker()
            .withProgress(
                (done, total) -> {
                  if (done == 1) {
                    caller.interrupt();
                  }
                });
    assertThrows(CancellationException.class, () -> interrupting.check(many()));
    assertTrue(Thread.interrupted());
  }

  @Test
  void aCancelledExportWritesNothingAfterItHasThrown() throws InterruptedException {
    Thread caller = Thread.currentThread();
    AtomicReference<Thread> worker = new AtomicReference<>();
    StringWriter blocking =
        new StringWriter() {
          @Override
          public void write(String text) {
            if (worker.getAndSet(Thread.currentThread()) == null) {
              caller.interrupt();
              assertThrows(InterruptedException.class, () -> Thread.sleep(60_000));
            }
            super.write(text);
          }
        };
    assertThrows(CancellationException.class, () -> TypeHL.checker().export(many(), blocking));
    String written = blocking.toString();
    assertTrue(Thread.interrupted());
    worker.get().join();
    assertFalse(written.isEmpty());
    assertEquals(written, blocking.toString());
  }

  @Test
  void anIncrementalCheckSeesAChangeInAnImport() {
    Map<String, String> files = new HashMap<>(Map.of("lib", "def one() : Int = 1"));
    Checker checker =
        TypeHL.checker()
            .withImports((path, importer) -> ImportResolver.of(files).resolve(path, importer));
    IncrementalChecker incremental = checker.incremental();
    Program program = TypeHL.parse("import \"lib\"\ndef two() : Int = one() + 1");
    assertTrue(incremental.check(program).isVerified());
    files.put("lib", "def one() : Str = \"1\"");
    assertEquals(Verdict.REJECTED, incremental.check(program).declaration("two").verdict());
    assertEquals(checker.check(program), incremental.check(program));
  }
}
