package io.typehl.core.elaboration;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves the arguments of {@code f[Int, n + 1]}. */
final class ExplicitBinders {
  private ExplicitBinders() {}

  /**
   * Reads the arguments.
   *
   * @param binders what they are given for, or null if the function is not a top-level one
   */
  static List<Type> read(Expression.Variable node, @Nullable List<Binder> binders, Scope scope) {
    List<TypeExpression> arguments = node.instantiation();
    Name name = node.name();
    if (binders != null && binders.size() != arguments.size()) {
      scope.malformed(
          node.span(),
          "`"
              + name.text()
              + "` has "
              + Lookup.count(binders.size(), "binder")
              + " in `[...]`, but is given "
              + arguments.size(),
          binders.isEmpty()
              ? "leave out the brackets"
              : "give all of them, with `_` for one to infer");
      return List.of();
    }
    List<Type> types = new ArrayList<>();
    for (TypeExpression argument : arguments) {
      if (argument instanceof TypeExpression.Wildcard) {
        types.add(Types.UNSPECIFIED);
      } else if (binders == null) {
        types.add(ofUnknownSort(argument, scope));
      } else if (binders.get(types.size()) instanceof Type.Parameter binder) {
        types.add(type(binder, name, argument, scope));
      } else {
        types.add(value(name, argument, scope));
      }
    }
    return types;
  }

  private static Type ofUnknownSort(TypeExpression argument, Scope scope) {
    TermReader terms = new TermReader(scope);
    if (terms.isValue(argument)) {
      return new Type.Singleton(terms.readValue(argument));
    }
    return TypeReader.isOperator(argument, scope)
        ? TypeReader.readOperator(argument, scope)
        : TypeReader.read(argument, scope);
  }

  private static Type type(
      Type.Parameter binder, Name owner, TypeExpression argument, Scope scope) {
    if (binder.instances().isEmpty() || !(binder.instances().get(0) instanceof Type.Operator)) {
      return TypeReader.readFor(binder, owner, argument, scope);
    } else if (TypeReader.isOperator(argument, scope)) {
      // If the binder is negated, every instance of its class is stable.
      return TypeReader.readOperator(argument, scope);
    }
    scope.malformed(
        argument.span(),
        "`" + binder.name() + "` takes the bare name of a type with one parameter");
    return Types.UNSPECIFIED;
  }

  /** A binder may stand for any value, so arithmetic needs no guard here. */
  private static Type value(Name owner, TypeExpression argument, Scope scope) {
    TermReader terms = new TermReader(scope);
    Type type =
        terms.isValue(argument)
            ? new Type.Singleton(terms.readValue(argument))
            : TypeReader.read(argument, scope);
    if (!(type instanceof Type.Singleton) && !type.equals(Types.NEVER)) {
      scope.malformed(
          argument.span(),
          "this binder of `" + owner.text() + "` takes a value, not a type",
          "give a term, or `_` to have it inferred");
    }
    return type instanceof Type.Singleton ? type : Types.UNSPECIFIED;
  }
}
