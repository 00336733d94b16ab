package io.typehl.core.state;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fold and unfold rows: each gives an equivalent formula, with one layer of a type removed. */
public final class Unfolding {
  private Unfolding() {}

  /** Returns what {@code subject : type} means, or null if the type has no layer to remove. */
  public static @Nullable Formula of(Term subject, Type type) {
    if (type.equals(Types.ANY)) {
      return Formulas.TRUE;
    } else if (type instanceof Type.Singleton singleton) {
      return new Formula.Equal(subject, singleton.value);
    } else if (type instanceof Type.Such such) {
      return new Bindings().bind(such.variable, subject).apply(such.condition);
    } else if (type instanceof Type.Union union) {
      return new Formula.Either(each(subject, union.members));
    } else if (type instanceof Type.Intersection intersection) {
      return new Formula.All(each(subject, intersection.members));
    } else if (type instanceof Type.Complement complement) {
      Formula inner = of(subject, complement.negated);
      return inner == null ? null : Formula.not(inner);
    } else if (type instanceof Type.Named named) {
      return named.isStructural()
          ? new Formula.Is(subject, named.unfold())
          : body(named.definition, subject, named.types, named.values);
    }
    return null;
  }

  /** Returns the body of an owning predicate's instance, or null if it is opaque. */
  public static @Nullable Formula of(Formula.Predicate instance) {
    return body(instance.definition(), instance.root(), instance.types(), instance.values());
  }

  private static @Nullable Formula body(
      Definition definition, Term subject, List<Type> types, List<Term> values) {
    Formula body = definition.body();
    return body == null ? null : definition.at(subject, types, values).apply(body);
  }

  private static List<Formula> each(Term subject, List<Type> types) {
    List<Formula> formulas = new ArrayList<>(types.size());
    for (Type type : types) {
      formulas.add(new Formula.Is(subject, type));
    }
    return formulas;
  }
}
