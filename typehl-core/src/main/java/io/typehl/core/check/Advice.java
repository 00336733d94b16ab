package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Node;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Puts a registry's own help on the errors that are about its functions and predicates. */
final class Advice {
  private Advice() {}

  static List<Diagnostic> give(
      Map<String, String> help, Declaration declaration, List<Diagnostic> diagnostics) {
    List<Diagnostic> advised = new ArrayList<>(diagnostics.size());
    for (Diagnostic diagnostic : diagnostics) {
      List<String> names = callees(declaration, diagnostic);
      diagnostic.goal().ifPresent(goal -> names.addAll(Vocabulary.mentioned(goal)));
      names.retainAll(help.keySet());
      advised.add(
          names.isEmpty() ? diagnostic : diagnostic.withHelp(help.getOrDefault(names.get(0), "")));
    }
    return advised;
  }

  /** Returns the name of the function whose call has an unmet guard, if that is what is wrong. */
  private static List<String> callees(Declaration declaration, Diagnostic diagnostic) {
    List<String> names = new ArrayList<>();
    ArrayDeque<Node> pending = new ArrayDeque<>();
    for (Node node = declaration;
        node != null && diagnostic.code() == DiagnosticCode.PRECONDITION;
        node = pending.poll()) {
      if (node instanceof Expression.Call call
          && call.span().equals(diagnostic.span())
          && call.function() instanceof Expression.Variable callee
          && diagnostic.message().contains(callee.name().text())) {
        names.add(callee.name().text());
      }
      pending.addAll(node.children());
    }
    return names;
  }
}
