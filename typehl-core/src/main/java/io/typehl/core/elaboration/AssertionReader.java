package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Exhaustive;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Resolves assertions. In postconditions, it takes an outcome for the type of the result. */
record AssertionReader(Scope scope, @Nullable Postconditions postconditions)
    implements Exhaustive.Assertions<Formula> {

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
    return Formula.all(Lists.map(node.operands(), this::read));
  }

  @Override
  public Formula visitOr(Assertion.Or node) {
    return Formula.either(Lists.map(node.operands(), this::read));
  }

  @Override
  public Formula visitImplies(Assertion.Implies node) {
    return Formula.either(List.of(negation(node.premise(), node), read(node.conclusion())));
  }

  @Override
  public Formula visitExists(Assertion.Exists node) {
    return exists(node.variables(), node.body(), null);
  }

  @Override
  public Formula visitForall(Assertion.Forall node) {
    return Formula.not(exists(node.variables(), node.body(), node));
  }

  /** Reads that there are values of which the body holds, or if it is negated, does not. */
  private Formula exists(List<Name> names, Assertion body, @Nullable Node negating) {
    scope.distinct(names);
    int mark = scope.mark();
    List<Term.Variable> variables = new ArrayList<>();
    for (Name name : names) {
      variables.add(new Term.Variable(name.text()));
      scope.bind(name, variables.get(variables.size() - 1));
    }
    Formula formula = negating == null ? read(body) : negation(body, negating);
    scope.release(mark);
    return Formula.exists(variables, formula);
  }

  @Override
  public Formula visitTermHasType(Assertion.TermHasType node) {
    TermReader terms = new TermReader(scope);
    return terms.guarded(TypeReader.readMember(node.subject().accept(terms), node.type(), scope));
  }

  @Override
  public Formula visitHolds(Assertion.Holds node) {
    TermReader terms = new TermReader(scope);
    return terms.guarded(new Formula.Equal(node.call().accept(terms), Term.Constant.TRUE));
  }

  @Override
  public Formula visitOwnsNamedField(Assertion.OwnsNamedField node) {
    Term cell = TermReader.name(node.subject(), scope);
    Type content = TypeReader.read(node.type(), scope);
    List<Formula> alternatives = new ArrayList<>();
    for (Map.Entry<Constructor, Integer> each : Fields.named(node.field(), scope).entrySet()) {
      Formula built = new Formula.Is(cell, Types.builtBy(each.getKey()));
      alternatives.add(
          Formula.all(List.of(built, new Formula.Owns(cell, each.getValue(), content))));
    }
    return Formula.either(alternatives);
  }

  @Override
  public Formula visitOwnsElement(Assertion.OwnsElement node) {
    return slice(node.subject(), node.index(), null, node.type());
  }

  @Override
  public Formula visitOwnsSlice(Assertion.OwnsSlice node) {
    return slice(node.subject(), node.from(), node.to(), node.type());
  }

  private Formula slice(
      Name name, TermExpression from, @Nullable TermExpression to, TypeExpression content) {
    TermReader terms = new TermReader(scope);
    Term array = TermReader.name(name, scope);
    Term start = terms.readInteger(from);
    Term end = to == null ? Linear.plus(start, Term.of(1)) : terms.readInteger(to);
    return terms.guarded(new Formula.Slice(array, start, end, TypeReader.read(content, scope)));
  }
}
