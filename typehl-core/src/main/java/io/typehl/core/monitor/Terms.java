package io.typehl.core.monitor;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Evaluates terms and makes them equal. */
final class Terms {
  static final int MAX_DEPTH = 200;

  private final Search search;

  Terms(Search search) {
    this.search = search;
  }

  /** Returns what a variable means. An unbound one can be anything. */
  static Object variable(Name name, Environment scope) {
    Object meaning = scope.meaning(name.text());
    if (meaning == null || meaning instanceof Meaning) {
      throw Unknown.Needed.forever();
    }
    return Unknown.resolve(meaning);
  }

  /** Returns a term's value. Arithmetic gives an unknown, and leaves the goal that defines it. */
  Object evaluate(TermExpression term, Environment scope) {
    return evaluate(term, scope, 0);
  }

  private Object evaluate(TermExpression term, Environment scope, int depth) {
    if (term instanceof TermExpression.Variable variable) {
      return variable(variable.name(), scope);
    }
    if (term instanceof TermExpression.Constant constant) {
      return Value.of(constant.value());
    }
    if (term instanceof TermExpression.Construct construct) {
      Constructor constructor =
          search.world.definitions.constructor(
              construct.constructor().text(), construct.arguments().size());
      if (constructor == null || depth > MAX_DEPTH) {
        throw Unknown.Needed.forever();
      }
      List<Object> fields = new ArrayList<>();
      for (TermExpression argument : construct.arguments()) {
        fields.add(evaluate(argument, scope, depth + 1));
      }
      return new Partial(search, constructor, fields);
    }
    Unknown result = search.fresh(0);
    search.push(new Comparison(search, result, Assertion.Relation.EQUAL, term, scope));
    return result;
  }

  /** Makes two terms equal. An exception is no value, and equals nothing. */
  boolean unify(Object first, Object second) {
    Object left = Unknown.resolve(first);
    Object right = Unknown.resolve(second);
    if (left instanceof Outcome.Raised || right instanceof Outcome.Raised) {
      return false;
    }
    if (left.equals(right)) {
      return true;
    }
    if (left instanceof Unknown one && right instanceof Unknown other) {
      boolean keepOther =
          one.owner == search && (other.owner != search || one.depth <= other.depth);
      return keepOther ? search.bind(one, other) : search.bind(other, one);
    }
    if (left instanceof Unknown unknown) {
      return !contains(right, unknown) && search.bind(unknown, right);
    }
    if (right instanceof Unknown) {
      return unify(right, left);
    }
    Constructor constructor = Partial.constructorOf(left);
    if (constructor == null
        || (left instanceof Value && right instanceof Value)
        || Partial.isCell(constructor)
        || !Partial.isBuiltBy(right, constructor)) {
      return false;
    }
    for (int i = constructor.fields().size(); i >= 1; i--) {
      int field = i;
      search.push(() -> unify(Partial.field(left, field), Partial.field(right, field)));
    }
    return true;
  }

  /** Tells whether an unknown lies in the immutable part of a term, which must be finite. */
  private boolean contains(Object term, Unknown unknown) {
    ArrayDeque<Object> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      Object next = Unknown.resolve(pending.pop());
      if (next == unknown) {
        return true;
      }
      if (next instanceof Partial partial) {
        search.world.budget.spend(1);
        for (int i = 0; i < partial.fields.size(); i++) {
          if (!partial.constructor.fields().get(i).mutable()) {
            pending.push(partial.fields.get(i));
          }
        }
      }
    }
    return false;
  }
}
