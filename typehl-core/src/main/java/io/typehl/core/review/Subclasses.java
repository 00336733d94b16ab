package io.typehl.core.review;

import io.typehl.core.ast.Declaration;
import io.typehl.core.elaboration.Symbol;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Notation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The rule that a class lists only instances of the classes which it extends. */
final class Subclasses {
  private Subclasses() {}

  /** Returns an error for each instance that the parent does not list. */
  static List<Diagnostic> unlisted(Symbol symbol, Declaration.TypeClass node, Symbol parent) {
    Set<Type> listed = new HashSet<>();
    for (Type instance : parent.instances()) {
      listed.add(withoutAlias(instance));
    }
    List<Diagnostic> errors = new ArrayList<>();
    for (int i = 0; i < symbol.instances().size(); i++) {
      Type instance = symbol.instances().get(i);
      if (!listed.contains(withoutAlias(instance))) {
        String message =
            "`"
                + Notation.PLAIN.show(instance)
                + "` is not an instance of `"
                + parent.name()
                + "`, which `"
                + symbol.name()
                + "` extends";
        errors.add(
            Diagnostic.error(DiagnosticCode.MALFORMED, node.instances().get(i).span(), message)
                .withLabel(parent.declaration.name().span(), "declared here")
                .withHelp("list it in `" + parent.name() + "` too"));
      }
    }
    return errors;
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
