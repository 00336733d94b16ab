package io.typehl.core.monitor;

import io.typehl.core.interpreter.Environment;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Global;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * The setting of one trial: the program, the dice, and the rights to the fields of its inputs.
 *
 * <p>Sharing leaves no trace at run time, so a field that the program allocates or is given to own
 * counts as owned until a call or a cast can have done nothing but share it, and each test may
 * share it anew. That can hide a failure, but cannot invent one.
 */
final class World {
  private static final int MAX_EXPERIMENT_DEPTH = 2;

  final Executable program;
  final Budget budget;
  final Random random;

  final Hints hints;

  /** The steps after which one search gives up. */
  final long searchLimit;

  /** The fields of the inputs that are shared, which a stand-in may have captured. */
  final List<Slot> sharedInputs = new ArrayList<>();

  /** The cells that were generated, any of which a stand-in or a caller may hold. */
  final List<Value> cells = new ArrayList<>();

  /** What the stand-ins did. */
  final List<String> notes = new ArrayList<>();

  /** How the latest function to be refuted failed. */
  String refutation = "";

  /** Whether any {@link Opaque} value was made. */
  boolean hasOpaqueValues;

  private final Map<Slot, Right> rights = new HashMap<>();

  private final Map<Global, StandIn> externs = new HashMap<>();
  private final List<Runnable> undo = new ArrayList<>();
  private int experimentsLeft = MAX_EXPERIMENT_DEPTH;

  World(Executable program, Budget budget, Random random, Hints hints, long searchLimit) {
    this.program = program;
    this.budget = budget;
    this.random = random;
    this.hints = hints;
    this.searchLimit = searchLimit;
  }

  Right right(Slot slot) {
    return rights.getOrDefault(slot, Right.Exclusive.OWNED);
  }

  void setRight(Slot slot, Right right) {
    Right before = right(slot);
    undo.add(() -> rights.put(slot, before));
    rights.put(slot, right);
  }

  /** Records a field's content before it is written. */
  void remember(Value.Data cell, int field) {
    Value before = cell.get(field);
    undo.add(() -> cell.set(field, before));
  }

  <T> void append(List<T> list, T element) {
    list.add(element);
    undo.add(() -> list.remove(list.size() - 1));
  }

  /** Keeps tests from running any code. */
  void forbidExperiments() {
    experimentsLeft = 0;
  }

  /**
   * Runs a test and takes back all that it did. One nested too deep is not run, and gives false.
   */
  boolean experiment(BooleanSupplier test) {
    if (experimentsLeft == 0) {
      return false;
    }
    int mark = undo.size();
    experimentsLeft--;
    try {
      return test.getAsBoolean();
    } finally {
      experimentsLeft++;
      while (undo.size() > mark) {
        undo.remove(undo.size() - 1).run();
      }
    }
  }

  /** Returns the stand-in for an {@code extern def}. */
  Value.Function extern(Global extern) {
    StandIn standIn = externs.get(extern);
    if (standIn == null) {

      standIn = new StandIn(this, null, extern.signature().parameters().size());
      standIn.name = extern.name();
      if (!extern.signature().cases().isEmpty()) {
        standIn.promises.add(new Meaning.Written(extern.type(), Environment.EMPTY));
      }
      externs.put(extern, standIn);
    }
    return standIn;
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
