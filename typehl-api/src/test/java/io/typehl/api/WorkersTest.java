package io.typehl.api;

import static com.google.common.util.concurrent.Uninterruptibles.awaitUninterruptibly;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class WorkersTest {
  private static final int DEEP = 300_000;

  private static int descend(int depth) {
    return depth == 0 ? 0 : 1 + descend(depth - 1);
  }

  private static void run(Workers workers, int count, IntConsumer task) {
    assertTrue(
        workers.call(
            () -> {
              workers.forEach(count, task);
              return true;
            }));
  }

  @Test
  void tasksRunTogetherOnLargeStacksWithOrWithoutAnExecutor() {
    ExecutorService pool = Executors.newFixedThreadPool(3);
    for (Workers workers : List.of(new Workers(4, null), new Workers(4, pool))) {
      CountDownLatch together = new CountDownLatch(4);
      int[] depths = new int[4];
      run(
          workers,
          4,
          index -> {
            together.countDown();
            awaitUninterruptibly(together);
            depths[index] = descend(DEEP);
          });
      assertEquals(4 * DEEP, Arrays.stream(depths).sum());
    }
    pool.shutdown();
  }

  @Test
  void eachTaskRunsOnceWhateverTheExecutorDoes() {
    Executor never = task -> {};
    Executor refusing =
        task -> {
          throw new RejectedExecutionException();
        };
    for (Executor executor : List.of(never, refusing, Runnable::run)) {
      int[] runs = new int[1000];
      run(new Workers(8, executor), runs.length, index -> runs[index]++);
      assertTrue(Arrays.stream(runs).allMatch(count -> count == 1));
    }
  }

  @Test
  void aFailingTaskReachesTheCaller() {
    RuntimeException fault = new IllegalStateException();
    IntConsumer task =
        index -> {
          if (index == 57) {
            throw fault;
          }
        };
    assertSame(fault, assertThrows(fault.getClass(), () -> run(new Workers(3, null), 100, task)));
  }

  @Test
  void interruptingTheCallerStopsTheWork() {
    Workers workers = new Workers(1, null);
    Thread caller = Thread.currentThread();
    CountDownLatch stopped = new CountDownLatch(1);
    IntConsumer endless =
        index -> {
          caller.interrupt();
          try {
            while (true) {
              workers.stopIfEnded();
            }
          } finally {
            stopped.countDown();
          }
        };
    assertThrows(CancellationException.class, () -> run(workers, 1, endless));
    assertTrue(Thread.interrupted());
    awaitUninterruptibly(stopped);
  }
}
