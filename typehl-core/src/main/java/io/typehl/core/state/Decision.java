package io.typehl.core.state;

import io.typehl.core.arithmetic.Premises;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.logic.Variance;
import io.typehl.core.subtyping.Product;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides the pure facts that follow from a state by equalities, subtyping and arithmetic. "No"
 * means only that a proof is needed. A negated fact that it assumes is dropped with the answer, so
 * none outlives a step that may share.
 */
final class Decision {
  /**
   * Answers are kept once a question has visited this many fields, so that shared parts are cheap.
   */
  private static final int VISITS_BEFORE_MEMO = 32;

  private final State state;
  private final Subtyping subtyping;
  private int visits;
  private @Nullable Map<List<Object>, Boolean> memo;

  Decision(State state) {
    this.state = state;
    this.subtyping = state.subtyping();
  }

  boolean holds(Formula formula) {
    if (formula instanceof Formula.Is is) {
      return has(is.subject(), is.type());
    } else if (formula instanceof Formula.All all) {
      for (int i = 0; i < all.parts().size(); i++) {
        if (!holds(all.parts().get(i))) {
          return false;
        }
      }
      return true;
    } else if (formula instanceof Formula.Equal equal) {
      return same(equal.left(), equal.right());
    } else if (formula instanceof Formula.Less less) {
      return refutes(less.opposite());
    } else if (formula instanceof Formula.Not not) {
      return state.assume(not.negated()).isRefuted();
    } else if (formula instanceof Formula.Either either) {
      for (Formula alternative : either.alternatives()) {
        if (holds(alternative)) {
          return true;
        }
      }
      return isCovered(either) || (isFlat(either) && state.assume(Formula.not(either)).isRefuted());
    } else if (formula instanceof Formula.Subtype subtype) {
      return subtyping.isSubtype(subtype.lower(), subtype.upper());
    } else if (formula instanceof Formula.HasField has) {
      Constructor constructor = state.constructor(has.subject());
      return constructor != null
          ? has.field() < constructor.arity()
          : state.indexOfField(has.subject(), has.field()) >= 0;
    }
    return false;
  }

  /** Whether a formula is pure and its negation can be assumed without unfolding a predicate. */
  private static boolean isFlat(Formula formula) {
    if (formula.isJunction()) {
      for (Formula part : formula.operands()) {
        if (!isFlat(part)) {
          return false;
        }
      }
      return true;
    } else if (formula instanceof Formula.Is is) {
      return is.type() instanceof Type.Named named
          ? !named.definition.isRecursive()
          : !(is.type() instanceof Type.Construct construct)
              || construct.equals(Types.builtBy(construct.constructor));
    }
    return formula instanceof Formula.Not not
        ? isFlat(not.negated())
        : formula instanceof Formula.Equal || formula instanceof Formula.Less;
  }

  /** Whether the alternatives give types to one subject, and its own type is within their union. */
  private boolean isCovered(Formula.Either either) {
    List<Type> members = new ArrayList<>();
    Term subject = null;
    for (Formula alternative : either.alternatives()) {
      if (!(alternative instanceof Formula.Is is)
          || (subject != null && !subject.equals(is.subject()))) {
        return false;
      }
      subject = is.subject();
      members.add(is.type());
    }
    return subject != null && subtyping.isSubtype(state.typeOf(subject), Types.union(members));
  }

  boolean isRefuted() {
    for (Formula.Equal refuted : state.refutedEqualities.from(0)) {
      if (same(refuted.left(), refuted.right())) {
        return true;
      }
    }
    return state.readings.size() > 0
        && state.context.solver().isContradictory(premises(), state.context.budget());
  }

  private boolean has(Term subject, Type type) {
    if (type.equals(Types.ANY)) {
      return true;
    }
    state.context.budget().spend(1);
    if (type instanceof Type.Singleton singleton) {
      return same(subject, singleton.value);
    } else if (type instanceof Type.Such || type instanceof Type.Intersection) {
      return holdsUnfolded(subject, type);
    } else if (type instanceof Type.Named named && !named.isStructural()) {
      return hasFact(subject, named)
          || (named.values.isEmpty() && subtyping.isSubtype(state.typeOf(subject), type))
          || (!named.definition.isRecursive() && holdsUnfolded(subject, type));
    }
    Shape shape = state.shape(subject);
    if ((shape != null && hasFields(subject, shape, type))
        || subtyping.isSubtype(state.typeOf(subject), type)) {
      return true;
    } else if (subtyping.views().needsFormula(type)) {
      return holdsUnfolded(subject, type);
    } else if (type.mentionsTerms()) {
      return false;
    }
    boolean worthRefuting =
        shape != null
            ? subtyping.views().products(type, shape.constructor()).size() > 1
            : state.readings.size() > 0
                && subtyping.isSubtype(state.typeOf(subject), Types.union(type, Types.INT));
    return worthRefuting
        && state.change().assume(subject, Types.complement(type)).state().isRefuted();
  }

  private boolean holdsUnfolded(Term subject, Type type) {
    if (type instanceof Type.Complement) {
      return state.change().assume(subject, Types.complement(type)).state().isRefuted();
    }
    Formula meaning = Unfolding.of(subject, type);
    return meaning != null && holds(meaning);
  }

  private boolean hasFields(Term subject, Shape shape, Type type) {
    if (++visits < VISITS_BEFORE_MEMO) {
      return fitsProduct(subject, shape, type);
    }
    return remembered(List.of(state.find(subject), type), () -> fitsProduct(subject, shape, type));
  }

  private boolean remembered(List<Object> question, BooleanSupplier answer) {
    if (memo == null) {
      memo = new HashMap<>();
    }
    Map<List<Object>, Boolean> answers = memo;
    Boolean known = answers.get(question);
    if (known == null) {
      known = answer.getAsBoolean();
      answers.put(question, known);
    }
    return known;
  }

  private boolean fitsProduct(Term subject, Shape shape, Type type) {
    if (type instanceof Type.Construct construct) {
      return construct.constructor.equals(shape.constructor()) && fits(subject, shape, construct);
    }
    for (Product product : subtyping.views().products(type, shape.constructor())) {
      if (product.exact() && fits(subject, shape, product.type())) {
        return true;
      }
    }
    return false;
  }

  private boolean fits(Term subject, Shape shape, Type.Construct type) {
    for (int field = 0; field < type.fields.size(); field++) {
      Type content = type.fields.get(field);
      if (type.constructor.isMutable(field)
          ? type.shares(field)
              && !subtyping.isSubtype(
                  state.typeOf(subject), Types.sharedAt(type.constructor, field, content))
          : !has(shape.fields().get(field), content)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasFact(Term subject, Type.Named goal) {
    for (Fact fact : state.facts(subject)) {
      if (fact.type() instanceof Type.Named known
          && known.definition.equals(goal.definition)
          && agree(known, goal)) {
        return true;
      }
    }
    return false;
  }

  private boolean agree(Type.Named known, Type.Named goal) {
    for (int i = 0; i < goal.types.size(); i++) {
      Variance variance = goal.definition.variances().get(i);
      if ((variance.grows() && !subtyping.isSubtype(known.types.get(i), goal.types.get(i)))
          || (variance.shrinks() && !subtyping.isSubtype(goal.types.get(i), known.types.get(i)))) {
        return false;
      }
    }
    return allSame(known.values, goal.values);
  }

  /** Immutable values are the same if their fields are; cells only if they are one value. */
  private boolean same(Term first, Term second) {
    Term left = state.resolve(first);
    Term right = state.resolve(second);
    if (left.equals(right) || (left instanceof Term.Literal && right instanceof Term.Literal)) {
      return left.equals(right);
    }
    Shape leftShape = state.shape(left);
    Shape rightShape = state.shape(right);
    if (leftShape != null && rightShape != null) {
      return leftShape.constructor().equals(rightShape.constructor())
          && !leftShape.constructor().isCell()
          && (++visits < VISITS_BEFORE_MEMO
              ? allSame(leftShape.fields(), rightShape.fields())
              : remembered(
                  List.of(left, right), () -> allSame(leftShape.fields(), rightShape.fields())));
    }
    return state.isInteger(left)
        && state.isInteger(right)
        && (Linear.minus(left, right).equals(Term.of(0))
            || refutes(Equalities.readingsDiffer(left, right)));
  }

  private boolean allSame(List<Term> left, List<Term> right) {
    for (int i = 0; i < left.size(); i++) {
      if (!same(left.get(i), right.get(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean refutes(Formula denial) {
    return state.context.solver().isContradictory(premises().and(denial), state.context.budget());
  }

  private Premises premises() {
    Premises premises = state.readings;
    for (Formula.Equal refuted : state.refutedEqualities.from(0)) {
      if (state.isInteger(refuted.left()) && state.isInteger(refuted.right())) {
        premises = premises.and(Equalities.readingsDiffer(refuted.left(), refuted.right()));
      }
    }
    return premises;
  }

  boolean hasWitnesses(List<Term.Variable> variables, Formula formula) {
    Formula goal = sufficient(formula, true, variables);
    return state.context.solver().witnesses(premises(), variables, goal, state.context.budget())
        != null;
  }

  /**
   * Returns a constraint under which the formula has a truth value, if the witnesses are integers.
   */
  private Formula sufficient(Formula formula, boolean truth, List<Term.Variable> witnesses) {
    if (formula instanceof Formula.Not not) {
      return sufficient(not.negated(), !truth, witnesses);
    } else if (formula.isJunction()) {
      List<Formula> parts = new ArrayList<>();
      for (Formula part : formula.operands()) {
        parts.add(sufficient(part, truth, witnesses));
      }
      return formula instanceof Formula.All == truth ? Formula.all(parts) : Formula.either(parts);
    }
    if (formula instanceof Formula.Less less) {
      return truth ? less : less.opposite();
    } else if (formula instanceof Formula.Equal equal
        && isInteger(equal.left(), witnesses)
        && isInteger(equal.right(), witnesses)) {
      return sufficient(Equalities.readingsDiffer(equal.left(), equal.right()), !truth, witnesses);
    } else if (formula instanceof Formula.Is is
        && is.type().equals(Types.INT)
        && isInteger(is.subject(), witnesses)) {
      return truth ? Formulas.TRUE : Formulas.FALSE;
    }
    return !formula.mentionsPlaceholder() && holds(truth ? formula : Formula.not(formula))
        ? Formulas.TRUE
        : Formulas.FALSE;
  }

  private boolean isInteger(Term term, List<Term.Variable> witnesses) {
    return witnesses.contains(term) || state.isInteger(term);
  }
}
