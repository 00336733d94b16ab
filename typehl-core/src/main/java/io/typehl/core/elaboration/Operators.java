package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Name;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.List;

/** Resolves the bare names of types with one parameter, such as {@code List}, and their uses. */
final class Operators {
  private Operators() {}

  static boolean isOperator(TypeExpression node, Scope scope) {
    Local local =
        node instanceof TypeExpression.Named named && named.arguments().isEmpty()
            ? scope.type(named.name())
            : null;
    return local != null ? local.isOperator() : isDeclared(node, scope.names);
  }

  /** Whether it is an operator where no local name is in scope. */
  static boolean isDeclared(TypeExpression node, Names names) {
    if (!(node instanceof TypeExpression.Named named && named.arguments().isEmpty())) {
      return false;
    }
    String name = named.name().text();
    return !(BuiltIns.reserves(name)
            || names.type(name, 0) != null
            || names.constructor(name, 0) != null)
        && (names.type(name, 1) != null
            || names.constructor(name, 1) != null
            || ArrayTypes.isMeant(name, 1, names));
  }

  /** Reads a type that {@link #isOperator}. The same name always gives an equal operator. */
  static Type read(TypeExpression node, Scope scope) {
    Name name = ((TypeExpression.Named) node).name();
    Local local = scope.type(name);
    if (local != null) {
      return TypeReader.variable(local, name, scope);
    }
    Symbol symbol = scope.names.type(name.text(), 1);
    boolean negates =
        symbol != null
            && symbol.definition != null
            && symbol.definition.parameters().get(0) instanceof Type.Parameter own
            && own.negatable;
    Type.Parameter parameter = new Type.Parameter("T", negates, Types.ANY, List.of());
    Name other = Name.upper(name.text() + "'", name.span());
    TypeExpression argument = TypeExpression.Named.of(other, List.of(), name.span());
    Scope bare = scope.within(scope.owner);
    bare.bind(other, parameter);
    return new Type.Operator(
        parameter,
        TypeReader.read(TypeExpression.Named.of(name, List.of(argument), name.span()), bare));
  }

  /** Reads {@code F(A)}, where the variable {@code F} ranges over operators. */
  static Type apply(Local local, TypeExpression.Named node, Scope scope) {
    Type.Parameter operator = (Type.Parameter) TypeReader.variable(local, node.name(), scope);
    Symbol negating = requireNonNull(local.typeClass()).negatesArgument ? local.typeClass() : null;
    return new Type.Applied(
        operator, TypeReader.readFor(node.name(), negating, node.arguments().get(0), scope));
  }
}
