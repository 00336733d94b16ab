package io.typehl.core.monitor;

import io.typehl.core.interpreter.Environment;
import io.typehl.core.interpreter.Literals;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Term;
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

  /** Returns what a variable stands for. A binder that no run recorded can be anything. */
  static Object variable(Term.Variable variable, Environment scope) {
    Object meaning = scope.meaning(variable);
    if (meaning == null) {
      throw Unknown.Needed.forever();
    }
    return Unknown.resolve(meaning);
  }

  /** Returns a term's value. Arithmetic gives an unknown, and leaves the goal that defines it. */
  Object evaluate(Term term, Environment scope) {
    return evaluate(term, scope, 0);
  }

  private Object evaluate(Term term, Environment scope, int depth) {
    if (depth > MAX_DEPTH) {
      throw Unknown.Needed.forever();
    }
    return switch (term.form()) {
      case APPLIED -> new Application(search, (Term.Applied) term, scope).result(depth);
      case VARIABLE -> variable((Term.Variable) term, scope);
      case NUMERAL, TEXT, CONSTANT -> Literals.value(term);
      case GLOBAL -> {
        // A host may give an extern any function, so nothing is known of what it equals.
        Value function = search.world.program.value((Global) term);
        if (function == null) {
          throw Unknown.Needed.forever();
        }
        yield function;
      }
      case DATA -> {
        Term.Data data = (Term.Data) term;
        List<Object> fields = new ArrayList<>();
        for (Term field : data.fields()) {
          fields.add(evaluate(field, scope, depth + 1));
        }
        yield new Partial(search, data.constructor(), fields);
      }
      case LINEAR, PRODUCT, QUOTIENT -> {
        Unknown result = search.fresh(0);
        search.push(new Comparison(search, result, Comparison.Relation.EQUAL, term, scope));
        yield result;
      }
    };
  }

  /**
   * Returns a term's value and leaves no goal, or throws {@link Unknown.Needed} for what it takes.
   */
  Object known(Term term, Environment scope, int depth) {
    if (depth > MAX_DEPTH) {
      throw Unknown.Needed.forever();
    }
    if (term instanceof Term.Data data) {
      List<Object> fields = new ArrayList<>();
      for (Term field : data.fields()) {
        fields.add(known(field, scope, depth + 1));
      }
      return new Partial(search, data.constructor(), fields);
    }
    if (term instanceof Term.Applied applied) {
      return new Application(search, applied, scope).value(depth);
    }
    return term.isArithmetic()
        ? Value.of(Comparison.integer(search, term, scope, depth))
        : evaluate(term, scope, depth);
  }

  /** Makes two terms equal. */
  boolean unify(Object first, Object second) {
    Object left = Unknown.resolve(first);
    Object right = Unknown.resolve(second);
    if (left instanceof Value one && right instanceof Value other) {
      return one.equals(other)
          || (Opaque.hidesEquality(search.world, one, other) && search.doubt());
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
    if (right instanceof Unknown || !(left instanceof Partial partial)) {
      return unify(/* first= */ right, /* second= */ left);
    }
    if (!Partial.isBuiltBy(Opaque.inspect(right), partial.constructor)
        || partial.constructor.isCell()) {
      return false;
    }
    for (int i = partial.fields.size(); i >= 1; i--) {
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
          if (!partial.isMutable(i + 1)) {
            pending.push(partial.fields.get(i));
          }
        }
      }
    }
    return false;
  }
}
