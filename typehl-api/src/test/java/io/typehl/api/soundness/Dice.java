package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * The random choices of one program. Now and then a generator slips, as an unsound checker might.
 */
final class Dice {
  private final Random random;
  private final int slipOneIn;
  private int names;

  Dice(Random random) {
    this.random = random;
    this.slipOneIn = 6 + random.nextInt(30);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int times) {
    return below(times) == 0;
  }

  boolean slips() {
    return oneIn(slipOneIn);
  }

  <T> T of(List<T> options) {
    return options.get(below(options.size()));
  }

  String of(String... options) {
    return options[below(options.length)];
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  String name(String prefix) {
    return prefix + ++names;
  }
}
