package io.typehl.api.check;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.check.Driver;
import io.typehl.core.check.Host;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Verdict;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whenever a timeout or an interrupt comes, in whichever phase, it holds. */
class WatchTest {
  private static final String LOOP =
      "def f(a: Array(Int), n: Int): Int = var i = 0 in var j = n in var s = 0 in"
          + " while i < len(a) { s = s + a.[i]; i = i + 1; j = j + 2 }; assert j == n + 2 * i; ";

  private static final String INFERRED = LOOP + "s";
  private static final String EXPLAINED = LOOP + "a.[i]";
  private static final String SEARCHED =
      "def spin(n: Int): Int = spin(n) def f(n: Int): Str = spin(n)";

  /** Its watch throws from one call on. */
  private record Alarm(AtomicInteger calls, int due, RuntimeException signal) implements Host {
    @Override
    public void forEach(int count, IntConsumer task) {
      IntStream.range(0, count).forEach(task);
    }

    @Override
    public Budget budget() {
      return new Budget(
          20_000_000,
          () -> {
            if (calls.incrementAndGet() >= due) {
              throw signal;
            }
          });
    }

    CheckResult check(String text) {
      return Driver.check(TypeHL.parse(text), PredicateRegistry.empty(), this, null).result();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {INFERRED, EXPLAINED, SEARCHED})
  void noPhaseGoesOn(String text) {
    Alarm silent = new Alarm(new AtomicInteger(), Integer.MAX_VALUE, new CancellationException());
    Verdict verdict = silent.check(text).declaration("f").verdict();
    int watches = silent.calls().get();
    assertTrue(watches > 0);
    for (int due : new int[] {1, (watches + 1) / 2, watches}) {
      Alarm interrupt = new Alarm(new AtomicInteger(), due, new CancellationException());
      assertThrows(CancellationException.class, () -> interrupt.check(text));
      Alarm timeout = new Alarm(new AtomicInteger(), due, new LimitException("time is up"));
      Verdict late = timeout.check(text).declaration("f").verdict();
      assertTrue(late == verdict || late == Verdict.UNKNOWN, late + " at watch " + due);
      assertTrue(timeout.calls().get() <= due + 8, timeout.calls() + " watches, due at " + due);
    }
  }
}
