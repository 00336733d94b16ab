package io.typehl.examples.host.lowering;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Syntax;
import java.util.Objects;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Boolean expressions, as jumps. */
final class Conditions {
  private final Lowering lowering;

  Conditions(Lowering lowering) {
    this.lowering = lowering;
  }

  /** Returns 1 if an expression is true, and else 0. */
  Sum truth(Tree tree) {
    Script.Result result = new Script.Result(lowering.script);
    branch(tree, () -> result.give(Sum.ONE), () -> result.give(Sum.ZERO));
    return result.value();
  }

  void branch(Tree outer, Runnable then, Runnable otherwise) {
    Tree tree = Syntax.bare(outer);
    switch (tree.getKind()) {
      case LOGICAL_COMPLEMENT ->
          branch(((UnaryTree) tree).getExpression(), /* then= */ otherwise, /* otherwise= */ then);
      case CONDITIONAL_AND, CONDITIONAL_OR -> {
        boolean all = tree.getKind() == Tree.Kind.CONDITIONAL_AND;
        Frame.Exit end = lowering.frame.exit("if");
        Frame.Exit other = lowering.frame.exit(all ? "else" : "then");
        lowering.upTo(
            end,
            () -> {
              lowering.upTo(
                  other,
                  () -> {
                    require(tree, all, other);
                    (all ? then : otherwise).run();
                    lowering.jump(end);
                  });
              (all ? otherwise : then).run();
            });
      }
      default -> lowering.branch(test(tree), then, otherwise);
    }
  }

  /** Goes on if an expression has a value, and else jumps. */
  void require(Tree outer, boolean wanted, Frame.Exit exit) {
    Tree tree = Syntax.bare(outer);
    boolean all = tree.getKind() == Tree.Kind.CONDITIONAL_AND;
    if (tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      require(((UnaryTree) tree).getExpression(), !wanted, exit);
    } else if (!all && tree.getKind() != Tree.Kind.CONDITIONAL_OR) {
      Test test = test(tree);
      Test leaves = wanted ? test.negate() : test;
      if (!leaves.equals(Test.never())) {
        lowering.branch(leaves, () -> lowering.jump(exit), () -> {});
      }
    } else if (all == wanted) {
      require(((BinaryTree) tree).getLeftOperand(), wanted, exit);
      require(((BinaryTree) tree).getRightOperand(), wanted, exit);
    } else {
      Frame.Exit met = lowering.frame.exit(all ? "and" : "or");
      lowering.upTo(
          met,
          () -> {
            require(((BinaryTree) tree).getLeftOperand(), !wanted, met);
            require(((BinaryTree) tree).getRightOperand(), wanted, exit);
          });
    }
  }

  private Test test(Tree tree) {
    return lowering.obstacles.around(tree, () -> lower(tree), Test::unknown);
  }

  private Test lower(Tree tree) {
    Expressions expressions = lowering.expressions;
    if (tree instanceof LiteralTree literal) {
      return Objects.equals(literal.getValue(), true) ? Test.always() : Test.never();
    }
    if (tree instanceof InstanceOfTree check) {
      Value subject = expressions.value(check.getExpression());
      bind(check.getPattern(), subject);
      return Sum.ZERO.below(
          lowering.script.either(
              subject.number().natural(),
              () -> lowering.script.any(Range.BOOLEAN),
              () -> Sum.ZERO));
    }
    if (!(tree instanceof BinaryTree binary)) {
      return Sum.ZERO.below(expressions.as(tree, TypeKind.BOOLEAN));
    }
    TypeMirror leftType = lowering.syntax.type(binary.getLeftOperand());
    TypeMirror rightType = lowering.syntax.type(binary.getRightOperand());
    boolean equality =
        tree.getKind() == Tree.Kind.EQUAL_TO || tree.getKind() == Tree.Kind.NOT_EQUAL_TO;
    if (equality && !leftType.getKind().isPrimitive() && !rightType.getKind().isPrimitive()) {
      Sum left = expressions.value(binary.getLeftOperand()).number();
      Sum right = expressions.value(binary.getRightOperand()).number();
      Test same =
          rightType.getKind() == TypeKind.NULL
              ? left.below(Sum.ZERO)
              : leftType.getKind() == TypeKind.NULL ? right.below(Sum.ZERO) : Test.unknown();
      return tree.getKind() == Tree.Kind.EQUAL_TO ? same : same.negate();
    }
    TypeKind first = lowering.syntax.unboxed(leftType);
    TypeKind second = lowering.syntax.unboxed(rightType);
    TypeKind kind =
        first == TypeKind.BOOLEAN || second == TypeKind.BOOLEAN
            ? TypeKind.BOOLEAN
            : Syntax.isIntegral(first) && Syntax.isIntegral(second)
                ? TypeKind.LONG
                : TypeKind.DOUBLE;
    Sum left = expressions.as(binary.getLeftOperand(), kind);
    Sum right = expressions.as(binary.getRightOperand(), kind);
    return kind == TypeKind.DOUBLE ? Test.unknown() : compare(tree.getKind(), left, right);
  }

  private static Test compare(Tree.Kind operator, Sum left, Sum right) {
    return switch (operator) {
      case LESS_THAN -> left.below(right);
      case LESS_THAN_EQUAL -> left.atMost(right);
      case GREATER_THAN -> right.below(left);
      case GREATER_THAN_EQUAL -> right.atMost(left);
      case EQUAL_TO -> left.equalTo(right);
      case NOT_EQUAL_TO, XOR -> left.equalTo(right).negate();
      case AND -> Sum.ONE.below(left.plus(right));
      case OR -> Sum.ZERO.below(left.plus(right));
      default ->
          throw new UnsupportedOperationException("the operator " + operator + " is unknown");
    };
  }

  /** Declares the variables of a pattern. They are read only where it has matched. */
  void bind(@Nullable Tree pattern, @Nullable Value subject) {
    if (pattern == null) {
      return;
    }
    boolean deconstructs = !(pattern instanceof BindingPatternTree);
    if (deconstructs) {
      // A record pattern calls accessors.
      lowering.monitor.yieldControl();
    }
    Syntax.walk(
        pattern,
        tree -> {
          VariableElement variable =
              tree instanceof VariableTree ? lowering.syntax.variable(tree) : null;
          if (variable == null) {
            return true;
          }
          if (deconstructs || subject == null || variable.asType().getKind().isPrimitive()) {
            lowering.locals.declare(
                variable, Value.of(lowering.script.any(Constants.range(variable.asType(), false))));
          } else {
            Sum number = subject.number();
            Sum length =
                lowering.script.either(
                    number.natural(),
                    () -> lowering.script.copy(number, Constants.OBJECT),
                    () -> Sum.ZERO);
            lowering.locals.declare(variable, Value.of(length));
          }
          return false;
        });
  }
}
