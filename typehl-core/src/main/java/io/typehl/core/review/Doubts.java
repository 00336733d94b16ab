package io.typehl.core.review;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.Statement;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.elaboration.Local;
import io.typehl.core.elaboration.Violation;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Type;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Judges the places where elaboration left a rule to be checked. */
final class Doubts {
  private Doubts() {}

  /** Returns the violations that a doubt turns out to stand for. */
  static List<Violation> judge(Violation doubt, boolean typesAccepted) {
    if (doubt.problem() == Problem.BOUND_TWICE) {
      return repeated(doubt);
    }
    boolean kept =
        doubt.problem() == Problem.MAY_HOLD_CELL
            ? !typesAccepted || Cells.holdsNone((Type) doubt.details().get(0))
            : mayCast(doubt);
    return kept ? List.of() : List.of(doubt);
  }

  private static List<Violation> repeated(Violation doubt) {
    List<Violation> repeated = new ArrayList<>();
    Map<String, Name> lower = new HashMap<>();
    Map<String, Name> upper = new HashMap<>();
    for (Object detail : doubt.details()) {
      Name name = (Name) detail;
      Name earlier = (name.isUpper() ? upper : lower).putIfAbsent(name.text(), name);
      if (earlier != null) {
        repeated.add(new Violation(Problem.BOUND_TWICE, name, List.of(earlier), null, true));
      }
    }
    return repeated;
  }

  /** {@code as?} casts only a variable that is declared {@code ?t}. */
  private static boolean mayCast(Violation doubt) {
    if (!(((Expression.DynamicCast) doubt.node()).operand()
        instanceof Expression.Variable variable)) {
      return false;
    }
    Local local = (Local) ((Optional<?>) doubt.details().get(1)).orElse(null);
    if (local == null) {
      // A name that means nothing has an error already.
      return !(doubt.details().get(0) instanceof Code.Value);
    } else if (local.origin() instanceof io.typehl.core.ast.Signature signature) {
      return declaresGradual(signature, variable.name());
    }
    return local.origin() instanceof Statement statement
        && statement.type().isPresent()
        && isGradual(statement.type().get());
  }

  /** Whether a signature, or part of one, says so of a parameter in its type or in a guard. */
  private static boolean declaresGradual(Node node, Name name) {
    if (node instanceof Parameter parameter) {
      return parameter.name().equals(name)
          && parameter.type().isPresent()
          && isGradual(parameter.type().get());
    } else if (node instanceof Assertion.HasType fact) {
      return fact.subject().equals(name) && isGradual(fact.type());
    } else if (!leadsToGuards(node, name)) {
      return false;
    }
    for (Node child : node.children()) {
      if (declaresGradual(child, name)) {
        return true;
      }
    }
    return false;
  }

  private static boolean leadsToGuards(Node node, Name name) {
    if (node instanceof Specification.Forall forall) {
      return forall.binders().stream().noneMatch(binder -> binder.name().equals(name));
    } else if (node instanceof Assertion.Exists exists) {
      return !exists.variables().contains(name);
    }
    return node instanceof io.typehl.core.ast.Signature
        || node instanceof Specification.Requires
        || node instanceof Specification.Cases
        || node instanceof Specification.Case
        || node instanceof Assertion.And
        || node instanceof Assertion.Or;
  }

  private static boolean isGradual(TypeExpression node) {
    if (node instanceof TypeExpression.Union || node instanceof TypeExpression.Intersection) {
      for (Node operand : node.children()) {
        if (isGradual((TypeExpression) operand)) {
          return true;
        }
      }
    }
    return node instanceof TypeExpression.Gradual;
  }
}
