package io.typehl.core.logic;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Decides which facts survive sharing. A phrase is <em>monotone</em> if it stays true once it is
 * true, and <em>stable</em> if its negation does too.
 */
public final class Stability {
  private Stability() {}

  public static boolean isStable(Type type) {
    return survives(type, true);
  }

  public static boolean isStable(Formula formula) {
    return survives(formula, true);
  }

  public static boolean isMonotone(Type type) {
    return survives(type, false);
  }

  public static boolean isMonotone(Formula formula) {
    return survives(formula, false);
  }

  private static boolean survives(Type type, boolean negated) {
    if (type instanceof Type.Basic || type instanceof Type.Singleton) {
      return !type.equals(Types.UNSPECIFIED);
    } else if (type instanceof Type.Named named) {
      return (!negated || named.definition.isStable())
          && argumentsSurvive(named.definition, named.types, negated);
    } else if (type instanceof Type.Parameter parameter) {
      return !negated || parameter.negatable;
    } else if (type instanceof Type.Union union) {
      return allSurvive(union.members, negated);
    } else if (type instanceof Type.Intersection intersection) {
      return allSurvive(intersection.members, negated);
    } else if (type instanceof Type.Complement complement) {
      return survives(complement.negated, true);
    } else if (type instanceof Type.Such such) {
      return such.condition.isPure() && survives(such.condition, negated);
    } else if (type instanceof Type.Construct construct) {
      for (int field = 0; field < construct.fields.size(); field++) {
        boolean said = construct.shares(field) || !construct.constructor.isMutable(field);
        if (said
            && ((negated && construct.shares(field))
                || !survives(construct.fields.get(field), negated))) {
          return false;
        }
      }
      return true;
    } else if (type instanceof Type.Arrow arrow) {
      return !negated && allSurvive(arrow.parameters, false) && survives(arrow.result, false);
    } else if (type instanceof Type.Function function) {
      return !negated && casesSurvive(function.signature);
    } else if (type instanceof Type.Applied applied) {
      return survives(applied.operator, negated) && survives(applied.argument, negated);
    }
    Type.Operator operator = (Type.Operator) type;
    return survives(
        new Bindings().bind(operator.parameter, Types.INT).apply(operator.body), negated);
  }

  private static boolean survives(Formula formula, boolean negated) {
    if (formula instanceof Formula.Is is) {
      return survives(is.type(), negated);
    } else if (formula instanceof Formula.Not not) {
      return survives(not.negated(), true);
    } else if (formula instanceof Formula.Exists exists) {
      return survives(exists.body(), negated);
    } else if (formula.isJunction()) {
      for (Formula part : formula.operands()) {
        if (!survives(part, negated)) {
          return false;
        }
      }
      return true;
    } else if (formula instanceof Formula.Owns owns) {
      return !negated && survives(owns.content(), false);
    } else if (formula instanceof Formula.Predicate predicate) {
      return !negated && argumentsSurvive(predicate.definition(), predicate.types(), false);
    }
    return formula instanceof Formula.Equal || formula instanceof Formula.Less;
  }

  private static boolean casesSurvive(Signature signature) {
    for (Signature.Case each : signature.cases()) {
      Formula all =
          new Formula.All(
              Lists.concat(
                  List.of(each.guard(), each.postcondition()),
                  List.copyOf(each.raises().values())));
      if (!survives(all, false)
          || !bindsConsistently(signature, each.binders(), FreeVariables.of(all))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether no identifier is bound twice, and each type variable is negatable only as its binder
   * says.
   */
  private static boolean bindsConsistently(
      Signature signature, List<Binder> binders, FreeVariables used) {
    Set<Integer> identifiers = new HashSet<>(Set.of(signature.result().id()));
    boolean consistent = true;
    for (Term.Variable parameter : signature.parameters()) {
      consistent &= identifiers.add(parameter.id());
    }
    for (Binder binder : binders) {
      consistent &= identifiers.add(binder.id());
      if (binder instanceof Binder.OfType type) {
        used.apply(type.bound());
        consistent &= survives(type.bound(), false);
        for (Type instance : type.instances()) {
          consistent &=
              survives(instance, type.parameter().negatable)
                  && FreeVariables.of(instance).isEmpty();
        }
      }
    }
    for (Binder binder : binders) {
      for (Type.Parameter occurrence : used.types()) {
        consistent &=
            occurrence.id != binder.id()
                || (binder instanceof Binder.OfType type && type.parameter().equals(occurrence));
      }
    }
    return consistent;
  }

  private static boolean argumentsSurvive(
      Definition definition, List<Type> types, boolean negated) {
    for (int i = 0; i < types.size(); i++) {
      if (definition.variances().get(i) != Variance.UNUSED
          && !survives(types.get(i), negated || definition.typeParameters().get(i).negatable)) {
        return false;
      }
    }
    return true;
  }

  private static boolean allSurvive(List<Type> types, boolean negated) {
    for (int i = 0; i < types.size(); i++) {
      if (!survives(types.get(i), negated)) {
        return false;
      }
    }
    return true;
  }
}
