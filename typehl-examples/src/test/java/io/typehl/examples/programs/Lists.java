package io.typehl.examples.programs;

import io.typehl.api.run.Runner;
import io.typehl.core.value.Value;
import java.util.List;

/** Builds the lists of {@code std:list}. */
final class Lists {
  private Lists() {}

  static Value of(Runner runner, List<Value> items) {
    Value list = runner.construct("Nil");
    for (int i = items.size() - 1; i >= 0; i--) {
      list = runner.construct("Cons", items.get(i), list);
    }
    return list;
  }
}
