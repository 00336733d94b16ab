package io.typehl.core.monitor;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.interpreter.Environment;
import java.util.ArrayList;
import java.util.List;

/** The goal that an assertion holds. */
record Satisfaction(Search search, Assertion assertion, Environment scope)
    implements Goal, Assertion.Visitor<Boolean> {

  /** The name under which a scope lists the parameters that {@code unique} speaks of. */
  static final String PARAMETERS = "(parameters)";

  /** The parameters of the nearest signature, or the value binders of a claim. */
  record Parameters(List<String> names, List<Object> terms) {}

  @Override
  public boolean pursue() {
    return assertion.accept(this);
  }

  @Override
  public Boolean visitTruth(Assertion.Truth node) {
    return node.value();
  }

  @Override
  public Boolean visitHasType(Assertion.HasType node) {
    return search.push(
        new Membership(search, Terms.variable(node.subject(), scope), node.type(), scope));
  }

  @Override
  public Boolean visitOwns(Assertion.Owns node) {
    Object subject = Terms.variable(node.subject(), scope);
    if (node.unique() && scope.meaning(PARAMETERS) instanceof Parameters parameters) {
      for (int i = 0; i < parameters.names().size(); i++) {
        Object other = parameters.terms().get(i);
        if (!parameters.names().get(i).equals(node.subject().text())) {
          search.push(() -> search.not(inner -> () -> inner.terms.unify(subject, other)));
        }
      }
    }
    Ownership ownership = new Ownership(search, subject, node.type(), scope);
    return node.field().isPresent() ? ownership.ofField(node.field().get()) : ownership.pursue();
  }

  @Override
  public Boolean visitCompare(Assertion.Compare node) {
    List<Goal> links = new ArrayList<>();
    for (int i = 0; i < node.relations().size(); i++) {
      TermExpression left = node.operands().get(i);
      TermExpression right = node.operands().get(i + 1);
      Assertion.Relation relation = node.relations().get(i);
      if (relation == Assertion.Relation.EQUAL) {
        links.add(equal(search, left, right));
      } else if (relation == Assertion.Relation.NOT_EQUAL) {
        links.add(() -> search.not(inner -> equal(inner, left, right)));
      } else {
        links.add(new Comparison(search, left, relation, right, scope));
      }
    }
    return search.all(links);
  }

  private Goal equal(Search within, TermExpression left, TermExpression right) {
    Terms terms = within.terms;
    return () -> terms.unify(terms.evaluate(left, scope), terms.evaluate(right, scope));
  }

  @Override
  public Boolean visitNot(Assertion.Not node) {
    return fails(node.operand());
  }

  private boolean fails(Assertion operand) {
    return search.not(inner -> new Satisfaction(inner, operand, scope));
  }

  @Override
  public Boolean visitAnd(Assertion.And node) {
    return search.all(each(node.operands()));
  }

  @Override
  public Boolean visitOr(Assertion.Or node) {
    return search.any(each(node.operands()));
  }

  private List<Goal> each(List<Assertion> operands) {
    List<Goal> goals = new ArrayList<>();
    for (Assertion operand : operands) {
      goals.add(new Satisfaction(search, operand, scope));
    }
    return goals;
  }

  @Override
  public Boolean visitImplies(Assertion.Implies node) {
    return search.any(
        List.of(() -> fails(node.premise()), new Satisfaction(search, node.conclusion(), scope)));
  }

  @Override
  public Boolean visitExists(Assertion.Exists node) {
    Environment inner = scope;
    for (Name variable : node.variables()) {
      inner = inner.with(variable.text(), search.fresh(0));
    }
    return search.push(new Satisfaction(search, node.body(), inner));
  }
}
