package io.typehl.api;

import java.lang.ref.WeakReference;
import java.util.concurrent.CancellationException;

/**
 * Notices that the JVM does little but collect a nearly full heap, which it may keep up for minutes
 * before it throws {@link OutOfMemoryError}. A thread that waits in short naps oversleeps by the
 * length of each collection, so this needs nothing beyond {@code java.base}.
 */
final class HeapWatch {
  /** Ends a check. It is a cancellation, so that no part of the engine catches it and goes on. */
  static final class HeapFullException extends CancellationException {
    private static final long serialVersionUID = 1L;

    HeapFullException() {
      super("the heap is full");
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  /** Below two thirds, since a collector may keep a third of the heap for new objects. */
  private static final double CROWDED = 0.6;

  private static final long IDLE_NAP_MILLISECONDS = 50;
  private static final long NAP_MILLISECONDS = 2;
  private static final long NANOSECONDS_IN_MILLISECOND = 1_000_000;

  /** The least time, and the fewest collections, over which the stall is judged. */
  private static final long WINDOW_NANOSECONDS = 2_000_000_000;

  private static final int WINDOW_COLLECTIONS = 5;
  private static final double STALLED = 0.9;

  /** The next collection clears it, which tells that pause from a wait for a processor. */
  private WeakReference<Object> witness = new WeakReference<>(new Object());

  private long nap = IDLE_NAP_MILLISECONDS;
  private long elapsed;
  private long stalled;
  private int collections;

  /** Waits for a thread to end, and returns false if the heap is found to be full first. */
  boolean join(Thread thread) throws InterruptedException {
    Runtime runtime = Runtime.getRuntime();
    long before = System.nanoTime();
    for (thread.join(nap); thread.isAlive(); thread.join(nap)) {
      boolean collected = witness.refersTo(null);
      if (collected) {
        witness = new WeakReference<>(new Object());
      }
      long now = System.nanoTime();
      double used = (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
      if (isFullAfter(now - before, collected, used)) {
        return false;
      }
      before = now;
    }
    return true;
  }

  /** Takes note of one nap: its length, whether a collection fell in it, and the heap then used. */
  boolean isFullAfter(long nanoseconds, boolean collected, double used) {
    boolean full = false;
    elapsed += nanoseconds;
    if (collected) {
      collections++;
      stalled += Math.max(0, nanoseconds - nap * NANOSECONDS_IN_MILLISECOND);
    }
    boolean judged = elapsed >= WINDOW_NANOSECONDS && collections >= WINDOW_COLLECTIONS;
    if (used < CROWDED || judged) {
      full = used >= CROWDED && stalled >= STALLED * elapsed;
      elapsed = 0;
      stalled = 0;
      collections = 0;
    }
    nap = used < CROWDED ? IDLE_NAP_MILLISECONDS : NAP_MILLISECONDS;
    return full;
  }
}
