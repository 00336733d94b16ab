package io.typehl.examples.command;

import io.typehl.api.Checker;
import io.typehl.api.IncrementalChecker;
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
  private final boolean watched;
  private String name = "";
  private long due;
  private boolean shown;

  ProgressLine(Terminal terminal) {
    err = terminal.err();
    watched = terminal.showsProgress();
  }

  /** Checks a program, with a progress line if a person is watching. */
  static CheckResult check(Checker checker, Program program, String name, Terminal terminal) {
    ProgressLine line = new ProgressLine(terminal);
    return line.check(line.listeningTo(checker).incremental(), program, name);
  }

  /** Returns a copy of a checker that reports to this line. */
  Checker listeningTo(Checker checker) {
    return watched ? checker.withProgress(this) : checker;
  }

  /** Checks a program with a checker that this line listens to. */
  CheckResult check(IncrementalChecker checker, Program program, String file) {
    start(file);
    try {
      return checker.check(program);
    } finally {
      erase();
    }
  }

  /** Starts the clock for some work. */
  void start(String work) {
    int excess = work.length() - LONGEST_NAME;
    name = Render.escape(excess > 0 ? "..." + work.substring(excess) : work);
    due = System.nanoTime() + FIRST_AFTER_NANOSECONDS;
  }

  @Override
  public void onProgress(int done, int total) {
    long now = System.nanoTime();
    if (watched && now - due >= 0) {
      due = now + AGAIN_AFTER_NANOSECONDS;
      shown = true;
      err.append(ERASE + "checking " + name + ": " + done + " of " + total).flush();
    }
  }

  void erase() {
    if (shown) {
      shown = false;
      err.append(ERASE).flush();
    }
  }
}
