package io.typehl.core.logic;

import java.util.List;

/**
 * Decides which facts survive sharing. A phrase is <em>monotone</em> if it stays true once it is
 * true, and <em>stable</em> if its negation does too.
 */
public final class Stability {
  private Stability() {}

  public static boolean isStable(Phrase phrase) {
    return survives(phrase, true);
  }

  public static boolean isMonotone(Phrase phrase) {
    return survives(phrase, false);
  }

  private static boolean survives(Phrase phrase, boolean negated) {
    for (int i = 0; i < phrase.binds().size(); i++) {
      Binder binder = phrase.binds().get(i);
      boolean negatable = binder instanceof Type.Parameter type && type.negatable;
      if (!survives(binder.bound(), false) || !allSurvive(binder.instances(), negatable)) {
        return false;
      }
    }
    if (phrase instanceof Type type) {
      return typeSurvives(type, negated);
    }
    return phrase instanceof Formula formula
        ? formulaSurvives(formula, negated)
        : phrase instanceof Term || allSurvive(phrase.children(), false);
  }

  private static boolean typeSurvives(Type type, boolean negated) {
    return switch (type.form()) {
      case BASIC, SINGLETON -> true;
      case PARAMETER -> !negated || ((Type.Parameter) type).negatable;
      case SUCH, UNION, INTERSECTION -> allSurvive(type.children(), negated);
      case COMPLEMENT -> allSurvive(type.children(), true);
      case CONSTRUCT -> fieldsSurvive((Type.Construct) type, negated);
      case NAMED ->
          instanceSurvives(((Type.Named) type).definition, ((Type.Named) type).types, negated);
      case ARROW, FUNCTION -> !negated && allSurvive(type.children(), false);
      case OPERATOR -> survives(((Type.Operator) type).at(Types.INT), negated);
      case APPLIED -> applicationSurvives((Type.Applied) type, negated);
    };
  }

  private static boolean formulaSurvives(Formula formula, boolean negated) {
    return switch (formula.form()) {
      case IS, EQUAL, LESS, ALL, EITHER, EXISTS -> allSurvive(formula.children(), negated);
      case NOT -> allSurvive(formula.children(), true);
      case OWNS, SLICE -> !negated && allSurvive(formula.children(), false);
      case PREDICATE ->
          !negated
              && instanceSurvives(
                  ((Formula.Predicate) formula).definition(),
                  ((Formula.Predicate) formula).types(),
                  false);
      case SUBTYPE, HAS_FIELD -> false;
    };
  }

  private static boolean fieldsSurvive(Type.Construct type, boolean negated) {
    for (int field = 0; negated && field < type.fields.size(); field++) {
      if (type.shares(field)) {
        return false;
      }
    }
    return allSurvive(type.fields, negated);
  }

  private static boolean instanceSurvives(
      Definition definition, List<Type> types, boolean negated) {
    for (int i = 0; i < types.size(); i++) {
      if (definition.variances().get(i) != Variance.UNUSED
          && !survives(types.get(i), negated || definition.typeParameters().get(i).negatable)) {
        return false;
      }
    }
    return !negated || definition.isStable();
  }

  private static boolean applicationSurvives(Type.Applied type, boolean negated) {
    boolean survives = survives(type.operator, negated);
    for (Type instance : type.operator.instances()) {
      survives &= survives(((Type.Operator) instance).at(type.argument), negated);
    }
    return survives;
  }

  private static boolean allSurvive(List<? extends Phrase> phrases, boolean negated) {
    for (int i = 0; i < phrases.size(); i++) {
      if (!survives(phrases.get(i), negated)) {
        return false;
      }
    }
    return true;
  }
}
