package io.typehl.core.logic;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether each part of a phrase is of the sort that its place needs. All that elaboration
 * gives is, and the rules take that for granted, so what a proof supplies is tested here.
 */
public final class Sorts {
  private Sorts() {}

  /**
   * A type must be a set of values: neither an operator, nor the {@code _} of a {@code mut} field.
   */
  public static boolean isWellSorted(Phrase phrase) {
    for (int i = 0; i < phrase.binds().size(); i++) {
      Binder binder = phrase.binds().get(i);
      if (phrase.binds().indexOf(binder) < i
          || !isWellSorted(binder.bound())
          || (binder instanceof Type.Parameter type && !hasSortedInstances(type))) {
        return false;
      }
    }
    if (phrase instanceof Type type) {
      return isSet(type);
    }
    return (phrase instanceof Formula formula
            ? isAssertion(formula)
            : !(phrase instanceof Signature signature) || isCallable(signature))
        && areWellSorted(phrase.children());
  }

  private static boolean isSet(Type type) {
    return switch (type.form()) {
      case BASIC -> !type.equals(Types.UNSPECIFIED);
      case PARAMETER -> !((Type.Parameter) type).takesArgument();
      case OPERATOR -> false;
      case APPLIED ->
          ((Type.Applied) type).operator.takesArgument()
              && isWellSorted(((Type.Applied) type).argument);
      case SUCH -> ((Type.Such) type).condition.isPure() && areWellSorted(type.children());
      case CONSTRUCT -> hasSortedFields((Type.Construct) type);
      case SINGLETON, UNION, INTERSECTION, COMPLEMENT, NAMED, ARROW, FUNCTION ->
          areWellSorted(type.children());
    };
  }

  private static boolean isAssertion(Formula formula) {
    return switch (formula.form()) {
      case IS, EQUAL, LESS, ALL, EITHER, EXISTS, PREDICATE -> true;
      case SLICE -> isRule(((Formula.Slice) formula).rule());
      case NOT -> formula.isPure();
      case OWNS ->
          ((Formula.Owns) formula).field()
              >= (((Formula.Owns) formula).content().equals(Types.ANY) ? Formula.EVERY_FIELD : 0);
      case SUBTYPE, HAS_FIELD -> false;
    };
  }

  private static boolean isRule(Formula.@Nullable Exists rule) {
    return rule == null || (rule.variables().size() == 2 && Stability.isStable(rule));
  }

  /** Only a normal return has a result, and only a checked exception has a postcondition. */
  private static boolean isCallable(Signature signature) {
    boolean callable = true;
    for (Signature.Case each : signature.cases()) {
      FreeVariables before = FreeVariables.of(each.guard());
      for (Binder binder : each.binders()) {
        before.add(binder.bound());
        callable &= !signature.binds().contains(binder);
      }
      for (Map.Entry<ExceptionKind, Formula> raised : each.raises().entrySet()) {
        before.add(raised.getValue());
        callable &= raised.getKey().checked();
      }
      callable &= !before.values().contains(signature.result());
    }
    return callable;
  }

  private static boolean hasSortedFields(Type.Construct type) {
    boolean sorted = true;
    for (int field = 0; field < type.fields.size(); field++) {
      sorted &=
          (type.constructor.isMutable(field) && !type.shares(field))
              || isWellSorted(type.fields.get(field));
    }
    return sorted;
  }

  /** The instances of a class are closed, and either all take a type or none does. */
  private static boolean hasSortedInstances(Type.Parameter variable) {
    boolean sorted = variable.instances().isEmpty() || variable.bound().equals(Types.ANY);
    for (Type instance : variable.instances()) {
      sorted &=
          FreeVariables.of(instance).isEmpty()
              && (variable.takesArgument()
                  ? instance instanceof Type.Operator operator
                      && isWellSorted(operator.at(Types.INT))
                  : isWellSorted(instance));
    }
    return sorted;
  }

  private static boolean areWellSorted(List<? extends Phrase> phrases) {
    for (int i = 0; i < phrases.size(); i++) {
      if (!isWellSorted(phrases.get(i))) {
        return false;
      }
    }
    return true;
  }
}
