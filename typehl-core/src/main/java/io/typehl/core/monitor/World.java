package io.typehl.core.monitor;

import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.interpreter.Definitions;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.limit.Budget;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The setting of one trial: the program, the dice, and the rights to the fields of its inputs.
 *
 * <p>Sharing leaves no trace at run time, so a field that the program allocates or is given to own
 * counts as owned until a call or a cast can have done nothing but share it, and each test may
 * share it anew. That can hide a failure, but cannot invent one.
 */
final class World {
  private static final int MAX_EXPERIMENT_DEPTH = 2;

  final Definitions definitions;
  final Budget budget;
  final Random random;

  /** The integers and strings that are worth trying. */
  final List<Value> constants;

  /** The constructors that the declaration on trial names, which are tried more often. */
  final List<Constructor> favoured = new ArrayList<>();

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

  private final Map<Slot, Right> rights = new HashMap<>();
  private final IdentityHashMap<Node, Contract> contracts = new IdentityHashMap<>();
  private final Map<String, StandIn> externs = new HashMap<>();
  private final List<Runnable> undo = new ArrayList<>();
  private int experimentsLeft = MAX_EXPERIMENT_DEPTH;

  World(
      Definitions definitions,
      Budget budget,
      Random random,
      List<Value> constants,
      long searchLimit) {
    this.definitions = definitions;
    this.budget = budget;
    this.random = random;
    this.constants = constants;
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

  /** Returns the contract of a signature or of a function type. */
  Contract contract(Node node) {
    return contracts.computeIfAbsent(node, Contract::of);
  }

  /** Returns the stand-in for an {@code extern def}. */
  Value.@Nullable Function extern(String name) {
    Declaration.Extern extern = definitions.extern(name);
    if (extern != null && !externs.containsKey(name)) {
      StandIn standIn = new StandIn(this, null, extern.signature().parameters().size());
      standIn.name = name;
      standIn.promises.add(
          new Meaning.Written(
              TypeExpression.Function.of(extern.signature(), Span.NONE), Environment.EMPTY));
      externs.put(name, standIn);
    }
    return externs.get(name);
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
