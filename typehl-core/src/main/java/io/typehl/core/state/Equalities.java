package io.typehl.core.state;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Assumes equalities, by union-find with constructors, and disequalities. */
record Equalities(Change change, State state) {

  /** Returns the formula that a value has a shape. */
  static Formula formula(Term value, Shape shape) {
    if (!shape.constructor().isCell()) {
      return new Formula.Equal(value, new Term.Data(shape.constructor(), shape.fields()));
    }
    List<Type> fields = new ArrayList<>();
    for (Term field : shape.fields()) {
      fields.add(
          shape.constructor().isMutable(fields.size())
              ? Types.UNSPECIFIED
              : new Type.Singleton(field));
    }
    return new Formula.Is(value, new Type.Construct(shape.constructor(), fields));
  }

  /** Returns a variable that equals the term. */
  Term.Variable variable(Term term) {
    if (term instanceof Term.Variable variable) {
      return variable;
    } else if (term instanceof Term.Applied applied) {
      return change.applications.name(applied);
    }
    Term.Variable named = change.fresh("value", term);
    equate(named, term);
    return named;
  }

  Change equate(Term first, Term second) {
    Term left = state.find(first);
    Term right = state.find(second);
    if (state.absurd || left.equals(right)) {
      return change;
    }
    if (left instanceof Term.Variable variable) {
      define(variable, right);
    } else if (right instanceof Term.Variable variable) {
      define(variable, left);
    } else if (left instanceof Term.Literal && right instanceof Term.Literal) {
      state.absurd = true;
    } else if (state.isInteger(left) && state.isInteger(right)) {
      change.calculate(new Formula.Equal(left, right));
    } else {
      equate(variable(left), right);
    }
    return change;
  }

  private Change define(Term.Variable variable, Term term) {
    return switch (term.form()) {
      case VARIABLE -> merge(variable, (Term.Variable) term);
      case APPLIED -> equate(variable, variable(term));
      case DATA ->
          build(variable, new Shape(((Term.Data) term).constructor(), ((Term.Data) term).fields()));
      case GLOBAL -> name(variable, (Global) term);
      case NUMERAL, TEXT, CONSTANT -> change.typing.narrowed(variable, new Type.Singleton(term));
      case LINEAR, PRODUCT, QUOTIENT ->
          change.typing.narrowed(variable, Types.INT).calculate(new Formula.Equal(variable, term));
    };
  }

  /** No value is a part of itself. */
  private Change build(Term.Variable variable, Shape shape) {
    state.absurd |= state.isInside(variable, new Term.Data(shape.constructor(), shape.fields()));
    bind(variable, shape);
    return change;
  }

  private Change name(Term.Variable variable, Global global) {
    change.typing.narrow(variable, global.type());
    Value value = state.value(variable);
    state.absurd |=
        value.birth() >= 0 || (value.literal() != null && !global.equals(value.literal()));
    change.put(state.find(variable), value.withType(value.type(), global));
    change.log(new Formula.Equal(variable, global));
    return change;
  }

  /** Keeps the value with a shape, or else the older, and tells it all that the other knew. */
  private Change merge(Term.Variable first, Term.Variable second) {
    boolean firstShaped = state.shape(first) != null;
    boolean keepFirst =
        firstShaped == (state.shape(second) != null) ? first.id() < second.id() : firstShaped;
    Term.Variable kept = keepFirst ? first : second;
    Term.Variable dropped = keepFirst ? second : first;
    Value survivor = state.value(kept);
    Value lost = state.value(dropped);
    if (isYounger(survivor, dropped, lost)
        || isYounger(lost, kept, survivor)
        || state.isInside(kept, dropped)
        || state.isInside(dropped, kept)) {
      state.absurd = true;
      return change;
    }
    change.put(dropped, Value.aliasOf(kept));
    state.aliased = state.aliased.with(kept, true);
    change.put(kept, survivor.withBirth(Math.max(survivor.birth(), lost.birth())));
    change.calculate(new Formula.Equal(kept, dropped));
    for (Fact fact : lost.facts()) {
      change.typing.remember(kept, fact);
    }
    if (lost.shape() != null && survivor.shape() != null) {
      unify(survivor.shape(), lost.shape());
    }
    if (lost.literal() != null) {
      equate(kept, lost.literal());
    }
    change.typing.narrow(kept, lost.type());
    change.typing.unfoldWhereDue(kept);
    change.applications.revisit(dropped);
    if (!lost.type().equals(Types.ANY) && !survivor.type().equals(Types.ANY)) {
      change.ownership.reconcileHistory(kept);
      change.ownership.reconcile(kept);
    }
    return change;
  }

  /** A new cell or closure is none of the values that were there before it, nor another new one. */
  private static boolean isYounger(Value value, Term.Variable other, Value otherValue) {
    return value.birth() >= 0 && (otherValue.birth() >= 0 || other.id() < value.birth());
  }

  List<Term> destructure(Term value, Constructor constructor) {
    Shape known = state.shape(value);
    if (known != null && known.constructor().equals(constructor)) {
      return known.fields();
    }
    if (known != null || value instanceof Term.Literal) {
      state.absurd = true;
      return Collections.nCopies(constructor.arity(), Term.Constant.UNIT);
    }
    List<Term> fields = new ArrayList<>(constructor.arity());
    for (int field = 0; field < constructor.arity(); field++) {
      fields.add(constructor.isMutable(field) ? Term.Constant.UNIT : change.fresh("field", value));
    }
    bind(variable(value), new Shape(constructor, fields));
    return fields;
  }

  private void bind(Term.Variable variable, Shape shape) {
    Value value = state.value(variable);
    if (state.absurd) {
      return;
    } else if (value.shape() != null) {
      unify(value.shape(), shape);
      return;
    }
    Type type = state.subtyping().intersect(value.type(), Types.builtBy(shape.constructor()));
    change.put(state.find(variable), value.withShape(shape).withType(type, value.literal()));
    change.log(formula(variable, shape));
    change.typing.project(variable, shape);
    change.typing.unfoldWhereDue(variable);
    change.applications.revisit(state.find(variable));
  }

  private void unify(Shape left, Shape right) {
    state.absurd |= !left.constructor().equals(right.constructor());
    for (int field = 0; !state.absurd && field < left.fields().size(); field++) {
      equate(left.fields().get(field), right.fields().get(field));
    }
  }

  Change distinguish(Term first, Term second) {
    Term left = state.resolve(first);
    Term right = state.resolve(second);
    Type leftAlone = onlyValueType(left);
    Type rightAlone = onlyValueType(right);
    if (left.equals(right)) {
      state.absurd = true;
    } else if (!rightAlone.equals(Types.NEVER) && left instanceof Term.Variable) {
      change.typing.narrow(left, Types.complement(rightAlone));
    } else if (!leftAlone.equals(Types.NEVER) && right instanceof Term.Variable) {
      change.typing.narrow(right, Types.complement(leftAlone));
    } else if (!Clashes.clashes(state, new Formula.Equal(left, right))) {
      keepApart(left, right);
    }
    return change;
  }

  private void keepApart(Term left, Term right) {
    change.log(new Formula.Not(new Formula.Equal(left, right)));
    if (state.isInteger(left) && state.isInteger(right)) {
      state.readings = state.readings.plus(Formula.readingsDiffer(left, right));
    } else {
      state.refutedEqualities = state.refutedEqualities.plus(new Formula.Equal(left, right));
    }
  }

  /** Returns a type without atoms whose one value is the term, or {@code Never}. */
  private Type onlyValueType(Term term) {
    Shape shape = state.shape(term);
    if (shape != null && shape.fields().isEmpty()) {
      return Types.builtBy(shape.constructor());
    }
    return term instanceof Term.Literal && !(term instanceof Global)
        ? new Type.Singleton(term)
        : Types.NEVER;
  }
}
