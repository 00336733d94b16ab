package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Name;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.List;

/** Resolves the binders of a signature, a {@code forall} or a claim, and puts them in scope. */
final class BinderReader implements io.typehl.core.ast.Binder.Visitor<Local> {
  private final Scope scope;

  private BinderReader(Scope scope) {
    this.scope = scope;
  }

  /** Binds each in turn, and adds what it stands for to {@code locals}. */
  static List<Binder> bind(List<io.typehl.core.ast.Binder> nodes, List<Local> locals, Scope scope) {
    if (nodes.isEmpty()) {
      return List.of();
    }
    scope.requireDistinct(names(nodes));
    List<Binder> binders = new ArrayList<>(nodes.size());
    for (io.typehl.core.ast.Binder node : nodes) {
      Local local = node.accept(new BinderReader(scope));
      scope.bind(local);
      locals.add(local);
      binders.add(local.binder != null ? local.binder : requireNonNull(local.variable));
    }
    return binders;
  }

  static List<Name> names(List<io.typehl.core.ast.Binder> nodes) {
    List<Name> names = new ArrayList<>();
    for (io.typehl.core.ast.Binder node : nodes) {
      names.add(node.name());
    }
    return names;
  }

  @Override
  public Local visitOfValue(io.typehl.core.ast.Binder.OfValue node) {
    return Local.of(scope.variable(node.name().text()), node.name());
  }

  @Override
  public Local visitOfType(io.typehl.core.ast.Binder.OfType node) {
    Type bound = node.bound().isPresent() ? TypeReader.read(node.bound().get(), scope) : Types.ANY;
    return Local.of(scope.typeVariable(node.name(), bound, List.of()), node.name());
  }

  @Override
  public Local visitOfClass(io.typehl.core.ast.Binder.OfClass node) {

    Symbol typeClass = Lookup.typeClass(node.typeClass(), scope);
    List<Type> instances = typeClass == null ? List.of() : typeClass.instances;
    Type.Parameter parameter = scope.typeVariable(node.name(), Types.ANY, instances);
    if (typeClass != null && parameter.negatable && !typeClass.stable && !scope.negatesFreely) {
      scope.findings.report(
          Diagnostic.error(
                  DiagnosticCode.UNSTABLE,
                  node.span(),
                  "`"
                      + parameter.name()
                      + "` is negated, but not every instance of `"
                      + typeClass.name()
                      + "` may be")
              .withLabel(
                  typeClass.declaration.name().span(),
                  "an instance holds the type of a `mut` field or a function type"));
    }
    Local local = Local.of(parameter, node.name());
    local.typeClass = typeClass;
    return local;
  }
}
