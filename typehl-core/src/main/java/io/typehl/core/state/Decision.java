package io.typehl.core.state;

import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lookups;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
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
    if (formula.mentionsApplication()
        && !Applications.unnamed(state, formula, new ArrayList<>()).isEmpty()) {
      return state.change().name(formula).state().holds(formula);
    }
    return switch (formula.form()) {
      case IS -> has(((Formula.Is) formula).subject(), ((Formula.Is) formula).type());
      case EQUAL -> same(((Formula.Equal) formula).left(), ((Formula.Equal) formula).right());
      case LESS -> isLess((Formula.Less) formula);
      case NOT -> state.assume(((Formula.Not) formula).negated()).isRefuted();
      case ALL -> !some(formula.operands(), false);
      case EITHER ->
          some(formula.operands(), true)
              || isCovered((Formula.Either) formula)
              || (isFlat(formula) && state.assume(Formula.not(formula)).isRefuted());
      case SUBTYPE ->
          subtyping.isSubtype(
              ((Formula.Subtype) formula).lower(), ((Formula.Subtype) formula).upper());
      case HAS_FIELD ->
          hasField(((Formula.HasField) formula).subject(), ((Formula.HasField) formula).field());
      case EXISTS, OWNS, SLICE, PREDICATE -> false;
    };
  }

  private boolean some(List<Formula> formulas, boolean holding) {
    for (int i = 0; i < formulas.size(); i++) {
      if (holds(formulas.get(i)) == holding) {
        return true;
      }
    }
    return false;
  }

  private boolean isLess(Formula.Less less) {
    return (Linear.minus(state.resolve(less.right()), state.resolve(less.left()))
                instanceof Term.Numeral gap
            && gap.value().signum() >= (less.strict() ? 1 : 0))
        || contradicts(less.opposite());
  }

  private boolean hasField(Term subject, int field) {
    Constructor constructor = state.constructor(subject);
    return constructor != null
        ? constructor.hasField(field)
        : state.indexOfField(subject, field) >= 0;
  }

  /** Whether a formula is pure and its negation can be assumed without unfolding a predicate. */
  private static boolean isFlat(Formula formula) {
    boolean flat =
        switch (formula.form()) {
          case EQUAL, LESS, NOT, ALL, EITHER -> true;
          case IS -> isFlat(((Formula.Is) formula).type());
          case EXISTS, OWNS, SLICE, PREDICATE, SUBTYPE, HAS_FIELD -> false;
        };
    for (Phrase child : formula.children()) {
      flat = flat && (!(child instanceof Formula part) || isFlat(part));
    }
    return flat;
  }

  private static boolean isFlat(Type type) {
    return type instanceof Type.Named named
        ? !named.definition.isRecursive()
        : !(type instanceof Type.Construct built) || built.equals(Types.builtBy(built.constructor));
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
    return state.readings.size > 0 && isContradictory(state.premises());
  }

  private boolean has(Term subject, Type type) {
    if (type.equals(Types.ANY)) {
      return true;
    }
    state.context.budget().spend(1);
    return switch (type.form()) {
      case SINGLETON -> same(subject, ((Type.Singleton) type).value);
      case SUCH, INTERSECTION -> holdsUnfolded(subject, type);
      case NAMED ->
          ((Type.Named) type).isStructural()
              ? isInSet(subject, type)
              : isInstance(subject, (Type.Named) type);
      case BASIC, UNION, COMPLEMENT, CONSTRUCT, ARROW, FUNCTION, PARAMETER, OPERATOR, APPLIED ->
          isInSet(subject, type);
    };
  }

  private boolean isInstance(Term subject, Type.Named named) {
    return hasFact(subject, named)
        || (named.values.isEmpty() && subtyping.isSubtype(state.typeOf(subject), named))
        || (!named.definition.isRecursive() && holdsUnfolded(subject, named))
        || (named.definition.traits().test() != null
            && holdsUnfolded(state.resolve(subject), named));
  }

  private boolean isInSet(Term subject, Type type) {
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
            : state.readings.size > 0
                && subtyping.isSubtype(state.typeOf(subject), Types.union(type, Types.INT));
    return worthRefuting
        && state.change().assume(subject, Types.complement(type)).state().isRefuted();
  }

  private boolean holdsUnfolded(Term subject, Type type) {
    if (type instanceof Type.Complement) {
      return state.change().assume(subject, Types.complement(type)).state().isRefuted();
    }
    if (type instanceof Type.Named named) {
      subtyping.lookUp(named.definition, Lookups.Kind.FOLD);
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
      return construct.constructor.equals(shape.constructor())
          && (type.equals(Types.builtBy(construct.constructor)) || fits(subject, shape, construct));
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
          && subtyping.fitsByVariance(known, goal)
          && allSame(known.values, goal.values)) {
        return true;
      }
    }
    return false;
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
            || contradicts(Formula.readingsDiffer(left, right)));
  }

  private boolean allSame(List<Term> left, List<Term> right) {
    for (int i = 0; i < left.size(); i++) {
      if (!same(left.get(i), right.get(i))) {
        return false;
      }
    }
    return true;
  }

  private boolean contradicts(Formula comparison) {
    return isContradictory(state.premises().plus(comparison));
  }

  private boolean isContradictory(Chain<Formula> premises) {
    return state.context.arithmetic().isContradictory(premises, state.context.budget());
  }
}
