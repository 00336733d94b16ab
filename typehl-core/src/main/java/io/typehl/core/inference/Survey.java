package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the text of one loop mentions. */
final class Survey {
  private static final int MOST_ARGUMENTS = 8;
  private static final int MOST_BISECTIONS = 4;

  /** The variables that it uses, its own among them. */
  final Set<Term.Variable> variables = new LinkedHashSet<>();

  /** For each array that is named by a variable, the indices at which it is written, as terms. */
  final Map<Term.Variable, Set<Term>> stores = new LinkedHashMap<>();

  /** Likewise, those at which it is read. */
  final Map<Term.Variable, Set<Term>> reads = new LinkedHashMap<>();

  /** Likewise, the other arguments of the calls that it is passed to. */
  final Map<Term.Variable, Set<Term>> passed = new LinkedHashMap<>();

  /** The variables that it decreases by a constant. */
  final Set<Term> falling = new HashSet<>();

  /** The variables that it multiplies by something that is no constant. */
  final Set<Term> scaled = new HashSet<>();

  /** The constant that it adds to each variable which it changes in that one way. */
  final Map<Term, BigInteger> steps = new LinkedHashMap<>();

  /** How many tests it makes, its own among them. */
  int tests;

  boolean asserts;

  /** What it compares, in order, as far as that can be said of its variables. */
  final List<Formula> comparisons = new ArrayList<>();

  final Set<BigInteger> numerals = new LinkedHashSet<>();

  /** The arguments of its calls of built-in functions, among which are the sizes of new arrays. */
  final Set<Term> sizes = new LinkedHashSet<>();

  /**
   * Tests that are not linear, said of a variable which takes the tested value in one branch. A
   * bisection keeps such a fact of each of its ends.
   */
  final List<Formula> bisections = new ArrayList<>();

  final List<Code.Loop> inner = new ArrayList<>();

  private final Texts texts = new Texts();

  Survey(Code.Loop loop) {
    variables.addAll(loop.assigned());
    variables.addAll(FreeVariables.of(loop.invariant()).values());
    for (Code code : Texts.inOrder(loop.body())) {
      texts.learn(code);
      if (code instanceof Code.Value value) {
        variables.addAll(FreeVariables.of(value.term()).values());
        numerals.addAll(
            value.term() instanceof Term.Numeral numeral ? List.of(numeral.value()) : List.of());
      } else if (code instanceof Code.Assert assertion) {
        variables.addAll(FreeVariables.of(assertion.formula()).values());
        asserts = true;
      } else if (code instanceof Code.Primitive && texts.comparison(code) != null) {
        comparisons.add(requireNonNull(texts.comparison(code)));
      } else if (code instanceof Code.Call call
          && call.callee() instanceof Code.Value callee
          && callee.term() instanceof Global function
          && function.kind() == Global.Kind.BUILT_IN
          && call.arguments().size() == 2) {
        Term size = texts.term(call.arguments().get(0));
        sizes.addAll(
            size == null || !Collections.disjoint(FreeVariables.of(size).values(), loop.assigned())
                ? List.of()
                : List.of(size));
      } else if (code instanceof Code.Call call && call.arguments().size() <= MOST_ARGUMENTS) {
        for (Code array : call.arguments()) {
          call.arguments().forEach(index -> note(passed, array, index));
        }
      } else if (code instanceof Code.If branch) {
        tests++;
        noteBisection(branch, loop);
      } else if (code instanceof Code.Cast cast) {
        variables.addAll(FreeVariables.of(cast.type()).values());
      } else if (code instanceof Code.Loop nested) {
        variables.addAll(FreeVariables.of(nested.invariant()).values());
        inner.add(nested);
      } else if (code instanceof Code.Store store) {
        note(stores, store.array(), store.index());
      } else if (code instanceof Code.Index read) {
        note(reads, read.array(), read.index());
      } else if (code instanceof Code.Assign assign) {
        Term value = texts.term(assign.value());
        BigInteger step =
            value != null && Linear.minus(value, assign.variable()) instanceof Term.Numeral change
                ? change.value()
                : BigInteger.ZERO;
        boolean multiplies =
            assign.value() instanceof Code.Primitive product
                && product.operator() == Code.Operator.MULTIPLY;
        if (value == null ? multiplies : Sums.factors(value).contains(assign.variable())) {
          scaled.add(assign.variable());
        }
        if (step.signum() < 0) {
          falling.add(assign.variable());
        }
        steps.put(
            assign.variable(),
            steps.getOrDefault(assign.variable(), step).equals(step) ? step : BigInteger.ZERO);
      }
    }
    steps.values().removeAll(Set.of(BigInteger.ZERO));
  }

  private void noteBisection(Code.If branch, Code.Loop loop) {
    if (new Texts().comparison(branch.condition()) instanceof Formula.Less test
        && Sums.parts(Clues.sumOf(test)).keySet().stream()
            .anyMatch(part -> part instanceof Term.Product || part instanceof Term.Applied)) {
      for (boolean passes : List.of(true, false)) {
        for (Code code : Texts.inOrder(passes ? branch.then() : branch.otherwise())) {
          if (code instanceof Code.Assign assign && loop.assigned().contains(assign.variable())) {
            Term value = Objects.requireNonNullElse(new Texts().term(assign.value()), Sums.ZERO);
            for (Term.Variable tested : FreeVariables.of(test).values()) {
              if (!tested.equals(assign.variable())
                  && Linear.minus(value, tested) instanceof Term.Numeral shift
                  && bisections.size() < MOST_BISECTIONS) {
                bisections.add(
                    new Bindings()
                        .bind(tested, Linear.minus(assign.variable(), shift))
                        .apply(passes ? test : test.opposite()));
              }
            }
          }
        }
      }
    }
  }

  private void note(Map<Term.Variable, Set<Term>> uses, Code array, Code index) {
    if (texts.term(array) instanceof Term.Variable name) {
      uses.putIfAbsent(name, new LinkedHashSet<>());
      requireNonNull(uses.get(name))
          .add(Objects.requireNonNullElse(texts.term(index), new Term.Variable("index")));
    }
  }
}
