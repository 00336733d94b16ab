package io.typehl.core.elaboration;

import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Resolves terms. The logic's arithmetic is total and the language's is not, so it collects the
 * guards under which the two agree: whatever uses the terms is false without them.
 */
final class TermReader implements TermExpression.Visitor<Term> {
  private final Scope scope;
  private final Set<Formula> guards = new LinkedHashSet<>();

  TermReader(Scope scope) {
    this.scope = scope;
  }

  static Term literal(Literal literal) {
    if (literal instanceof Literal.Int integer) {
      return new Term.Numeral(integer.value());
    } else if (literal instanceof Literal.Str string) {
      return new Term.Text(string.value());
    }
    return switch ((Literal.Atom) literal) {
      case TRUE -> Term.Constant.TRUE;
      case FALSE -> Term.Constant.FALSE;
      case UNIT -> Term.Constant.UNIT;
      case ERR -> Term.Constant.ERR;
      case NULL -> Term.Constant.NULL;
      case UNDEF -> Term.Constant.UNDEF;
    };
  }

  /** Resolves a name in a type or an assertion: a variable, or a top-level function. */
  static Term name(Name name, Scope scope) {
    Local local = scope.variable(name, false);
    Term term = local != null ? (Term) local.meaning() : scope.function(name);
    return term != null ? term : new Term.Variable(name.text());
  }

  Formula equal(TermExpression left, TermExpression right) {
    return guarded(new Formula.Equal(left.accept(this), right.accept(this)));
  }

  Formula less(TermExpression lower, TermExpression upper, boolean strict) {
    return guarded(new Formula.Less(readInteger(lower), readInteger(upper), strict));
  }

  /** Reads a term that arithmetic is done on, or that is ordered. */
  private Term readInteger(TermExpression node) {
    Term term = node.accept(this);
    Formula guard =
        switch (term.form()) {
          case VARIABLE, APPLIED -> new Formula.Is(term, Types.INT);
          case NUMERAL, LINEAR, QUOTIENT, PRODUCT -> Formulas.TRUE;
          case TEXT, CONSTANT, GLOBAL, DATA -> Formulas.FALSE;
        };
    guards.addAll(guard.conjuncts());
    return guard.isFalse() ? Term.of(0) : term;
  }

  /** Whether a type is written as one value: a term, or an immutable constructor of such types. */
  boolean isValue(TypeExpression node) {
    if (!(node instanceof TypeExpression.Named named)) {
      return node instanceof TypeExpression.Singleton;
    }
    Constructor constructor =
        scope.names.constructor(named.name().text(), named.arguments().size());
    boolean value =
        constructor != null && !constructor.isCell() && scope.type(named.name()) == null;
    for (TypeExpression argument : named.arguments()) {
      value = value && isValue(argument);
    }
    return value;
  }

  /** Reads a type that {@link #isValue}. */
  Term readValue(TypeExpression node) {
    if (!(node instanceof TypeExpression.Named named)) {
      return ((TypeExpression.Singleton) node).term().accept(this);
    }
    List<Term> fields = new ArrayList<>();
    for (TypeExpression argument : named.arguments()) {
      fields.add(readValue(argument));
    }
    return data(named.name(), fields);
  }

  /** Whether the terms read so far denote a value wherever they stand. */
  boolean isTotal() {
    return guards.isEmpty();
  }

  /** Conjoins the guards of the terms read so far. */
  Formula guarded(Formula formula) {
    return isTotal() ? formula : Formula.all(Lists.append(List.copyOf(guards), formula));
  }

  @Override
  public Term visitVariable(TermExpression.Variable node) {
    return name(node.name(), scope);
  }

  @Override
  public Term visitConstant(TermExpression.Constant node) {
    return literal(node.value());
  }

  @Override
  public Term visitConstruct(TermExpression.Construct node) {
    List<Term> fields = new ArrayList<>();
    for (TermExpression argument : node.arguments()) {
      fields.add(argument.accept(this));
    }
    return data(node.constructor(), fields);
  }

  private Term data(Name name, List<Term> fields) {
    Constructor constructor = scope.constructor(name, fields.size());
    if (constructor != null && constructor.isCell()) {
      scope.report(Problem.CELL_IN_TERM, name);
    }
    return constructor == null || constructor.isCell()
        ? new Term.Variable(name.text())
        : new Term.Data(constructor, fields);
  }

  @Override
  public Term visitNegate(TermExpression.Negate node) {
    return Linear.minus(Term.of(0), readInteger(node.operand()));
  }

  @Override
  public Term visitArithmetic(TermExpression.Arithmetic node) {
    scope.step();
    Term left = readInteger(node.left());
    Term right = readInteger(node.right());
    return switch (node.operator()) {
      case ADD -> Linear.plus(left, right);
      case SUBTRACT -> Linear.minus(left, right);
      case MULTIPLY -> product(node, left, right);
      case DIVIDE -> Linear.quotient(left, divisor(node.right(), right));
      case REMAINDER -> Linear.remainder(left, divisor(node.right(), right));
    };
  }

  private Term product(TermExpression node, Term left, Term right) {
    if (left instanceof Term.Numeral factor) {
      return Linear.times(factor.value(), right);
    } else if (right instanceof Term.Numeral factor) {
      return Linear.times(factor.value(), left);
    }
    scope.report(Problem.NON_LINEAR, node);
    return left;
  }

  private BigInteger divisor(TermExpression node, Term divisor) {
    if (divisor instanceof Term.Numeral numeral && numeral.value().signum() != 0) {
      return numeral.value();
    }
    scope.report(Problem.VARIABLE_DIVISOR, node);
    return BigInteger.ONE;
  }
}
