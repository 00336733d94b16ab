package io.typehl.examples.host.lowering;

import com.google.common.collect.Iterables;
import io.typehl.examples.host.steps.Label;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** The steps that have been written so far. */
final class Script {
  private static final int MOST_REMEMBERED = 32;

  private List<Step> steps = new ArrayList<>();
  private int count;

  /**
   * Values that every run has computed on its way here, by their operations and unchanged operands.
   */
  private final Map<Operation, Sum> remembered = new HashMap<>();

  /** A function, and the numbers that it is applied to. */
  private record Operation(Object function, List<Sum> operands) {
    boolean reads(Predicate<Variable> fits) {
      return Iterables.any(operands, operand -> Iterables.any(operand.variables(), fits::test));
    }
  }

  void add(Step step) {
    count++;
    steps.add(step);
    Variable target = step.written();
    if (target != null && !remembered.isEmpty()) {
      remembered.keySet().removeIf(operation -> operation.reads(target::equals));
    } else if (step instanceof Step.Later) {
      remembered
          .keySet()
          .removeIf(operation -> operation.reads(variable -> variable.origin() instanceof Slot));
    }
  }

  /**
   * Returns the value of a function of some numbers: the same one as before, if that is at hand.
   */
  Sum remember(Object function, List<Sum> operands, Supplier<Sum> compute) {
    Operation operation = new Operation(function, operands);
    Sum value = remembered.get(operation);
    if (value == null) {
      value = compute.get();
      if (remembered.size() >= MOST_REMEMBERED) {
        remembered.clear();
      }
      remembered.put(operation, value);
    }
    return value;
  }

  /** Starts a loop, whose later steps may change a field or a variable that is reassigned. */
  void repeat() {
    remembered
        .keySet()
        .removeIf(
            operation ->
                operation.reads(
                    variable ->
                        variable.origin() instanceof Slot || variable.origin() instanceof Element));
  }

  /** Returns how many steps have been written, at any depth. */
  int size() {
    return count;
  }

  void addAll(List<Step> more) {
    steps.addAll(more);
  }

  /** Returns the steps that an action writes, in place of adding them. */
  List<Step> capture(Runnable action) {
    List<Step> outer = steps;
    List<Step> inner = new ArrayList<>();
    Set<Map.Entry<Operation, Sum>> earlier = Map.copyOf(remembered).entrySet();
    steps = inner;
    action.run();
    remembered.entrySet().retainAll(earlier);
    steps = outer;
    return inner;
  }

  void block(Label label, Runnable body) {
    add(new Step.Block(label, capture(body)));
  }

  void branch(Test test, Runnable then, Runnable otherwise) {
    add(new Step.If(test, capture(then), capture(otherwise)));
  }

  void assume(Test test) {
    if (!test.isEvident()) {
      add(new Step.Assume(test, null));
    }
  }

  /** States a fact about a new value, which matters only if the value does. */
  void describe(Sum value, Test fact) {
    Test rest = fact;
    if (fact instanceof Test.Junction either && !either.all()) {
      rest =
          Test.join(
              false, either.parts().stream().filter(part -> !part.negate().isEvident()).toList());
    }
    if (!rest.isEvident()) {
      add(new Step.Assume(rest, Iterables.getFirst(value.variables(), null)));
    }
  }

  void forget(Variable variable) {
    add(new Step.Choose(variable, variable.range()));
  }

  Sum any(Range range) {
    return any(range, null);
  }

  Sum any(Range range, @Nullable Object origin) {
    Variable variable = new Variable("", range, origin);
    if (!range.low().equals(range.high())) {
      forget(variable);
    }
    return read(variable);
  }

  /** Returns a sum that keeps the present value of another, which is known to be in a range. */
  Sum copy(Sum value, Range range) {
    if (value.isConstant()) {
      return value;
    }
    Variable variable = Variable.temporary(range);
    variable.expect(value, value);
    add(new Step.Assign(variable, value));
    return Sum.of(variable);
  }

  Sum copy(Sum value) {
    return copy(value, value.range());
  }

  /** Returns one of two values. */
  Sum either(Test test, Supplier<Sum> then, Supplier<Sum> otherwise) {
    Result result = new Result(this);
    branch(test, () -> result.give(then.get()), () -> result.give(otherwise.get()));
    return result.value();
  }

  static Sum read(Variable variable) {
    Range range = variable.range();
    return range.low().equals(range.high()) ? Sum.of(range.low()) : Sum.of(variable);
  }

  /** A value that several paths give, and that is read only after all of them. */
  static final class Result {
    private final Script script;
    private final Variable variable = Variable.temporary(Range.of(0, 0));
    private boolean given;

    Result(Script script) {
      this.script = script;
    }

    void give(Sum value) {
      variable.confine(given ? variable.range().hull(value.range()) : value.range());
      if (!given) {
        variable.expect(value, value);
      }
      given = true;
      script.add(new Step.Assign(variable, value));
    }

    Sum value() {
      return read(variable);
    }
  }
}
