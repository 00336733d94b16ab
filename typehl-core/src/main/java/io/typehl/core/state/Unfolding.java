package io.typehl.core.state;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fold and unfold rows: each gives an equivalent formula, with one layer of a type removed. */
public final class Unfolding {
  private Unfolding() {}

  /** Returns what {@code subject : type} means, or null if the type has no layer to remove. */
  public static @Nullable Formula of(Term subject, Type type) {
    return switch (type.form()) {
      case BASIC -> type.equals(Types.ANY) ? Formulas.TRUE : null;
      case SINGLETON -> new Formula.Equal(subject, ((Type.Singleton) type).value);
      case SUCH ->
          new Bindings()
              .bind(((Type.Such) type).variable, subject)
              .apply(((Type.Such) type).condition);
      case UNION -> new Formula.Either(each(subject, ((Type.Union) type).members));
      case INTERSECTION -> new Formula.All(each(subject, ((Type.Intersection) type).members));
      case COMPLEMENT -> negation(of(subject, ((Type.Complement) type).negated));
      case NAMED -> instance(subject, (Type.Named) type);
      case CONSTRUCT, ARROW, FUNCTION, PARAMETER, OPERATOR, APPLIED -> null;
    };
  }

  private static @Nullable Formula negation(@Nullable Formula formula) {
    return formula == null ? null : Formula.not(formula);
  }

  private static @Nullable Formula instance(Term subject, Type.Named named) {
    Function<Term, Optional<String>> test = named.definition.traits().test();
    if (test != null && subject instanceof Term.Literal && !named.shapeOnly) {
      return test.apply(subject).isEmpty() ? Formulas.TRUE : Formulas.FALSE;
    }
    return named.isStructural()
        ? new Formula.Is(subject, named.unfold())
        : body(named.definition, subject, named.types, named.values);
  }

  /** Returns the body of an owning predicate's instance, or null if it is opaque. */
  public static @Nullable Formula of(Formula.Predicate instance) {
    return body(instance.definition(), instance.root(), instance.types(), instance.values());
  }

  /** Returns what owns all the {@code mut} fields of a cell, which has at least one. */
  public static Formula everyField(Term cell, Constructor constructor) {
    List<Formula> parts = new ArrayList<>();
    for (int field = 0; field < constructor.arity(); field++) {
      if (constructor.isMutable(field)) {
        parts.add(
            constructor.hasField(field)
                ? new Formula.Owns(cell, field, Types.ANY)
                : Formula.Slice.whole(cell, Types.ANY));
      }
    }
    if (constructor.equals(Constructor.ARRAY)) {
      parts.add(new Formula.Less(Term.of(0), Operation.LENGTH.of(cell), true));
    }
    return new Formula.All(parts);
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
