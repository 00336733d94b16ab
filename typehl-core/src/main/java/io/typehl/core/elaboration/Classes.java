package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Notation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads {@code class} declarations. */
final class Classes {
  private Classes() {}

  static void read(Symbol symbol, Declaration.TypeClass node, Names names) {
    for (Name parent : node.parents()) {
      Lookup.typeClass(parent, new Scope(names, symbol.findings()));
    }
    List<Type> instances = new ArrayList<>();
    for (TypeExpression written : node.instances()) {

      Scope scope = new Scope(names, symbol.findings());
      boolean operator = TypeReader.isOperator(written, scope);
      Type instance =
          operator ? TypeReader.readOperator(written, scope) : TypeReader.read(written, scope);
      if (operator != symbol.operators && symbol.findings().errors.isEmpty()) {
        scope.malformed(
            written.span(),
            "some instances of `" + symbol.name() + "` take a type, and others do not",
            "list only whole types, or only bare names of types with one parameter");
      }
      symbol.negatesArgument |= instance instanceof Type.Operator own && own.parameter.negatable;
      instances.add(instance);
    }
    symbol.instances = instances;
  }

  /** Refuses an instance that a class which this one extends does not list. */
  static void requireParentsList(Symbol symbol, Declaration.TypeClass node, Names names) {
    for (Name name : node.parents()) {
      Symbol parent = requireNonNull(names.classes.get(name.text()));
      Set<Type> listed = new HashSet<>();
      for (Type instance : parent.instances) {
        listed.add(withoutAlias(instance));
      }
      for (int i = 0; parent.findings().errors.isEmpty() && i < symbol.instances.size(); i++) {
        Type instance = symbol.instances.get(i);
        if (!listed.contains(withoutAlias(instance))) {
          symbol
              .findings()
              .report(
                  Diagnostic.error(
                          DiagnosticCode.MALFORMED,
                          node.instances().get(i).span(),
                          "`"
                              + Notation.PLAIN.show(instance)
                              + "` is not an instance of `"
                              + name.text()
                              + "`, which `"
                              + symbol.name()
                              + "` extends")
                      .withLabel(parent.declaration.name().span(), "declared here")
                      .withHelp("list it in `" + name.text() + "` too"));
        }
      }
    }
  }

  private static Type withoutAlias(Type type) {
    Type plain = type;
    while (plain instanceof Type.Named named
        && named.types.isEmpty()
        && named.isStructural()
        && !named.definition.isRecursive()) {
      plain = named.unfold();
    }
    return plain;
  }
}
