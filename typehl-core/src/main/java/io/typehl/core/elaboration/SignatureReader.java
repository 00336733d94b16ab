package io.typehl.core.elaboration;

import io.typehl.core.ast.Name;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Resolves a signature, and flattens its specification to one case for each {@code ens}. */
final class SignatureReader implements Supplier<Header> {
  private final io.typehl.core.ast.Signature node;
  private final Scope scope;

  private SignatureReader(io.typehl.core.ast.Signature node, Scope scope) {
    this.node = node;
    this.scope = scope;
  }

  /** Reads a signature. The names that it binds are out of scope again afterwards. */
  static Header read(io.typehl.core.ast.Signature node, Scope scope) {
    scope.findings.placed = true;
    return scope.readBinding(new SignatureReader(node, scope));
  }

  /** Returns the error for a function that promises nothing and that no call may reach. */
  static Diagnostic onlyExcludedCases(Span span) {
    return Diagnostic.error(DiagnosticCode.ABORT, span, "every case of this function may abort")
        .withNote(
            "a case whose result may be `Abrt` or `Top` is excluded, and no call may reach it")
        .withHelp("give it a guard under which it does not abort");
  }

  @Override
  public Header get() {
    int mark = scope.mark();
    List<Local> visible = new ArrayList<>();
    List<Binder> binders = BinderReader.bind(node.binders(), visible, scope);
    List<Name> names = BinderReader.names(node.binders());
    List<Term.Variable> parameters = new ArrayList<>();
    for (Parameter parameter : node.parameters()) {
      Term.Variable variable = scope.variable(parameter.name().text());
      Local local = Local.running(variable);
      local.gradual = parameter.type().isPresent() && TypeReader.isGradual(parameter.type().get());
      names.add(parameter.name());
      parameters.add(variable);
      visible.add(local);
      scope.bind(local);
    }
    scope.requireDistinct(names);
    List<Term.Variable> outerRivals = scope.rivals;
    scope.rivals = parameters;
    Term.Variable result = scope.variable(resultName());
    Formula parameterTypes = parameterTypes(parameters);
    Cases cases = new Cases(node, result, visible, scope);
    Signature signature =
        new Signature(
            parameters,
            result,
            binders.size(),
            cases.cases(binders, parameterTypes),
            cases.overlaps(binders, parameterTypes));
    scope.rivals = outerRivals;
    scope.release(mark);
    for (Local local : visible) {
      local.open = false;
    }
    return new Header(signature, binders, visible);
  }

  private Formula parameterTypes(List<Term.Variable> parameters) {
    List<Formula> facts = new ArrayList<>(parameters.size());
    for (int i = 0; i < parameters.size(); i++) {
      Optional<TypeExpression> written = node.parameters().get(i).type();
      Type type = written.isPresent() ? TypeReader.read(written.get(), scope) : Types.ANY;
      if (!type.equals(Types.ANY)) {
        facts.add(AssertionReader.member(parameters.get(i), type));
      }
    }
    return Formula.all(facts);
  }

  /** Returns the name that the first {@code ens} gives the result, for messages. */
  private String resultName() {
    Specification next = node.specification().orElse(null);
    while (next != null && !(next instanceof Specification.Ensures)) {
      if (next instanceof Specification.Forall forall) {
        next = forall.body();
      } else if (next instanceof Specification.Requires requires) {
        next = requires.body().orElse(null);
      } else {
        next = ((Specification.Cases) next).cases().get(0).body();
      }
    }
    return next instanceof Specification.Ensures ensures && ensures.result().isPresent()
        ? ensures.result().get().text()
        : "result";
  }
}
