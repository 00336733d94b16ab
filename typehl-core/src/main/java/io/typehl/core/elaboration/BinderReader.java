package io.typehl.core.elaboration;

import io.typehl.core.ast.Name;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** Resolves the binders of a signature, a {@code forall} or a claim, and puts them in scope. */
final class BinderReader implements io.typehl.core.ast.Binder.Visitor<Local> {
  final List<Binder> binders = new ArrayList<>();
  final List<Local> locals = new ArrayList<>();
  final List<Name> names = new ArrayList<>();
  private final Scope scope;

  BinderReader(List<io.typehl.core.ast.Binder> nodes, Scope scope) {
    this.scope = scope;
    for (io.typehl.core.ast.Binder node : nodes) {
      Local local = node.accept(this);
      scope.bind(local);
      binders.add((Binder) local.meaning());
      locals.add(local);
      names.add(node.name());
    }
    scope.distinct(names);
  }

  @Override
  public Local visitOfValue(io.typehl.core.ast.Binder.OfValue node) {
    return new Local(node.name().text(), new Term.Variable(node.name().text()), null, null);
  }

  @Override
  public Local visitOfType(io.typehl.core.ast.Binder.OfType node) {
    Type bound = node.bound().isPresent() ? TypeReader.read(node.bound().get(), scope) : Types.ANY;
    return new Local(node.name().text(), variable(node.name(), bound, List.of()), node, null);
  }

  @Override
  public Local visitOfClass(io.typehl.core.ast.Binder.OfClass node) {
    Symbol typeClass = scope.typeClass(node.typeClass());
    Type.Parameter variable =
        variable(node.name(), Types.ANY, typeClass == null ? List.of() : typeClass.types);
    if (typeClass != null && variable.negatable && !typeClass.stable && !scope.negatesFreely) {
      scope.report(Problem.NEGATED_CLASS, node, typeClass.declaration.name());
    }
    return new Local(node.name().text(), variable, node, typeClass);
  }

  private Type.Parameter variable(Name name, Type bound, List<Type> instances) {
    return scope.typeVariables.next(new Type.Parameter(name.text(), false, bound, instances));
  }
}
