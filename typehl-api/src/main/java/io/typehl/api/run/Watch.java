package io.typehl.api.run;

import io.typehl.core.limit.LimitException;
import java.lang.ref.WeakReference;

/**
 * Stops a run at an interrupt, and before it has filled the heap. A JVM whose heap is nearly full
 * collects garbage for minutes before it gives up, and stalls the host meanwhile.
 */
final class Watch implements Runnable {
  static final String NO_MEMORY = "there is not enough memory";

  /** A waiting call with its variables takes about half of this, so half of the heap stays free. */
  private static final int BYTES_FOR_A_FRAME = 200;

  private final Runtime runtime = Runtime.getRuntime();
  private long usedAtFirst = -1;

  /** The collector clears it, which shows that the memory in use was just measured afresh. */
  private WeakReference<Object> sentinel = new WeakReference<>(null);

  static long maxDepth() {
    return Runtime.getRuntime().maxMemory() / BYTES_FOR_A_FRAME;
  }

  @Override
  public void run() {
    if (Thread.currentThread().isInterrupted()) {
      throw new LimitException("the thread was interrupted");
    }
    if (sentinel.refersTo(null)) {
      usedAtFirst = usedAtFirst < 0 ? used() : usedAtFirst;
      if (isNearlyFull()) {
        // Only a full collection tells old garbage from what is in use.
        runtime.gc();
        if (isNearlyFull()) {
          throw new LimitException(NO_MEMORY);
        }
      }
      sentinel = new WeakReference<>(new Object());
    }
  }

  /** Whether less than a fifth is left of the room that the run found. */
  private boolean isNearlyFull() {
    return runtime.maxMemory() - used() < (runtime.maxMemory() - usedAtFirst) / 5;
  }

  private long used() {
    return runtime.totalMemory() - runtime.freeMemory();
  }
}
