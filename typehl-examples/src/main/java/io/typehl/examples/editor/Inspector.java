package io.typehl.examples.editor;

import io.typehl.api.Checker;
import io.typehl.api.Questions;
import io.typehl.core.ast.Branch;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * A hover and an optimiser's analysis, which compute with the checker's values and read no text.
 */
public final class Inspector {
  /** An expression, and a simpler one that does the same. */
  public record Rewrite(Expression before, Expression after) {}

  private final CheckResult result;
  private final Questions questions;

  /** Checks a program, and prepares questions about its types. */
  public Inspector(Checker checker, Program program) {
    result = checker.check(program);
    questions = checker.questions(program);
  }

  /** Returns the lines to show at a position: a type, what is owned, and any mismatch there. */
  public List<String> hover(String file, int line, int column) {
    List<String> lines = new ArrayList<>();
    Point point = result.stateAt(file, line, column).orElse(null);
    if (point == null || point.isUnreachable()) {
      return point == null ? lines : List.of("never runs");
    }
    point.type().ifPresent(type -> lines.add(point.expression() + " : " + type));
    point.before().owned().forEach(owned -> lines.add("owns " + owned));
    for (Diagnostic error : result.diagnostics()) {
      if (error.span().equals(point.expression().span())) {
        error.expectedType().ifPresent(type -> lines.add("expected " + type));
      }
    }
    return lines;
  }

  /**
   * Returns the branches and run-time tests that can go. A wrong caller may reach any, so the whole
   * program must be verified.
   */
  public List<Rewrite> rewrites() {
    List<Rewrite> rewrites = new ArrayList<>();
    Deque<Node> waiting = new ArrayDeque<>();
    if (result.isVerified()) {
      result.ownDeclarations().forEach(own -> waiting.add(own.declaration()));
    }
    while (!waiting.isEmpty()) {
      Node node = waiting.remove();
      if (node instanceof Expression expression) {
        simplify(expression).ifPresent(after -> rewrites.add(new Rewrite(expression, after)));
      }
      waiting.addAll(node.children());
    }
    return rewrites;
  }

  private Optional<Expression> simplify(Expression expression) {
    if (expression instanceof Expression.If choice && choice.branches().size() == 1) {
      Branch only = choice.branches().get(0);
      if (hasNoEffect(only.condition()) && isDead(only.body()) != isDead(choice.otherwise())) {
        return Optional.of(isDead(only.body()) ? choice.otherwise() : only.body());
      }
    } else if (expression instanceof Expression.DynamicCast cast
        && alwaysMatches(cast.operand(), cast.pattern())) {
      return Optional.of(cast.operand());
    }
    return Optional.empty();
  }

  private boolean isDead(Expression expression) {
    return result.stateAt(expression).map(Point::isUnreachable).orElse(false);
  }

  /** A pattern that is a bare name matches every value of the type with that name. */
  private boolean alwaysMatches(Expression operand, Pattern pattern) {
    if (!(pattern instanceof Pattern.Named named && named.arguments().isEmpty())) {
      return false;
    }
    TypeExpression tested = TypeExpression.Named.of(named.name(), List.of(), Span.NONE);
    return result
        .typeOf(operand)
        .map(type -> questions.subtype(type, tested).holds())
        .orElse(false);
  }

  private static boolean hasNoEffect(Expression condition) {
    if (condition instanceof Expression.Binary binary) {
      return hasNoEffect(binary.left()) && hasNoEffect(binary.right());
    }
    return condition instanceof Expression.Is test
        ? hasNoEffect(test.operand())
        : condition instanceof Expression.Variable || condition instanceof Expression.Constant;
  }
}
