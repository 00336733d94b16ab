package io.typehl.api.run;

import static com.google.common.base.Preconditions.checkArgument;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.interpreter.Brief;
import io.typehl.core.interpreter.Closure;
import io.typehl.core.interpreter.Definitions;
import io.typehl.core.interpreter.Interpreter;
import io.typehl.core.interpreter.Observer;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.monitor.Guards;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.value.HostFunction;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayDeque;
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

  private final Definitions definitions;
  private final Map<String, Value.Function> externs;
  private final long stepLimit;

  private Runner(Definitions definitions, Map<String, Value.Function> externs, long stepLimit) {
    this.definitions = definitions;
    this.externs = externs;
    this.stepLimit = stepLimit;
  }

  /**
   * Prepares to run the program that was checked, with its imports.
   *
   * @throws IllegalArgumentException if it is not verified
   */
  public static Runner of(CheckResult result) {
    checkArgument(result.isVerified(), "the program is %s", result);
    List<Declaration> declarations = new ArrayList<>();
    for (DeclarationResult checked : result.declarations()) {
      declarations.add(checked.declaration());
    }
    return new Runner(new Definitions(Program.of(declarations)), Map.of(), DEFAULT_STEP_LIMIT);
  }

  /**
   * Gives an {@code extern def} its body. A run that uses one with no body aborts.
   *
   * @throws IllegalArgumentException if the program declares no such {@code extern def}
   */
  public Runner withExtern(String name, HostFunction body) {
    Declaration.Extern extern = definitions.extern(name);
    if (extern == null) {
      throw new IllegalArgumentException("the program has no `extern def " + name + "`");
    }
    Map<String, Value.Function> more = new HashMap<>(externs);
    more.put(name, new Hosted(name, extern.signature().parameters().size(), body));
    return new Runner(definitions, Map.copyOf(more), stepLimit);
  }

  /** Sets how many steps a call may take before it is stopped. At first it is 1,000,000,000. */
  public Runner withStepLimit(long steps) {
    checkArgument(steps > 0, "the step limit must be positive: %s", steps);
    return new Runner(definitions, externs, steps);
  }

  /** Makes a function value from Java code, to pass as an argument. */
  public static Value.Function function(int arity, HostFunction body) {
    checkArgument(arity >= 0, "the arity must not be negative: %s", arity);
    return new Hosted("<host>", arity, body);
  }

  /**
   * Applies a constructor of the program, or {@code Ref}.
   *
   * @throws IllegalArgumentException if there is none with this name and arity
   */
  public Value.Data construct(String name, Value... fields) {
    Constructor constructor = definitions.constructor(name, fields.length);
    if (constructor == null) {
      throw new IllegalArgumentException(
          "there is no constructor `" + name + "` of arity " + fields.length);
    }
    return Value.Data.of(constructor, List.of(fields));
  }

  /**
   * Reads a value that is written with literals, constructors and the names of functions.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public Value parse(String text) {
    Program parsed = Parser.parse(Source.of("<value>", "def value() = " + text));
    if (!parsed.errors().isEmpty()
        || parsed.declarations().size() != 1
        || !(parsed.declarations().get(0) instanceof Declaration.Function holder)
        || !isValue(holder.body())) {
      throw new IllegalArgumentException(
          "`"
              + text
              + "` is not a value: write a literal, a constructor applied to values, or a function's name");
    }
    Outcome outcome = interpreter(Budget.of(Long.MAX_VALUE)).evaluate(holder.body());
    if (outcome instanceof Outcome.Returned returned) {
      return returned.value();
    }
    Object reason = outcome instanceof Outcome.Aborted aborted ? aborted.reason() : outcome;
    throw new IllegalArgumentException("`" + text + "` is not a value: " + reason);
  }

  private static boolean isValue(Expression root) {
    ArrayDeque<Expression> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Expression next = pending.pop();
      if (next instanceof Expression.Construct construct) {
        pending.addAll(construct.arguments());
      } else if (!(next instanceof Expression.Constant || next instanceof Expression.Variable)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Calls a {@code def} or a built-in function.
   *
   * @throws IllegalArgumentException if there is none of that name, or as {@link
   *     #call(Value.Function, Value...)} does
   */
  public Outcome call(String name, Value... arguments) {
    Value.Function function = definitions.function(name);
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
      String takes = function.arity() + (function.arity() == 1 ? " argument" : " arguments");
      throw new IllegalArgumentException(
          "`" + function + "` takes " + takes + " and gets " + values.size());
    }
    try {
      if (function instanceof Closure closure
          && Guards.refuse(
              definitions, closure.signature(), closure.scope(), values, budget(Long.MAX_VALUE))) {
        throw new IllegalArgumentException(
            function
                + "("
                + Brief.of(values)
                + ") meets no guard of `"
                + function
                + closure.signature()
                + "`");
      }
      return interpreter(budget(stepLimit)).call(function, values);
    } catch (LimitException limit) {
      return new Outcome.Stopped(String.valueOf(limit.getMessage()));
    } catch (OutOfMemoryError exhausted) {
      // The frames of the run are garbage by now, so there is room to say so.
      return new Outcome.Stopped("there is not enough memory");
    }
  }

  private Interpreter interpreter(Budget budget) {
    return new Interpreter(definitions, externs::get, Observer.NONE, budget);
  }

  private static Budget budget(long steps) {
    return new Budget(
        steps,
        () -> {
          if (Thread.currentThread().isInterrupted()) {
            throw new LimitException("the thread was interrupted");
          }
        });
  }
}
