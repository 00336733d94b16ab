package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves the arguments of {@code f[Int, n + 1]}. */
final class ExplicitBinders {
  private ExplicitBinders() {}

  static List<Type> read(Expression.Variable node, Code function, Scope scope) {
    List<Binder> binders = node.instantiation().isEmpty() ? null : bindersOf(function, scope);
    if (binders != null && binders.size() != node.instantiation().size()) {
      scope.report(Problem.BINDER_COUNT, node, binders.size());
      return List.of();
    }
    List<Type> types = new ArrayList<>();
    for (TypeExpression argument : node.instantiation()) {
      Binder binder = binders == null ? null : binders.get(types.size());
      types.add(
          argument instanceof TypeExpression.Wildcard
              ? Types.UNSPECIFIED
              : read(node.name(), binder, argument, scope));
    }
    return List.copyOf(types);
  }

  /** Returns the binders of a top-level function whose signature is well formed, and else null. */
  private static @Nullable List<Binder> bindersOf(Code function, Scope scope) {
    if (!(function instanceof Code.Value value && value.term() instanceof Global global)) {
      return null;
    }
    Symbol symbol = scope.names.functions.get(global.name());
    if (symbol == null) {
      return List.of();
    }
    return symbol.findings(scope.budget).wellFormed
        ? requireNonNull(symbol.header).binders()
        : null;
  }

  /** A binder may stand for any value, so arithmetic needs no guard here. */
  private static Type read(Name owner, @Nullable Binder binder, TypeExpression node, Scope scope) {
    TermReader terms = new TermReader(scope);
    Type.Parameter type = binder instanceof Type.Parameter parameter ? parameter : null;
    if (type == null && terms.isValue(node)) {
      return new Type.Singleton(terms.readValue(node));
    } else if ((binder == null || (type != null && type.takesArgument()))
        && Operators.isOperator(node, scope)) {
      // If the binder is negated, every instance of its class is stable.
      return Operators.read(node, scope);
    } else if (type != null && type.takesArgument()) {
      scope.report(Problem.OPERATOR_EXPECTED, node, type.name());
      return Types.UNSPECIFIED;
    }
    Type given =
        TypeReader.readFor(owner, type != null && type.negatable ? type : null, node, scope);
    boolean fits = !(binder instanceof Term.Variable) || given instanceof Type.Singleton;
    if (!fits && !given.equals(Types.NEVER)) {
      scope.report(Problem.VALUE_EXPECTED, node, owner);
    }
    return fits ? given : Types.UNSPECIFIED;
  }
}
