package io.typehl.api.soundness;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Leaves to inference what a program says: signatures and invariants go, and closures come. */
final class Eraser {
  private static final String HELPERS =
      """
      private def same'(x) = x
      private def force'(f) = f()
      """;

  private Eraser() {}

  static String erase(Dice dice, String program) {
    String erased = program;
    for (int changes = 1 + dice.below(4), tries = 0; changes > 0 && tries < 20; tries++) {
      String next = change(dice, new Text(erased));
      if (!next.equals(erased) && new Text(next).parses()) {
        erased = next;
        changes--;
      }
    }
    return (erased.contains("same'") || erased.contains("force'") ? HELPERS : "") + erased;
  }

  private static String change(Dice dice, Text text) {
    List<Declaration> declarations = text.program.declarations();
    List<String> erasures = new ArrayList<>();
    List<Node> expressions = new ArrayList<>();
    for (Node node : Library.nodesIn(text.program)) {
      String before = node.span().isKnown() ? text.string.substring(0, text.start(node)) : null;
      if (before == null) {
        continue;
      }
      if (node instanceof Declaration.Function function
          && function.role() == Declaration.Role.DEF
          && declarations.indexOf(function) < declarations.size() - 1) {
        erasures.add(
            text.replace(
                node,
                "private def %s%s = (%s)"
                    .formatted(
                        function.name(),
                        bare(dice, text, function.signature()),
                        text.of(function.body()))));
      } else if (node instanceof Signature signature
          && before.matches("(?s).*([^(]fun|let rec \\w+) ?")) {
        erasures.add(text.replace(node, bare(dice, text, signature)));
      } else if (node instanceof Assertion && before.endsWith(" invariant ")) {
        erasures.add(text.replace(node, "true"));
      } else if (node instanceof Expression) {
        expressions.add(node);
      }
    }
    if (!erasures.isEmpty() && !dice.oneIn(4)) {
      return dice.of(erasures);
    } else if (expressions.isEmpty()) {
      return text.string;
    }
    Node expression = dice.of(expressions);
    String wrapper =
        dice.of(
            "(fun(y) => y)(@)",
            "(let g' = fun() => (@) in g'())",
            "same'(@)",
            "force'(fun() => (@))",
            "(let rec g'(k') = if k' > 0 then g'(k' - 1) else (@) in g'(1))",
            "(let rec g'(k', y') = if k' > 0 then g'(k' - 1, y') else y' in g'(2, @))");
    return text.replace(expression, wrapper.replace("@", text.of(expression)));
  }

  /** Returns the parameters alone, of which a few keep their types. */
  private static String bare(Dice dice, Text text, Signature signature) {
    return signature.parameters().stream()
        .map(
            each ->
                dice.oneIn(5) && signature.binders().isEmpty()
                    ? text.of(each)
                    : each.name().toString())
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
