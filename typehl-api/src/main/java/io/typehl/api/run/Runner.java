package io.typehl.api.run;

import static com.google.common.base.Preconditions.checkArgument;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.interpreter.Abort;
import io.typehl.core.interpreter.Brief;
import io.typehl.core.interpreter.Closure;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.interpreter.Interpreter;
import io.typehl.core.interpreter.Observer;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.HostException;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Global;
import io.typehl.core.monitor.Guards;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.review.Assembly;
import io.typehl.core.value.HostFunction;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Calls the functions of a verified program. It is immutable: each {@code with} method returns a
 * copy. Threads may share it, as long as their calls share no cell.
 *
 * <pre>{@code
 * Runner runner = Runner.of(TypeHL.check(program)).withExtern("now", arguments -> ...);
 * Outcome outcome = runner.call("twice", Value.of(21));
 * }</pre>
 */
public final class Runner {
  private static final long DEFAULT_STEP_LIMIT = 1_000_000_000;

  private final Executable program;
  private final Map<Global, Value.Function> externs;
  private final long stepLimit;

  private Runner(Executable program, Map<Global, Value.Function> externs, long stepLimit) {
    this.program = program;
    this.externs = externs;
    this.stepLimit = stepLimit;
  }

  /**
   * Prepares to run the program that was checked, with its imports and the checker's registry.
   *
   * @throws IllegalArgumentException if it is not verified
   */
  public static Runner of(CheckResult result) {
    checkArgument(result.isVerified(), "the program is %s", result);
    return ofUnverified(result);
  }

  /**
   * Prepares to run a program whatever its verdicts, as to try {@linkplain
   * io.typehl.core.report.Diagnostic#failingArguments failing arguments}. A call may abort.
   */
  public static Runner ofUnverified(CheckResult result) {
    List<Declaration> declarations = new ArrayList<>();
    for (DeclarationResult checked : result.declarations()) {
      declarations.add(checked.declaration());
    }
    Assembly assembly = new Assembly(Program.of(declarations), result.registry());
    return new Runner(Resolution.of(assembly), Map.of(), DEFAULT_STEP_LIMIT);
  }

  /**
   * Gives an {@code extern def} its body. A run that uses one with no body aborts.
   *
   * @throws IllegalArgumentException if the program declares no such {@code extern def}
   */
  public Runner withExtern(String name, HostFunction body) {
    Global extern = program.function(name);
    if (extern == null || extern.kind() != Global.Kind.EXTERN) {
      throw new IllegalArgumentException("the program has no `extern def " + name + "`");
    }
    Map<Global, Value.Function> more = new HashMap<>(externs);
    more.put(extern, new Hosted(name, extern.signature().parameters().size(), body));
    return new Runner(program, Map.copyOf(more), stepLimit);
  }

  /** Sets how many steps a call may take before it is stopped. At first it is 1,000,000,000. */
  public Runner withStepLimit(long steps) {
    checkArgument(steps > 0, "the step limit must be positive: %s", steps);
    return new Runner(program, externs, steps);
  }

  /** Makes a function value from Java code, to pass as an argument. */
  public static Value.Function function(int arity, HostFunction body) {
    checkArgument(arity >= 0, "the arity must not be negative: %s", arity);
    return new Hosted("<host>", arity, body);
  }

  /**
   * Applies a constructor of the program or its registry, or {@code Ref}.
   *
   * @throws IllegalArgumentException if there is none with this name and arity
   */
  public Value.Data construct(String name, Value... fields) {
    Constructor constructor = program.constructor(name, fields.length);
    if (constructor == null) {
      throw new IllegalArgumentException(
          "there is no constructor `" + name + "` of arity " + fields.length);
    }
    return program.construct(constructor, List.of(fields));
  }

  /**
   * Reads a value that is written with literals, constructors, tuples, arrays such as {@code [1,
   * 2]}, and the names of functions.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public Value parse(String text) {
    try {
      return ValueReader.read(text, this::construct, this::named);
    } catch (IllegalArgumentException refused) {
      throw new IllegalArgumentException(
          "`" + text + "` is not a value: " + refused.getMessage(), refused);
    }
  }

  private Value named(String name) {
    Global function = program.function(name);
    Value value = function == null ? null : externs.getOrDefault(function, program.value(function));
    if (value == null) {
      throw new IllegalArgumentException("nothing is bound to `" + name + "`");
    }
    return value;
  }

  /**
   * Calls a {@code def} or a built-in function.
   *
   * @throws IllegalArgumentException if there is none of that name, or as {@link
   *     #call(Value.Function, Value...)} does
   */
  public Outcome call(String name, Value... arguments) {
    Global global = program.function(name);
    Value.Function function = global == null ? null : program.value(global);
    if (function == null) {
      throw new IllegalArgumentException("the program has no `def " + name + "`");
    }
    return call(function, arguments);
  }

  /**
   * Calls a function value, such as one that this program returned. The arguments are tested
   * against its guards first. What no test can decide is trusted: that a function among them has
   * its type, and that the caller has the rights to their cells. An interrupt stops the run, and
   * the thread's flag stays set.
   *
   * @throws IllegalArgumentException if the arguments meet no guard
   */
  public Outcome call(Value.Function function, Value... arguments) {
    List<Value> values = List.of(arguments);
    if (function.arity() != values.size()) {
      throw new IllegalArgumentException(Abort.wrongArity(function, values.size()));
    }
    try {
      if (function instanceof Closure closure
          && Guards.refuse(program, closure, values, budget(Long.MAX_VALUE))) {
        throw new IllegalArgumentException(
            function + "(" + Brief.of(values) + ") meets no guard of `" + closure.heading() + "`");
      }
      return new Interpreter(
              program, externs::get, Observer.NONE, budget(stepLimit), Watch.maxDepth())
          .call(function, values);
    } catch (LimitException | HostException limit) {
      return new Outcome.Stopped(String.valueOf(limit.getMessage()));
    } catch (OutOfMemoryError exhausted) {
      // The frames of the run are garbage by now, so there is room to say so.
      return new Outcome.Stopped(Watch.NO_MEMORY);
    }
  }

  private static Budget budget(long steps) {
    return new Budget(steps, new Watch());
  }
}
