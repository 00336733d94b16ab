package io.typehl.api;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A caller's destination, lent to a check's threads, which may outlive a cancelled call. */
final class LentAppendable implements Appendable, AutoCloseable {
  private final Appendable destination;
  private volatile boolean closed;
  private volatile @Nullable Thread writer;

  LentAppendable(Appendable destination) {
    this.destination = destination;
  }

  @Override
  public synchronized Appendable append(CharSequence text) throws IOException {
    try {
      writer = Thread.currentThread();
      if (closed) {
        throw new CancellationException("the export has ended");
      }
      destination.append(text);
      return this;
    } finally {
      writer = null;
    }
  }

  @Override
  public Appendable append(CharSequence text, int start, int end) throws IOException {
    return append(text.subSequence(start, end));
  }

  @Override
  public Appendable append(char character) throws IOException {
    return append(String.valueOf(character));
  }

  /** Takes the destination back. A write under way is interrupted, and waited for. */
  @Override
  public void close() {
    closed = true;
    Thread writing = writer;
    if (writing != null) {
      writing.interrupt();
    }
    synchronized (this) {
      writer = null;
    }
  }
}
