package io.typehl.core.solver;

import java.util.ArrayList;
import java.util.List;

/** How to take back each change to the facts, the latest first. */
final class Trail {
  private final List<Runnable> undoings = new ArrayList<>();

  void add(Runnable undoing) {
    undoings.add(undoing);
  }

  int mark() {
    return undoings.size();
  }

  void undoTo(int mark) {
    while (undoings.size() > mark) {
      undoings.remove(undoings.size() - 1).run();
    }
  }
}
