package io.typehl.examples.host.survey;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import io.typehl.examples.host.steps.Range;
import java.math.BigInteger;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The values of constant expressions, and the ranges of types. */
public final class Constants {
  /** The number that stands for a null which the rules allow. */
  public static final long NULL = -2;

  /** The number that stands for a null which unchecked code passed against the rules. */
  public static final long STRAY_NULL = -1;

  /** A reference stands as the length of its array or string, and as any length otherwise. */
  public static final Range OBJECT = Range.of(0, Integer.MAX_VALUE);

  public static final Range NON_NULL = Range.of(STRAY_NULL, Integer.MAX_VALUE);
  public static final Range NULLABLE = Range.of(NULL, Integer.MAX_VALUE);

  private final Syntax syntax;

  Constants(Syntax syntax) {
    this.syntax = syntax;
  }

  /** Returns the numbers that stand for a type's values. Floating-point ones all stand as 0. */
  public static Range range(TypeKind kind) {
    return switch (kind) {
      case BOOLEAN -> Range.BOOLEAN;
      case BYTE -> Range.of(Byte.MIN_VALUE, Byte.MAX_VALUE);
      case SHORT -> Range.of(Short.MIN_VALUE, Short.MAX_VALUE);
      case CHAR -> Range.of(0, Character.MAX_VALUE);
      case INT -> Range.INT;
      case LONG -> Range.LONG;
      case FLOAT, DOUBLE, VOID -> Range.of(0, 0);
      default -> NON_NULL;
    };
  }

  /** The same, with null for a reference that may hold it. */
  public static Range range(TypeMirror type, boolean nullable) {
    Range plain = range(type.getKind());
    return nullable && plain.equals(NON_NULL) ? NULLABLE : plain;
  }

  /** Returns the number that stands for the value of a literal or constant variable. */
  public static @Nullable Long number(@Nullable Object value) {
    if (value instanceof String text) {
      return (long) text.length();
    } else if (value instanceof Character letter) {
      return (long) letter.charValue();
    } else if (value instanceof Boolean truth) {
      return truth ? 1L : 0L;
    } else if (value instanceof Float || value instanceof Double) {
      return 0L;
    }
    return value instanceof Number number ? Long.valueOf(number.longValue()) : null;
  }

  /** Returns the value of an integer expression that is made of constants and cannot throw. */
  public @Nullable Long integer(Tree outer) {
    Tree tree = Syntax.bare(outer);
    TypeKind kind = syntax.type(tree).getKind();
    Long value = Syntax.isIntegral(kind) ? fold(tree, kind) : null;
    return value == null
        ? null
        : Long.valueOf(range(kind).wrap(BigInteger.valueOf(value)).longValue());
  }

  private @Nullable Long fold(Tree tree, TypeKind kind) {
    if (tree instanceof LiteralTree literal) {
      return number(literal.getValue());
    } else if (tree instanceof TypeCastTree cast) {
      return integer(cast.getExpression());
    } else if (tree instanceof UnaryTree unary) {
      Long operand = integer(unary.getExpression());
      return operand == null
          ? null
          : switch (tree.getKind()) {
            case UNARY_MINUS -> Long.valueOf(-operand);
            case BITWISE_COMPLEMENT -> Long.valueOf(~operand);
            default -> operand;
          };
    } else if (tree instanceof BinaryTree binary) {
      Long right = integer(binary.getRightOperand());
      Long left = right == null ? null : integer(binary.getLeftOperand());
      return left == null || right == null
          ? null
          : apply(tree.getKind(), left, right, kind == TypeKind.LONG);
    }
    boolean qualified =
        tree instanceof MemberSelectTree select
            && !(syntax.element(select.getExpression()) instanceof TypeElement);
    VariableElement variable = qualified ? null : syntax.variable(tree);
    return variable == null ? null : number(variable.getConstantValue());
  }

  private static @Nullable Long apply(Tree.Kind operator, long left, long right, boolean wide) {
    int count = (int) right & (wide ? Long.SIZE - 1 : Integer.SIZE - 1);
    if (right == 0 && (operator == Tree.Kind.DIVIDE || operator == Tree.Kind.REMAINDER)) {
      return null;
    }
    return switch (operator) {
      case PLUS -> left + right;
      case MINUS -> left - right;
      case MULTIPLY -> left * right;
      case DIVIDE -> left / right;
      case REMAINDER -> left % right;
      case AND -> left & right;
      case OR -> left | right;
      case XOR -> left ^ right;
      case LEFT_SHIFT -> left << count;
      case RIGHT_SHIFT -> left >> count;
      case UNSIGNED_RIGHT_SHIFT -> (wide ? left : left & 0xFFFFFFFFL) >>> count;
      default -> throw new IllegalArgumentException(operator.toString());
    };
  }

  /**
   * Returns the range that an initializer shows of its value, at depth 0, or of the elements that
   * so many indices lead to.
   */
  public @Nullable Range shown(Tree outer, int depth) {
    Tree tree = Syntax.bare(outer);
    if (tree instanceof NewArrayTree array) {
      List<? extends ExpressionTree> items = array.getInitializers();
      if (items == null) {
        Long size =
            depth < array.getDimensions().size() ? integer(array.getDimensions().get(depth)) : null;
        return size == null || size < 0 ? null : Range.of(size, size);
      }
      TypeMirror element = ((ArrayType) syntax.type(tree)).getComponentType();
      boolean tracked = Syntax.isMeasured(element);
      return depth == 0
          ? Range.of(items.size(), items.size())
          : tracked ? hull(items, depth - 1) : null;
    }
    String text = string(tree);
    if (text != null && depth == 1 && !text.isEmpty()) {
      return characters(text);
    }
    Long value = text == null ? integer(tree) : number(text);
    return value == null || depth > 0 ? null : Range.of(value, value);
  }

  /** Returns the range of the characters of a string that is not empty. */
  public static Range characters(String text) {
    return Range.of(text.chars().min().orElseThrow(), text.chars().max().orElseThrow());
  }

  private @Nullable Range hull(List<? extends ExpressionTree> items, int depth) {
    Range all = null;
    for (ExpressionTree item : items) {
      Range one = shown(item, depth);
      if (one == null) {
        return null;
      }
      all = all == null ? one : all.hull(one);
    }
    return all;
  }

  /** Returns a constant string, or the string whose characters a new array holds. */
  private @Nullable String string(Tree tree) {
    if (tree instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select
        && select.getIdentifier().contentEquals("toCharArray")
        && Syntax.isString(syntax.type(select.getExpression()))) {
      return string(Syntax.bare(select.getExpression()));
    }
    VariableElement variable = syntax.variable(tree);
    Object value =
        tree instanceof LiteralTree literal
            ? literal.getValue()
            : variable == null ? null : variable.getConstantValue();
    return value instanceof String text ? text : null;
  }
}
