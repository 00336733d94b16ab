package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves assertions. */
final class AssertionReader implements Assertion.Visitor<Formula> {
  private final Scope scope;
  private final @Nullable Postconditions postconditions;

  /** Makes a reader, which takes an outcome for the type of the result of any postconditions. */
  AssertionReader(Scope scope, @Nullable Postconditions postconditions) {
    this.scope = scope;
    this.postconditions = postconditions;
  }

  static Formula read(Assertion node, Scope scope) {
    return new AssertionReader(scope, null).read(node);
  }

  Formula read(Assertion node) {
    scope.step();
    return node.accept(this);
  }

  /** Returns {@code subject : type}, spelling out a type that only wraps a formula. */
  static Formula member(Term subject, Type type) {

    return type instanceof Type.Such such
        ? new Bindings().bind(such.variable, subject).apply(such.condition)
        : new Formula.Is(subject, type);
  }

  /** Reads {@code not operand}. */
  Formula negation(Assertion operand, Span span, String label) {
    Negation outer = scope.negate(span, label);
    Formula formula = read(operand);
    Negation negation = requireNonNull(scope.negation);
    scope.negation = outer;
    if (!formula.isPure()) {
      negation.refuse(
          scope.findings,
          operand.span(),
          "a negation may not cover ownership",
          "say what does hold, with `:`, `|->` or `!=`");
      return Formulas.FALSE;
    }
    return Formula.not(formula);
  }

  @Override
  public Formula visitTruth(Assertion.Truth node) {
    return node.value() ? Formulas.TRUE : Formulas.FALSE;
  }

  @Override
  public Formula visitHasType(Assertion.HasType node) {
    Term subject = TermReader.name(node.subject(), scope);
    return postconditions != null && postconditions.isResult(subject)
        ? postconditions.resultIs(Outcome.read(node.type(), scope))
        : TypeReader.readMember(subject, node.type(), scope);
  }

  @Override
  public Formula visitOwns(Assertion.Owns node) {
    return OwnershipReader.read(node, scope, postconditions);
  }

  @Override
  public Formula visitCompare(Assertion.Compare node) {
    List<Formula> links = new ArrayList<>();
    for (int i = 0; i < node.relations().size(); i++) {
      TermExpression left = node.operands().get(i);
      TermExpression right = node.operands().get(i + 1);
      links.add(
          switch (node.relations().get(i)) {
            case EQUAL -> equal(left, right);
            case NOT_EQUAL -> Formula.not(equal(left, right));
            case LESS -> less(left, right, true);
            case LESS_OR_EQUAL -> less(left, right, false);
            case GREATER -> less(right, left, true);
            case GREATER_OR_EQUAL -> less(right, left, false);
          });
    }
    return Formula.all(links);
  }

  private Formula equal(TermExpression left, TermExpression right) {
    TermReader terms = new TermReader(scope);
    return terms.guarded(new Formula.Equal(terms.read(left), terms.read(right)));
  }

  private Formula less(TermExpression left, TermExpression right, boolean strict) {
    TermReader terms = new TermReader(scope);
    return terms.guarded(
        new Formula.Less(terms.readInteger(left), terms.readInteger(right), strict));
  }

  @Override
  public Formula visitNot(Assertion.Not node) {
    return negation(node.operand(), node.span(), "negated here");
  }

  @Override
  public Formula visitAnd(Assertion.And node) {
    return Formula.all(readAll(node.operands()));
  }

  @Override
  public Formula visitOr(Assertion.Or node) {
    return Formula.either(readAll(node.operands()));
  }

  @Override
  public Formula visitImplies(Assertion.Implies node) {
    Formula unless = negation(node.premise(), node.span(), "`==>` negates its left side");
    return Formula.either(List.of(unless, read(node.conclusion())));
  }

  @Override
  public Formula visitExists(Assertion.Exists node) {
    scope.requireDistinct(node.variables());
    int mark = scope.mark();
    List<Term.Variable> variables = new ArrayList<>();
    for (Name name : node.variables()) {
      variables.add(scope.bindGhost(name));
    }
    Formula body = read(node.body());
    scope.release(mark);
    return Formula.exists(variables, body);
  }

  private List<Formula> readAll(List<Assertion> nodes) {
    List<Formula> formulas = new ArrayList<>(nodes.size());
    for (Assertion node : nodes) {
      formulas.add(read(node));
    }
    return formulas;
  }
}
