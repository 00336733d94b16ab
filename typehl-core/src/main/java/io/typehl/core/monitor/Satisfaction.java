package io.typehl.core.monitor;

import io.typehl.core.interpreter.Environment;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The goal that a formula holds. */
record Satisfaction(Search search, Formula formula, Environment scope) implements Goal {
  /** Pursues the body of a definition, once the arithmetic in its arguments has had its turn. */
  static boolean unfold(
      Search search,
      Object subject,
      Definition definition,
      List<Type> types,
      List<Term> values,
      Environment scope) {
    if (!search.generates() && Unknown.resolve(subject) instanceof Unknown unknown) {
      // A test first lets other goals say what the subject is.
      return search.awaitSubject(
          unknown,
          () -> unfold(search, subject, definition, types, values, scope),
          () -> enter(search, subject, definition, types, values, scope));
    }
    return enter(search, subject, definition, types, values, scope);
  }

  private static boolean enter(
      Search search,
      Object subject,
      Definition definition,
      List<Type> types,
      List<Term> values,
      Environment scope) {
    List<Object> meanings = new ArrayList<>();
    for (Type type : types) {
      meanings.add(Meaning.of(type, scope));
    }
    Environment inner =
        Environment.EMPTY
            .with(definition.typeParameters(), meanings)
            .with(definition.subject(), subject);
    Formula body = Objects.requireNonNull(definition.body());
    List<Object> arguments = new ArrayList<>();
    search.push(
        () ->
            new Satisfaction(search, body, inner.with(definition.valueParameters(), arguments))
                .pursue());
    for (Term value : values) {
      arguments.add(search.terms.evaluate(value, scope));
    }
    return true;
  }

  @Override
  public boolean pursue() {
    return switch (formula.form()) {
      case SLICE -> {
        Formula.Slice slice = (Formula.Slice) formula;
        search.push(() -> search.fields.owned(slice, scope));
        yield search.push(new Satisfaction(search, slice.bounds(), scope));
      }
      case IS -> {
        Formula.Is is = (Formula.Is) formula;
        yield new Membership(search, value(is.subject()), is.type(), scope).pursue();
      }
      case EQUAL -> {
        Formula.Equal equal = (Formula.Equal) formula;
        yield search.terms.unify(value(equal.left()), value(equal.right()));
      }
      case LESS -> {
        Formula.Less less = (Formula.Less) formula;
        Comparison.Relation relation =
            less.strict() ? Comparison.Relation.LESS : Comparison.Relation.AT_MOST;
        yield new Comparison(search, less.left(), relation, less.right(), scope).pursue();
      }
      case NOT -> not(((Formula.Not) formula).negated());
      case ALL -> search.all(operands());
      case EITHER -> search.any(operands());
      case EXISTS -> exists((Formula.Exists) formula);
      case OWNS -> {
        Formula.Owns owns = (Formula.Owns) formula;
        yield search.fields.owned(value(owns.cell()), owns, scope);
      }
      case PREDICATE -> predicate((Formula.Predicate) formula);
      case SUBTYPE, HAS_FIELD -> throw new IllegalArgumentException("no program says " + formula);
    };
  }

  /**
   * A {@code forall} denies a value that fails its body. The premises of the body then bound that.
   */
  private boolean not(Formula negated) {
    if (search.mode != Search.Mode.NEGATED || !negated.isJunction()) {
      return search.not(inner -> new Satisfaction(inner, negated, scope));
    }
    List<Goal> denials = new ArrayList<>();
    for (Formula operand : negated.operands()) {
      denials.add(new Satisfaction(search, Formula.not(operand), scope));
    }
    return negated.form() == Formula.Form.EITHER ? search.all(denials) : search.any(denials);
  }

  private Object value(Term term) {
    return search.terms.evaluate(term, scope);
  }

  private List<Goal> operands() {
    List<Goal> goals = new ArrayList<>();
    for (Formula operand : formula.operands()) {
      goals.add(new Satisfaction(search, operand, scope));
    }
    return goals;
  }

  private boolean exists(Formula.Exists exists) {
    Environment inner = scope;
    for (Term.Variable variable : exists.variables()) {
      inner = inner.with(variable, search.fresh(0));
    }
    return search.push(new Satisfaction(search, exists.body(), inner));
  }

  private boolean predicate(Formula.Predicate instance) {
    Object root = value(instance.root());
    Definition definition = instance.definition();
    return definition.body() == null
        ? Opaque.require(search, root, definition, null)
        : unfold(search, root, definition, instance.types(), instance.values(), scope);
  }
}
