package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Term;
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

  /** Reads {@code not operand}. */
  Formula negation(Assertion operand, Node negating) {
    Negation outer = scope.negate(negating, null);
    Formula formula = read(operand);
    if (!formula.isPure()) {
      scope.report(Problem.NEGATED_OWNERSHIP, operand, requireNonNull(scope.negation));
    }
    scope.negation = outer;
    return formula.isPure() ? Formula.not(formula) : Formulas.FALSE;
  }

  @Override
  public Formula visitTruth(Assertion.Truth node) {
    return node.value() ? Formulas.TRUE : Formulas.FALSE;
  }

  @Override
  public Formula visitHasType(Assertion.HasType node) {
    Term subject = TermReader.name(node.subject(), scope);
    return postconditions != null && postconditions.isResult(subject)
        ? postconditions.resultIs(TypeReader.readOutcome(node.type(), scope))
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
      TermReader terms = new TermReader(scope);
      links.add(
          switch (node.relations().get(i)) {
            case EQUAL -> terms.equal(left, right);
            case NOT_EQUAL -> Formula.not(terms.equal(left, right));
            case LESS -> terms.less(left, right, true);
            case LESS_OR_EQUAL -> terms.less(left, right, false);
            case GREATER -> terms.less(/* lower= */ right, /* upper= */ left, true);
            case GREATER_OR_EQUAL -> terms.less(/* lower= */ right, /* upper= */ left, false);
          });
    }
    return Formula.all(links);
  }

  @Override
  public Formula visitNot(Assertion.Not node) {
    return negation(node.operand(), node);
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
    return Formula.either(List.of(negation(node.premise(), node), read(node.conclusion())));
  }

  @Override
  public Formula visitExists(Assertion.Exists node) {
    scope.distinct(node.variables());
    int mark = scope.mark();
    List<Term.Variable> variables = new ArrayList<>();
    for (Name name : node.variables()) {
      variables.add(new Term.Variable(name.text()));
      scope.bind(name, variables.get(variables.size() - 1));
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
