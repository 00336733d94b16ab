package io.typehl.examples.command;

import io.typehl.api.Checker;
import io.typehl.api.ProgressListener;
import io.typehl.api.render.Render;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import java.io.PrintWriter;

/** A line on a terminal that tells how far a long check has come, and is erased at its end. */
final class ProgressLine implements ProgressListener {
  private static final long FIRST_AFTER_NANOSECONDS = 500_000_000;
  private static final long AGAIN_AFTER_NANOSECONDS = 100_000_000;
  private static final int LONGEST_NAME = 30;
  private static final String ERASE = "\r\033[K";

  private final PrintWriter err;
  private final String name;
  private long due = System.nanoTime() + FIRST_AFTER_NANOSECONDS;
  private boolean shown;

  private ProgressLine(PrintWriter err, String name) {
    this.err = err;
    int excess = name.length() - LONGEST_NAME;
    this.name = Render.escape(excess > 0 ? "..." + name.substring(excess) : name);
  }

  /** Checks a program, with a progress line if a person is watching. */
  static CheckResult check(Checker checker, Program program, String name, Terminal terminal) {
    if (!terminal.showsProgress()) {
      return checker.check(program);
    }
    ProgressLine line = new ProgressLine(terminal.err(), name);
    try {
      return checker.withProgress(line).check(program);
    } finally {
      line.erase();
    }
  }

  @Override
  public void onProgress(int done, int total) {
    long now = System.nanoTime();
    if (now - due >= 0) {
      due = now + AGAIN_AFTER_NANOSECONDS;
      shown = true;
      err.append(ERASE + "checking " + name + ": " + done + " of " + total).flush();
    }
  }

  private void erase() {
    if (shown) {
      err.append(ERASE).flush();
    }
  }
}
