package io.typehl.examples.host.steps;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import io.typehl.api.dsl.Code;
import io.typehl.api.dsl.Definition;
import io.typehl.api.dsl.Dsl;
import io.typehl.api.dsl.Fact;
import io.typehl.api.dsl.Lower;
import io.typehl.api.dsl.Steps;
import io.typehl.api.dsl.Term;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps of one routine as a {@code def} of the DSL, with a label on each check. */
public final class Translation {
  private final Prelude prelude;
  private final Map<Variable, Lower> names = new HashMap<>();
  private final Map<Label, String> labels = new HashMap<>();
  private final Multiset<String> spellings = HashMultiset.create();
  private final Multiset<Variable> writes = HashMultiset.create();
  private final Multiset<Variable> mentions = HashMultiset.create();
  private final Set<Variable> declared = new HashSet<>();
  private final Map<String, Step.Check> checks = new LinkedHashMap<>();
  private final Definition definition;

  /** Translates steps, and adds to a prelude what they call. */
  public Translation(String name, List<Step> steps, Prelude prelude) {
    this.prelude = prelude;
    for (Step step : Step.flatten(steps)) {
      Variable target = step.written();
      if (target != null) {
        writes.add(target);
      }
    }
    mentions.addAll(mentioned(steps));
    definition = Dsl.def(name, Dsl.params()).is(block(steps));
  }

  public Definition definition() {
    return definition;
  }

  /** Returns the checks by their labels. */
  public Map<String, Step.Check> checks() {
    return checks;
  }

  /** Returns a variable as the definition names it. */
  public io.typehl.core.ast.TermExpression term(Variable variable) {
    return name(variable).toTerm();
  }

  private static Multiset<Variable> mentioned(List<Step> steps) {
    Multiset<Variable> found = LinkedHashMultiset.create();
    for (Step step : Step.flatten(steps)) {
      found.addAll(step.read());
      Variable target = step.written();
      if (target != null) {
        found.add(target);
      }
    }
    return found;
  }

  /** Declares each variable in the innermost block that holds all its mentions. */
  private Code block(List<Step> steps) {
    Steps block = Dsl.steps();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      Variable target = target(step);
      Set<Variable> fresh = undeclared(step);
      boolean defines = target != null && fresh.contains(target) && !reads(step, target);
      for (Variable variable : fresh) {
        declared.add(variable);
        if (!defines || !variable.equals(target)) {
          block = declare(block, variable, prelude.any(variable.range()), 0);
        }
      }
      if (target != null && defines) {
        int count = mentioned(List.of(step)).count(target);
        block = declare(block, target, value(step), count);
      } else if (i == steps.size() - 1) {
        return block.in(statement(step));
      } else {
        block = block.run(statement(step));
      }
    }
    return block.in(Dsl.unit());
  }

  private Set<Variable> undeclared(Step step) {
    Set<Variable> fresh = new LinkedHashSet<>(mentioned(List.of(step)).elementSet());
    fresh.removeIf(declared::contains);
    if (!fresh.isEmpty()) {
      for (List<Step> body : step.bodies()) {
        Multiset<Variable> inside = mentioned(body);
        fresh.removeIf(variable -> inside.count(variable) == mentions.count(variable));
      }
    }
    return fresh;
  }

  private Steps declare(Steps block, Variable variable, Code value, int writesInValue) {
    return writes.count(variable) > writesInValue
        ? block.var(name(variable), value)
        : block.let(name(variable), value);
  }

  /** Returns the variable that a step sets, if on each of its paths it does just that. */
  private static @Nullable Variable target(Step step) {
    if (step instanceof Step.If branch
        && branch.then().size() == 1
        && branch.otherwise().size() == 1) {
      Variable first = target(branch.then().get(0));
      return Objects.equals(first, target(branch.otherwise().get(0))) ? first : null;
    }
    return step.written();
  }

  private static boolean reads(Step outer, Variable variable) {
    return Iterables.any(Step.flatten(List.of(outer)), step -> step.read().contains(variable));
  }

  private Code value(Step step) {
    if (step instanceof Step.If branch) {
      return Dsl.when(code(branch.test()))
          .then(value(branch.then().get(0)))
          .otherwise(value(branch.otherwise().get(0)));
    } else if (step instanceof Step.Apply apply) {
      Term left = term(apply.left());
      Term right = term(apply.right());
      return switch (apply.operator()) {
        case TIMES -> left.times(right);
        case DIVIDE -> left.dividedBy(right);
        case MODULO -> left.modulo(right);
      };
    }
    return step instanceof Step.Choose choose
        ? prelude.any(choose.range())
        : term(((Step.Assign) step).value());
  }

  private Code statement(Step step) {
    Variable target = step.written();
    if (target != null) {
      return name(target).assign(value(step));
    } else if (step instanceof Step.Assume assume) {
      return Dsl.ifThen(code(assume.test().negate()), prelude.stop());
    } else if (step instanceof Step.Check check) {
      String about =
          check.goal() instanceof Intervals.Shortcut ? "never taken" : check.goal().toString();
      String label = unique(about);
      checks.put(label, check);
      Code assertion = Dsl.asserting(label, fact(check.test()));
      // What is asserted is known afterwards, so a check that stops no run gets a path of its own.
      return check.stops()
          ? assertion
          : Dsl.ifThen(prelude.maybe(), Dsl.run(assertion).in(prelude.stop()));
    } else if (step instanceof Step.If branch) {
      return branch(branch);
    } else if (step instanceof Step.Block block) {
      return Dsl.label(name(block.label())).block(block(block.body()));
    } else if (step instanceof Step.Loop loop) {
      return loop(loop);
    }
    return step instanceof Step.Break jump ? Dsl.breakTo(name(jump.label())) : prelude.stop();
  }

  private Code branch(Step.If branch) {
    if (branch.otherwise().isEmpty()) {
      return Dsl.ifThen(code(branch.test()), block(branch.then()));
    }
    if (branch.then().isEmpty()) {
      return Dsl.ifThen(code(branch.test().negate()), block(branch.otherwise()));
    }
    return Dsl.when(code(branch.test()))
        .then(block(branch.then()))
        .otherwise(block(branch.otherwise()));
  }

  private Code loop(Step.Loop loop) {
    List<Step> body = loop.body();
    Test guard = Test.always();
    if (!body.isEmpty()
        && body.get(0) instanceof Step.If exit
        && exit.then().equals(List.of(new Step.Break(loop.label())))
        && exit.otherwise().isEmpty()
        && declared.containsAll(exit.read())) {
      guard = exit.test().negate();
      body = body.subList(1, body.size());
    }
    var head = Dsl.label(name(loop.label())).whileLoop(code(guard));
    return (loop.invariant().equals(Test.always()) ? head : head.invariant(fact(loop.invariant())))
        .body(block(body));
  }

  private Code code(Test test) {
    if (test instanceof Test.Compare compare) {
      return comparison(compare);
    }
    if (!(test instanceof Test.Junction junction)) {
      return prelude.maybe();
    }
    Code result = null;
    for (Test part : junction.parts()) {
      Code next = code(part);
      result = result == null ? next : junction.all() ? result.andAlso(next) : result.orElse(next);
    }
    return result == null ? Dsl.lit(junction.all()) : result;
  }

  private Fact fact(Test test) {
    if (test instanceof Test.Compare compare) {
      return comparison(compare);
    }
    Test.Junction junction = (Test.Junction) test;
    Fact result = null;
    for (Test part : junction.parts()) {
      Fact next = fact(part);
      result = result == null ? next : junction.all() ? result.and(next) : result.or(next);
    }
    return result == null ? Dsl.truth(junction.all()) : result;
  }

  private io.typehl.api.dsl.Comparison comparison(Test.Compare compare) {
    Term left = term(compare.left());
    Term right = term(compare.right());
    return switch (compare.relation()) {
      case BELOW -> left.lt(right);
      case AT_MOST -> left.le(right);
      case EQUAL -> left.eq(right);
      case UNEQUAL -> left.ne(right);
    };
  }

  private Term term(Sum sum) {
    Term result = null;
    for (Map.Entry<Variable, BigInteger> entry : sum.factors().entrySet()) {
      BigInteger factor = result == null ? entry.getValue() : entry.getValue().abs();
      Term variable = name(entry.getKey());
      Term part = factor.equals(BigInteger.ONE) ? variable : Dsl.lit(factor).times(variable);
      result =
          result == null
              ? part
              : entry.getValue().signum() > 0 ? result.plus(part) : result.minus(part);
    }
    if (result == null) {
      return Dsl.lit(sum.constant());
    }
    Term size = Dsl.lit(sum.constant().abs());
    int sign = sum.constant().signum();
    return sign == 0 ? result : sign > 0 ? result.plus(size) : result.minus(size);
  }

  private Lower name(Variable variable) {
    return names.computeIfAbsent(
        variable, key -> Dsl.lower(unique(key.name().isEmpty() ? "t" : key.name())));
  }

  private String name(Label label) {
    return labels.computeIfAbsent(label, key -> unique(key.name()));
  }

  /** No Java name has a prime, so these meet neither each other nor the names of the prelude. */
  private String unique(String name) {
    int earlier = spellings.add(name, 1);
    return earlier == 0 ? name : name + "'" + earlier;
  }
}
