package io.typehl.examples.host.steps;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A statement. A list of them has at least the runs of the Java code that it stands for. */
public sealed interface Step {
  static Step stop() {
    return new Stop();
  }

  /** Gives a variable the value of a sum. */
  record Assign(Variable target, Sum value) implements Step {}

  /** Gives a variable any value in a range. */
  record Choose(Variable target, Range range) implements Step {}

  /** What is not linear. Division and remainder are Euclidean, by a divisor known not to be 0. */
  enum Operator {
    TIMES,
    DIVIDE,
    MODULO
  }

  /** Gives a variable the result of an operator. */
  record Apply(Variable target, Sum left, Operator operator, Sum right) implements Step {}

  /**
   * Ends the runs in which a test is false.
   *
   * @param subject the variable that it serves to describe, if it is of no other use
   */
  record Assume(Test test, @Nullable Variable subject) implements Step {}

  /**
   * Asks for a proof.
   *
   * @param goal what rests on the proof
   * @param stops whether a run in which the test is false goes no further
   */
  record Check(Object goal, Test test, boolean stops) implements Step {}

  /** Branches. */
  record If(Test test, List<Step> then, List<Step> otherwise) implements Step {}

  /** Runs a body once, or up to a break. */
  record Block(Label label, List<Step> body) implements Step {}

  /** Repeats a body up to a break. The invariant is a proposal, which the checker must prove. */
  record Loop(Label label, Test invariant, List<Step> body) implements Step {}

  /** Leaves a block or loop. */
  record Break(Label label) implements Step {}

  /** Ends the run. */
  record Stop() implements Step {}

  /** Steps that are known only once the whole routine has been read. See {@link #expand}. */
  record Later(Supplier<List<Step>> steps) implements Step {}

  /** Returns the variable that this step itself sets. */
  default @Nullable Variable written() {
    if (this instanceof Assign assign) {
      return assign.target();
    }
    if (this instanceof Choose choose) {
      return choose.target();
    }
    return this instanceof Apply apply ? apply.target() : null;
  }

  /** Returns the variables that this step itself reads. */
  default Set<Variable> read() {
    if (this instanceof Assign assign) {
      return assign.value().variables();
    } else if (this instanceof Apply apply) {
      return Sets.union(apply.left().variables(), apply.right().variables());
    } else if (this instanceof Assume assume) {
      return assume.test().variables();
    } else if (this instanceof Check check) {
      return check.test().variables();
    } else if (this instanceof If branch) {
      return branch.test().variables();
    }
    return this instanceof Loop loop ? loop.invariant().variables() : Set.of();
  }

  /** Returns the lists of steps directly inside it. */
  default List<List<Step>> bodies() {
    if (this instanceof If branch) {
      return List.of(branch.then(), branch.otherwise());
    } else if (this instanceof Block block) {
      return List.of(block.body());
    }
    return this instanceof Loop loop ? List.of(loop.body()) : List.of();
  }

  /** Returns it with each list of steps directly inside it changed. */
  default Step map(UnaryOperator<List<Step>> change) {
    if (this instanceof If branch) {
      return new If(branch.test(), change.apply(branch.then()), change.apply(branch.otherwise()));
    } else if (this instanceof Block block) {
      return new Block(block.label(), change.apply(block.body()));
    }
    return this instanceof Loop loop
        ? new Loop(loop.label(), loop.invariant(), change.apply(loop.body()))
        : this;
  }

  /** Returns the steps at every depth, each before those inside it. */
  static List<Step> flatten(List<Step> steps) {
    List<Step> all = new ArrayList<>();
    collect(steps, all);
    return all;
  }

  private static void collect(List<Step> steps, List<Step> all) {
    for (Step step : steps) {
      all.add(step);
      for (List<Step> body : step.bodies()) {
        collect(body, all);
      }
    }
  }

  /** Returns the variables that are set at any depth. */
  static Set<Variable> assigned(List<Step> steps) {
    Set<Variable> found = new LinkedHashSet<>();
    for (Step step : flatten(steps)) {
      Variable target = step.written();
      if (target != null) {
        found.add(target);
      }
    }
    return found;
  }

  /** Returns the checks at any depth. */
  static List<Check> checks(List<Step> steps) {
    return ImmutableList.copyOf(Iterables.filter(flatten(steps), Check.class));
  }

  /** Replaces each {@link Later} by its steps. Every pass expects that this has been done. */
  static List<Step> expand(List<Step> steps) {
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Later later) {
        result.addAll(expand(later.steps().get()));
      } else {
        result.add(step.map(Step::expand));
      }
    }
    return result;
  }
}
