package io.typehl.core.derivation;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.explanation.SimpleTypes;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Notation;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.Context;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One state in the names that are in scope at its point. A value without a name is spelt out where
 * the state says what it is, and else is a witness with a prime. It serves one request.
 */
final class Snapshot extends Notation {
  private static final int DEEPEST = 8;

  final State state;

  /** What each name in scope stands for, oldest first. */
  final Map<String, Term> scope;

  private final Map<Term.Variable, String> names = new HashMap<>();
  private final Map<Term.Variable, String> witnesses = new LinkedHashMap<>();
  private final Set<String> taken;
  private final Map<Term.Variable, Term> definitions = new HashMap<>();

  Snapshot(State known, Map<String, Term> scope) {
    Budget budget = Budget.of(Evidence.MOST_STEPS);
    this.state =
        known.within(
            new Context(new Subtyping(budget), budget, known.context().invariants(), new Solver()));
    this.scope = scope;
    this.taken = new HashSet<>(scope.keySet());
    scope.forEach(
        (name, value) -> {
          if (value instanceof Term.Variable variable) {
            names.putIfAbsent(state.find(variable), name);
          }
        });
    for (Formula fact : state.log()) {
      if (fact instanceof Formula.Equal equal
          && equal.left() instanceof Term.Variable variable
          && isCalculation(equal.right())) {
        definitions.putIfAbsent(state.find(variable), equal.right());
      }
      if (fact instanceof Formula.Equal equal
          && (equal.left().isArithmetic() || equal.right().isArithmetic())) {
        solve(Linear.reading(Linear.minus(equal.left(), equal.right())));
      }
    }
  }

  /** Defines the one integer without a name in a sum that is 0, if there is one. */
  private void solve(Linear zero) {
    List<Term.Variable> unnamed = new ArrayList<>(FreeVariables.of(zero).values());
    unnamed.removeIf(this::isNamed);
    BigInteger factor = unnamed.size() == 1 ? zero.coefficients().get(unnamed.get(0)) : null;
    if (factor != null && factor.abs().equals(BigInteger.ONE) && state.isInteger(unnamed.get(0))) {
      Term rest = Linear.combine(unnamed.get(0), factor.negate(), zero);
      if (!FreeVariables.of(rest).values().contains(unnamed.get(0))) {
        definitions.putIfAbsent(state.find(unnamed.get(0)), rest);
      }
    }
  }

  /** Whether a term says how a value is computed from others. */
  static boolean isCalculation(Term term) {
    return !(term instanceof Term.Variable
        || term instanceof Term.Literal
        || term instanceof Term.Data);
  }

  boolean isOfState(Term.Variable variable) {
    return variable.id() >= 0 && variable.id() < state.nextIdentifier();
  }

  /** Whether the value has a name of the program's. */
  boolean isNamed(Term.Variable variable) {
    return isOfState(variable) && names.containsKey(state.find(variable));
  }

  /** Returns the values that have been written with a prime so far, with those names. */
  Map<Term.Variable, String> witnesses() {
    return new LinkedHashMap<>(witnesses);
  }

  boolean isWitness(Term.Variable variable) {
    return witnesses.containsKey(variable);
  }

  /** Returns the substitution that spells out the values which have no name. */
  Substitution spelling() {
    return new Spelling(DEEPEST);
  }

  Assertion assertion(Formula formula) {
    return syntax(spelling().apply(formula));
  }

  TypeExpression type(Type type) {
    return syntax(spelling().apply(type));
  }

  /** Returns a type of a value, as simple as is found. */
  Type typeOf(Term value) {
    Term resolved = state.resolve(value);
    return spelling()
        .apply(new SimpleTypes(state).of(resolved instanceof Global ? resolved : value));
  }

  @Override
  protected String name(Term.Variable variable) {
    if (!isOfState(variable)) {
      return variable.isPlaceholder() ? "?" + variable.name() : boundName(variable);
    }
    Term.Variable found = state.find(variable);
    String name = names.get(found);
    return name != null
        ? name
        : witnesses.computeIfAbsent(found, unused -> fresh(found.name() + "'"));
  }

  /** A bound variable must not capture a name in scope. */
  private String boundName(Term.Variable variable) {
    return scope.containsKey(variable.name())
        ? names.computeIfAbsent(variable, unused -> fresh(variable.name() + "'"))
        : variable.name();
  }

  private String fresh(String wanted) {
    String name = wanted;
    for (int count = 2; !taken.add(name); count++) {
      name = wanted + count;
    }
    return name;
  }

  private final class Spelling extends Substitution {
    private final int depth;

    Spelling(int depth) {
      this.depth = depth;
    }

    @Override
    public @Nullable Term find(Binder binder) {
      if (!(binder instanceof Term.Variable variable) || !isOfState(variable)) {
        return null;
      }
      Term.Variable found = state.find(variable);
      if (depth == 0 || isNamed(found)) {
        return found;
      } else if (state.resolve(found) instanceof Term.Literal literal) {
        return literal;
      }
      Shape shape = state.shape(found);
      Term meaning =
          shape != null && !shape.constructor().isCell()
              ? new Term.Data(shape.constructor(), shape.fields())
              : definitions.get(found);
      return meaning == null ? found : new Spelling(depth / 2).apply(meaning);
    }
  }
}
