package io.typehl.api;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.typehl.api.HeapWatch.HeapFullException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one check. The engine recurses as deep as a program nests, so it runs only on
 * threads made here, whose stacks are large. A stack is address space until it is used.
 */
final class Workers {
  private static final long STACK_BYTES = 512L << 20;

  private final int threads;
  private final @Nullable Executor executor;

  /** What ended the check early, if anything has. */
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** Made beforehand, while there is room. */
  private final HeapFullException heapFull = new HeapFullException();

  Workers(int threads, @Nullable Executor executor) {
    this.threads = threads;
    this.executor = executor;
  }

  /**
   * Does some work on a large stack and waits for it.
   *
   * @throws CancellationException if the caller is interrupted, whose flag then stays set
   * @throws HeapFullException if the work stalls in garbage collection
   */
  <T> T call(Supplier<T> work) {
    if (Thread.currentThread().isInterrupted()) {
      throw cancellation();
    }
    AtomicReference<T> result = new AtomicReference<>();
    Thread thread = start(() -> result.set(work.get()));
    try {
      if (!new HeapWatch().join(thread)) {
        failure.compareAndSet(null, heapFull);
        // The caller gets its memory back only when the work has let go of it.
        thread.join();
      }
    } catch (OutOfMemoryError e) {
      failure.compareAndSet(null, heapFull);
      Uninterruptibles.joinUninterruptibly(thread);
    } catch (InterruptedException e) {
      failure.compareAndSet(null, cancellation());
      Thread.currentThread().interrupt();
    }
    stopIfEnded();
    return Objects.requireNonNull(result.get());
  }

  /** Throws what ended the check, if anything has, so that every thread gives up its work. */
  void stopIfEnded() {
    Throwable thrown = failure.get();
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
      throw new IllegalStateException(thrown);
    }
  }

  /**
   * Runs a task for each index below a count, and returns when all have ended. The caller, which is
   * on a large stack, takes its share, so a busy or refusing executor slows a check but cannot
   * block it.
   */
  void forEach(int count, IntConsumer task) {
    Batch batch = new Batch(count, task);
    for (int i = 1; i < Math.min(threads, count) && batch.hasWork(); i++) {
      if (executor == null) {
        start(batch);
      } else {
        borrow(executor, batch);
      }
    }
    batch.run();
    batch.awaitOthers();
    stopIfEnded();
  }

  /** Holds one of the host's threads for as long as one of ours works in its place. */
  private void borrow(Executor host, Batch batch) {
    try {
      host.execute(
          () -> {
            if (batch.hasWork()) {
              Uninterruptibles.joinUninterruptibly(start(batch));
            }
          });
    } catch (RejectedExecutionException e) {
      // The threads that are already at work finish the batch.
    }
  }

  private Thread start(Runnable work) {
    Thread thread = new Thread(null, () -> guard(work), "typehl-checker", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private void guard(Runnable work) {
    try {
      work.run();
    } catch (Throwable thrown) {
      failure.compareAndSet(null, thrown);
    }
  }

  private static CancellationException cancellation() {
    return new CancellationException("the check was interrupted");
  }

  /** Tasks that threads take in order, one at a time. */
  private final class Batch implements Runnable {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private int active;

    Batch(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    boolean hasWork() {
      return next.get() < count && failure.get() == null;
    }

    @Override
    public void run() {
      changeActive(1);
      try {
        drain();
      } catch (Throwable thrown) {
        failure.compareAndSet(null, thrown);
      } finally {
        changeActive(-1);
      }
    }

    private void drain() {
      for (int index = next.getAndIncrement();
          index < count && failure.get() == null;
          index = next.getAndIncrement()) {
        task.accept(index);
      }
    }

    private synchronized void changeActive(int change) {
      active += change;
      notifyAll();
    }

    /** Waits for the tasks that others took. A thread that joins later finds none left. */
    synchronized void awaitOthers() {
      try {
        while (active > 0) {
          wait();
        }
      } catch (InterruptedException e) {
        failure.compareAndSet(null, cancellation());
      }
    }
  }
}
