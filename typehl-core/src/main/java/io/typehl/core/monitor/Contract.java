package io.typehl.core.monitor;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TypeExpression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A signature with its specification laid out as the cases that are not excluded. */
record Contract(Signature signature, List<Case> cases) {
  /**
   * One path to a postcondition.
   *
   * @param steps the binders and guards on the way, in order
   */
  record Case(List<Node> steps, Specification.@Nullable Ensures ensures) {}

  private record Path(List<Node> steps, @Nullable Specification rest) {}

  /** Lays out a signature or a function type. */
  static Contract of(Node node) {
    Signature signature;
    if (node instanceof TypeExpression.Arrow arrow) {
      List<Parameter> parameters = new ArrayList<>();
      for (TypeExpression type : arrow.parameters()) {
        Name name = Name.of(Integer.toString(parameters.size()), Span.NONE);
        parameters.add(Parameter.of(name, Optional.of(type), Span.NONE));
      }
      signature =
          Signature.of(
              List.of(), parameters, Optional.of(arrow.result()), Optional.empty(), Span.NONE);
    } else {
      signature =
          node instanceof TypeExpression.Function function
              ? function.signature()
              : (Signature) node;
    }
    boolean excluded = signature.result().isPresent() && admitsAbort(signature.result().get());
    return new Contract(signature, excluded ? List.of() : cases(signature));
  }

  private static List<Case> cases(Signature signature) {
    List<Case> cases = new ArrayList<>();
    ArrayDeque<Path> pending = new ArrayDeque<>();
    pending.add(new Path(List.of(), signature.specification().orElse(null)));
    while (!pending.isEmpty()) {
      Path path = pending.remove();
      if (path.rest() instanceof Specification.Forall forall) {
        pending.add(new Path(plus(path.steps(), forall.binders()), forall.body()));
      } else if (path.rest() instanceof Specification.Requires requires) {
        pending.add(
            new Path(plus(path.steps(), List.of(requires.guard())), requires.body().orElse(null)));
      } else if (path.rest() instanceof Specification.Cases split) {
        List<Node> noneBefore = new ArrayList<>();
        for (Specification.Case option : split.cases()) {
          Assertion guard = option.guard().orElse(null);
          pending.add(
              new Path(
                  plus(path.steps(), guard == null ? noneBefore : List.of(guard)), option.body()));
          noneBefore.add(
              guard == null
                  ? Assertion.Truth.of(false, Span.NONE)
                  : Assertion.Not.of(guard, Span.NONE));
        }
      } else if (path.rest() == null || !admitsAbort(path.rest())) {
        cases.add(new Case(path.steps(), (Specification.Ensures) path.rest()));
      }
    }
    return cases;
  }

  private static List<Node> plus(List<Node> steps, List<? extends Node> more) {
    List<Node> all = new ArrayList<>(steps);
    all.addAll(more);
    return all;
  }

  private static boolean admitsAbort(Node root) {
    ArrayDeque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node instanceof TypeExpression.Named named
          && (named.name().text().equals("Abrt") || named.name().text().equals("Top"))) {
        return true;
      }
      if (!(node instanceof TypeExpression.Arrow || node instanceof TypeExpression.Function)) {
        pending.addAll(node.children());
      }
    }
    return false;
  }

  int arity() {
    return signature.parameters().size();
  }
}
