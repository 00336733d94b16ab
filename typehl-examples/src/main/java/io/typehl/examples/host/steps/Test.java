package io.typehl.examples.host.steps;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A condition on whole numbers. */
public sealed interface Test {
  static Test always() {
    return all();
  }

  static Test never() {
    return some();
  }

  /** What may come out either way, each time anew. Only a branch has it, and as its whole test. */
  static Test unknown() {
    return new Unknown();
  }

  /** How two sums compare. */
  enum Relation {
    BELOW,
    AT_MOST,
    EQUAL,
    UNEQUAL
  }

  /** A comparison. */
  record Compare(Sum left, Relation relation, Sum right) implements Test {
    /** Returns the sum that is not negative just if an ordering holds. */
    public Sum gap() {
      return right.minus(left).plus(relation == Relation.BELOW ? -1 : 0);
    }
  }

  /** A conjunction if {@code all}, and else a disjunction. */
  record Junction(boolean all, List<Test> parts) implements Test {}

  /** See {@link #unknown}. */
  record Unknown() implements Test {}

  static Test all(Test... parts) {
    return join(true, List.of(parts));
  }

  static Test some(Test... parts) {
    return join(false, List.of(parts));
  }

  /** Returns the conjunction or disjunction of tests, flattened. */
  static Test join(boolean all, List<Test> parts) {
    List<Test> flat = new ArrayList<>();
    for (Test part : parts) {
      if (part instanceof Junction junction && junction.all() == all) {
        flat.addAll(junction.parts());
      } else {
        flat.add(part);
      }
    }
    return flat.size() == 1 ? flat.get(0) : new Junction(all, flat);
  }

  default Test negate() {
    if (this instanceof Compare test) {
      return switch (test.relation()) {
        case BELOW -> test.right().atMost(test.left());
        case AT_MOST -> test.right().below(test.left());
        case EQUAL -> new Compare(test.left(), Relation.UNEQUAL, test.right());
        case UNEQUAL -> test.left().equalTo(test.right());
      };
    }
    return this instanceof Junction junction
        ? join(!junction.all(), Lists.transform(junction.parts(), Test::negate))
        : this;
  }

  /** Returns it with a sum in the place of each variable. */
  default Test replace(Function<Variable, Sum> values) {
    if (this instanceof Compare test) {
      return new Compare(
          test.left().replace(values), test.relation(), test.right().replace(values));
    }
    return this instanceof Junction junction
        ? join(junction.all(), Lists.transform(junction.parts(), part -> part.replace(values)))
        : this;
  }

  default List<Test> conjuncts() {
    return this instanceof Junction junction && junction.all() ? junction.parts() : List.of(this);
  }

  default Set<Variable> variables() {
    Set<Variable> found = new LinkedHashSet<>();
    if (this instanceof Compare test) {
      found.addAll(test.left().variables());
      found.addAll(test.right().variables());
    } else if (this instanceof Junction junction) {
      junction.parts().forEach(part -> found.addAll(part.variables()));
    }
    return found;
  }

  /** Tells whether the ranges of its variables alone make it true. */
  default boolean isEvident() {
    return follows(Variable::range);
  }

  /** Tells whether it is true of all values in some ranges. */
  default boolean follows(Function<Variable, Range> ranges) {
    if (this instanceof Compare test) {
      Range gap = test.right().minus(test.left()).range(ranges);
      return switch (test.relation()) {
        case BELOW -> gap.low().signum() > 0;
        case AT_MOST -> gap.isNatural();
        case EQUAL -> gap.low().signum() == 0 && gap.high().signum() == 0;
        case UNEQUAL -> gap.low().signum() > 0 || gap.high().signum() < 0;
      };
    }
    if (this instanceof Junction junction) {
      for (Test part : junction.parts()) {
        if (part.follows(ranges) != junction.all()) {
          return !junction.all();
        }
      }
      return junction.all();
    }
    return false;
  }
}
