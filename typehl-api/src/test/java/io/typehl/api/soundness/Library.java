package io.typehl.api.soundness;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Declarations from which small programs are cut: one of them, and all that it needs. */
final class Library {
  private final List<Declaration> declarations;
  private final List<Set<String>> mentions = new ArrayList<>();

  Library(Program program) {
    declarations = new ArrayList<>(program.declarations());
    declarations.removeIf(declaration -> declaration instanceof Declaration.Import);
    for (Declaration declaration : declarations) {
      mentions.add(namesIn(declaration));
    }
  }

  List<Declaration> declarations() {
    return declarations;
  }

  /** Returns the text of what a node needs, in order, with the lemmas about those types. */
  List<String> neededBy(Node root) {
    Set<String> names = namesIn(root);
    boolean[] taken = new boolean[declarations.size()];
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int i = 0; i < taken.length; i++) {
        if (!taken[i] && !declarations.get(i).equals(root) && isNeeded(i, root, names)) {
          taken[i] = true;
          grew |= names.addAll(mentions.get(i));
        }
      }
    }
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < taken.length; i++) {
      if (taken[i]) {
        texts.add(declarations.get(i).toString());
      }
    }
    return texts;
  }

  private boolean isNeeded(int index, Node root, Set<String> names) {
    Declaration declaration = declarations.get(index);
    if (declaration.kind() == Declaration.Kind.LEMMA) {
      Span span = declaration.span();
      return (declarations.indexOf(root) > index || root instanceof Program)
          && !span.source().line(span.line() - 1).orElse("").startsWith("// rejected")
          && mentions.get(index).stream()
              .filter(name -> name.length() > 1 && Character.isUpperCase(name.charAt(0)))
              .allMatch(name -> names.contains(name) || Renamer.BUILT_IN.contains(name));
    }
    if (declaration instanceof Declaration.Claim || declaration instanceof Declaration.Subtype) {
      return false;
    }
    return names.contains(declaration.name().text())
        || (declaration instanceof Declaration.Data data
            && data.constructors().stream()
                .anyMatch(
                    each ->
                        names.contains(each.name().text())
                            || each.fields().stream()
                                .flatMap(field -> field.name().stream())
                                .anyMatch(field -> names.contains(field.text()))));
  }

  private static Set<String> namesIn(Node root) {
    Set<String> names = new HashSet<>();
    for (Node node : nodesIn(root)) {
      if (node instanceof Name name) {
        names.add(name.text());
      }
    }
    return names;
  }

  static List<Node> nodesIn(Node root) {
    List<Node> nodes = new ArrayList<>(List.of(root));
    for (int i = 0; i < nodes.size(); i++) {
      nodes.addAll(nodes.get(i).children());
    }
    return nodes;
  }
}
