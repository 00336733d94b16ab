package io.typehl.core.search;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Variance;
import java.util.List;

/** Finds how a formula changes as a type variable in it grows. */
final class Polarity {
  private final Type.Parameter variable;

  private Polarity(Type.Parameter variable) {
    this.variable = variable;
  }

  static Variance of(Type.Parameter variable, Formula formula) {
    return new Polarity(variable).in(formula);
  }

  private Variance in(Formula formula) {
    Variance variance = Variance.UNUSED;
    if (formula instanceof Formula.Is is) {
      return in(is.type());
    } else if (formula instanceof Formula.Owns owns) {
      return in(owns.content());
    } else if (formula instanceof Formula.Predicate instance) {
      return in(instance.definition(), instance.types());
    } else if (formula instanceof Formula.Not not) {
      return Variance.CONTRAVARIANT.compose(in(not.negated()));
    } else if (formula instanceof Formula.Exists exists) {
      return in(exists.body());
    } else if (formula.isJunction()) {
      for (Formula part : formula.operands()) {
        variance = variance.join(in(part));
      }
    }
    return variance;
  }

  private Variance in(Type type) {
    Variance variance = Variance.UNUSED;
    if (!type.mentionsPlaceholder()) {
      return variance;
    } else if (type instanceof Type.Named named) {
      return in(named.definition, named.types);
    } else if (type instanceof Type.Such such) {
      return in(such.condition);
    } else if (type instanceof Type.Complement complement) {
      return Variance.CONTRAVARIANT.compose(in(complement.negated));
    } else if (type instanceof Type.Union || type instanceof Type.Intersection) {
      for (Type member :
          type instanceof Type.Union union ? union.members : ((Type.Intersection) type).members) {
        variance = variance.join(in(member));
      }
    } else if (type instanceof Type.Construct construct) {
      for (int field = 0; field < construct.fields.size(); field++) {
        Variance position =
            construct.constructor.isMutable(field) ? Variance.INVARIANT : Variance.COVARIANT;
        variance = variance.join(position.compose(in(construct.fields.get(field))));
      }
    } else if (type instanceof Type.Arrow || type instanceof Type.Function) {
      Signature signature = Signature.of(type);
      for (Signature.Case each : signature.cases()) {
        variance =
            variance
                .join(Variance.CONTRAVARIANT.compose(in(each.guard())))
                .join(in(each.postcondition()));
      }
    } else if (type.equals(variable)) {
      return Variance.COVARIANT;
    }
    return variance;
  }

  private Variance in(Definition definition, List<Type> types) {
    Variance variance = Variance.UNUSED;
    for (int i = 0; i < types.size(); i++) {
      variance = variance.join(definition.variances().get(i).compose(in(types.get(i))));
    }
    return variance;
  }
}
