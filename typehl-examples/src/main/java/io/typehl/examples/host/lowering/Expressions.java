package io.typehl.examples.host.lowering;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/** Expressions, other than assignments, calls and conditions. */
final class Expressions {
  private static final Variable FIRST = Variable.temporary(Range.LONG);
  private static final Variable SECOND = Variable.temporary(Range.LONG);
  private static final Test IN_BOUNDS =
      Test.all(Sum.of(FIRST).natural(), Sum.of(FIRST).below(Sum.of(SECOND)));

  private final Lowering lowering;

  Expressions(Lowering lowering) {
    this.lowering = lowering;
  }

  /**
   * Lowers an expression that is part of no other. A value names variables, so those that change
   * before the expression ends are copied as they are read.
   */
  <T> T whole(Tree root, Supplier<T> action) {
    Frame frame = lowering.frame;
    Set<Element> outer = frame.changing;
    boolean called = frame.calling;
    frame.changing = new HashSet<>();
    frame.calling = false;
    Syntax.walk(
        root,
        tree -> {
          Tree target = tree.equals(root) ? null : Syntax.target(tree);
          VariableElement variable = target == null ? null : lowering.syntax.variable(target);
          if (variable != null) {
            frame.changing.add(variable);
          }
          frame.calling |=
              tree instanceof MethodInvocationTree
                  || tree instanceof NewClassTree
                  || tree instanceof SwitchExpressionTree
                  || ((tree instanceof BinaryTree || tree instanceof CompoundAssignmentTree)
                      && Syntax.isString(lowering.syntax.type(tree)));
          return !(tree instanceof ClassTree || tree instanceof LambdaExpressionTree);
        });
    T result = action.get();
    frame.changing = outer;
    frame.calling = called;
    return result;
  }

  /** Returns the value of an expression, at its own type. */
  Value value(Tree outer) {
    Tree tree = Syntax.bare(outer);
    Obstacles obstacles = lowering.obstacles;
    return obstacles.around(
        tree, () -> lower(tree), () -> Value.of(obstacles.any(lowering.syntax.type(tree))));
  }

  private Value lower(Tree tree) {
    Script script = lowering.script;
    TypeKind kind = lowering.syntax.type(tree).getKind();
    if (tree instanceof LiteralTree literal) {
      return Value.constant(literal.getValue());
    } else if (Syntax.target(tree) != null) {
      return lowering.assignments.assign(tree);
    } else if (tree instanceof BinaryTree
        || tree instanceof UnaryTree
        || tree instanceof InstanceOfTree) {
      if (kind == TypeKind.BOOLEAN) {
        return Value.of(lowering.conditions.truth(tree));
      }
      return Value.of(
          Syntax.isIntegral(kind)
              ? lowering.arithmetic.wrap(raw(tree, kind), Constants.range(kind))
              : inexact(tree));
    } else if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
      return name(tree);
    } else if (tree instanceof ArrayAccessTree access) {
      return lowering.assignments.read(access);
    } else if (tree instanceof MethodInvocationTree call) {
      return lowering.calls.call(call);
    } else if (tree instanceof NewClassTree creation) {
      return lowering.calls.create(creation);
    } else if (tree instanceof NewArrayTree array) {
      return newArray(array);
    } else if (tree instanceof TypeCastTree cast) {
      Value value = as(cast.getExpression(), lowering.syntax.type(cast));
      if (!lowering.syntax.type(cast.getExpression()).getKind().isPrimitive()) {
        lowering.monitor.settle();
      }
      return new Value(value.number(), value.place(), null);
    } else if (tree instanceof ConditionalExpressionTree choice) {
      TypeMirror type = lowering.syntax.type(tree);
      Script.Result result = new Script.Result(script);
      lowering.conditions.branch(
          choice.getCondition(),
          () -> result.give(as(choice.getTrueExpression(), type).number()),
          () -> result.give(as(choice.getFalseExpression(), type).number()));
      return Value.of(result.value());
    } else if (tree instanceof SwitchExpressionTree choice) {
      return lowering.switches.expression(choice);
    } else if (tree instanceof LambdaExpressionTree lambda) {
      lowering.bodies.lambda(lambda);
      return Value.OPAQUE;
    } else if (tree instanceof MemberReferenceTree reference) {
      lowering.calls.refer(reference);
      return Value.OPAQUE;
    }
    throw new UnsupportedOperationException("`" + Syntax.text(tree) + "` is of an unknown form");
  }

  /** Returns the value of an expression, converted to a type. */
  Value as(Tree tree, TypeMirror type) {
    if (type.getKind().isPrimitive()) {
      return Value.of(as(tree, type.getKind()));
    }
    Value value = value(tree);
    TypeMirror own = lowering.syntax.type(tree);
    return own.getKind().isPrimitive()
        ? Value.OPAQUE
        : Syntax.isString(own) ? value.asString() : value;
  }

  /** Returns the value of an expression, converted to a primitive type. */
  Sum as(Tree tree, TypeKind kind) {
    return convert(tree, value(tree), lowering.syntax.type(tree), kind);
  }

  /** Converts a value from one type to a primitive one. */
  Sum convert(Tree tree, Value value, TypeMirror from, TypeKind to) {
    TypeKind source = lowering.syntax.unboxed(from);
    Sum number = value.number();
    if (!from.getKind().isPrimitive()) {
      lowering.dereference(tree, value);
      source = source.isPrimitive() ? source : to;
      number = lowering.script.any(Constants.range(source));
    }
    return Syntax.isIntegral(source) == Syntax.isIntegral(to)
            && to != TypeKind.FLOAT
            && to != TypeKind.DOUBLE
        ? lowering.arithmetic.wrap(number, Constants.range(to))
        : lowering.script.any(Constants.range(to));
  }

  /** Returns the value of an expression for a variable, parameter or result of a declared type. */
  Value stored(Tree tree, TypeMirror type, boolean nullable) {
    Value value = as(tree, type);
    return nullable || type.getKind().isPrimitive() ? value : lowering.vouch(tree, value);
  }

  /**
   * Returns a raw sum for an integer expression that is promoted to {@code int} or {@code long}.
   */
  Sum raw(Tree outer, TypeKind kind) {
    Tree tree = Syntax.bare(outer);
    Long constant = lowering.survey.constants().integer(tree);
    if (constant != null) {
      Syntax.walk(tree, this::constantDivision);
      return Sum.of(constant);
    }
    if (lowering.syntax.type(tree).getKind() != kind || Syntax.target(tree) != null) {
      return as(tree, kind);
    }
    if (tree instanceof BinaryTree binary) {
      return operate(
          tree, tree.getKind(), raw(binary.getLeftOperand(), kind), binary.getRightOperand(), kind);
    }
    if (!(tree instanceof UnaryTree unary)) {
      return as(tree, kind);
    }
    Sum operand = raw(unary.getExpression(), kind);
    return switch (tree.getKind()) {
      case UNARY_MINUS -> operand.negate();
      case BITWISE_COMPLEMENT -> operand.negate().plus(-1);
      default -> operand;
    };
  }

  /** A division is a site even where it is folded away. */
  private boolean constantDivision(Tree tree) {
    if (tree.getKind() == Tree.Kind.DIVIDE || tree.getKind() == Tree.Kind.REMAINDER) {
      Tree divisor = ((BinaryTree) tree).getRightOperand();
      checkDivisor(
          tree, divisor, Sum.of(requireNonNull(lowering.survey.constants().integer(divisor))));
    }
    return true;
  }

  private void checkDivisor(Tree site, Tree divisor, Sum value) {
    lowering.demand(
        site,
        Kind.DIVISOR,
        Sum.of(FIRST).equalTo(Sum.ZERO).negate(),
        Map.of(FIRST, lowering.operand(divisor, value)));
  }

  /** Evaluates the right operand of an integer operator, and gives the raw result. */
  Sum operate(Tree site, Tree.Kind operator, Sum left, Tree rightOperand, TypeKind kind) {
    Range type = Constants.range(kind);
    Sum right = isShift(operator) ? as(rightOperand, TypeKind.LONG) : raw(rightOperand, kind);
    if (operator == Tree.Kind.DIVIDE || operator == Tree.Kind.REMAINDER) {
      right = lowering.arithmetic.wrap(right, type);
      checkDivisor(site, rightOperand, right);
    }
    return lowering.arithmetic.apply(operator, left, right, type);
  }

  static boolean isShift(Tree.Kind operator) {
    return operator == Tree.Kind.LEFT_SHIFT
        || operator == Tree.Kind.RIGHT_SHIFT
        || operator == Tree.Kind.UNSIGNED_RIGHT_SHIFT;
  }

  /** Lowers an operator on strings or floating-point numbers. */
  private Sum inexact(Tree tree) {
    if (tree instanceof UnaryTree unary) {
      return as(unary.getExpression(), TypeKind.DOUBLE);
    }
    BinaryTree binary = (BinaryTree) tree;
    if (lowering.syntax.type(tree).getKind().isPrimitive()) {
      as(binary.getLeftOperand(), TypeKind.DOUBLE);
      return as(binary.getRightOperand(), TypeKind.DOUBLE);
    }
    Sum left = printed(binary.getLeftOperand(), value(binary.getLeftOperand()));
    return concatenate(left, binary.getRightOperand());
  }

  /** Returns a number that the length of a value's text is not below. */
  Sum printed(Tree tree, Value value) {
    TypeMirror type = lowering.syntax.type(tree);
    if (Syntax.isString(type)) {
      return value.number();
    }
    if (lowering.syntax.unboxed(type).isPrimitive()) {
      return Sum.ONE;
    }
    lowering.monitor.yieldControl();
    return Sum.ZERO;
  }

  Sum concatenate(Sum left, Tree rightOperand) {
    Sum right = printed(rightOperand, value(rightOperand));
    Sum result = lowering.script.any(Constants.OBJECT);
    lowering.script.describe(
        result,
        Test.all(left.atMost(result), right.atMost(result), left.plus(right).atMost(result)));
    return result;
  }

  private Value name(Tree tree) {
    Syntax syntax = lowering.syntax;
    if (Syntax.isSelf(tree)) {
      return new Value(
          Sum.ZERO,
          syntax.isThis(tree, lowering.frame.routine.type()) ? lowering.frame.self : null,
          null);
    }
    if (tree instanceof MemberSelectTree select) {
      if (select.getIdentifier().contentEquals("class")) {
        return Value.OPAQUE;
      }
      if (syntax.type(select.getExpression()).getKind() == TypeKind.ARRAY) {
        Value array = value(select.getExpression());
        lowering.dereference(select.getExpression(), array);
        return Value.of(array.number());
      }
    }
    VariableElement variable = requireNonNull(syntax.variable(tree));
    Value holder = variable.getKind().isField() ? holder(tree, variable) : null;
    if (holder != null && tree instanceof MemberSelectTree select) {
      lowering.dereference(select.getExpression(), holder);
    }
    if (variable.getConstantValue() != null) {
      return Value.constant(variable.getConstantValue());
    }
    return holder == null ? lowering.locals.read(variable) : field(holder, variable);
  }

  Value field(Value holder, VariableElement field) {
    Frame frame = lowering.frame;
    return lowering.heap.read(
        holder.place(), field, frame.calling || frame.changing.contains(field));
  }

  /** Evaluates the object of which a name is a member, or gives the class of a static one. */
  Value holder(Tree name, Element member) {
    Frame frame = lowering.frame;
    Element home = Syntax.home(member);
    Value qualifier =
        name instanceof MemberSelectTree select && !isType(select.getExpression())
            ? value(select.getExpression())
            : null;
    if (Syntax.isStatic(member)) {
      return new Value(Sum.ZERO, lowering.heap.statics(home), null);
    }
    if (qualifier != null) {
      return qualifier;
    }
    TypeElement type = frame.routine.type();
    return new Value(
        Sum.ZERO,
        lowering.syntax.isOnThis(name, member, type)
            ? frame.self
            : frame.self.child(
                List.of(type, member.getModifiers().contains(Modifier.PRIVATE), home),
                home.getSimpleName().toString()),
        null);
  }

  boolean isType(Tree tree) {
    return switch (tree.getKind()) {
      case ARRAY_TYPE, PRIMITIVE_TYPE, PARAMETERIZED_TYPE, ANNOTATED_TYPE -> true;
      case IDENTIFIER, MEMBER_SELECT -> !(lowering.syntax.element(tree) instanceof VariableElement);
      default -> false;
    };
  }

  /** Checks an index, once the array has been evaluated. */
  void checkIndex(ArrayAccessTree access, Value array, Sum index) {
    lowering.dereference(access.getExpression(), array);
    lowering.demand(
        access,
        Kind.INDEX,
        IN_BOUNDS,
        Map.of(
            FIRST,
            lowering.operand(access.getIndex(), index),
            SECOND,
            lowering.operand(access.getExpression(), array.number())));
  }

  /** Returns some element of the array that an expression gave. */
  Value element(Tree arrayTree, Value array) {
    TypeMirror type = lowering.syntax.type(arrayTree);
    while (type instanceof TypeVariable variable) {
      type = variable.getUpperBound();
    }
    Range range = Constants.range(((ArrayType) type).getComponentType(), true);
    Tree base = Syntax.bare(arrayTree);
    int depth = 1;
    for (; base instanceof ArrayAccessTree access; depth++) {
      base = Syntax.bare(access.getExpression());
    }
    VariableElement table = lowering.syntax.variable(base);
    Range known =
        lowering.survey.tables().isFull(arrayTree)
            ? Constants.OBJECT
            : table == null ? null : lowering.survey.tables().range(table, depth);
    Sum row = array.row();
    return Value.of(
        known != null
            ? lowering.script.any(known)
            : row != null ? row : lowering.script.any(range));
  }

  private Value newArray(NewArrayTree tree) {
    List<? extends ExpressionTree> items = tree.getInitializers();
    if (items != null) {
      TypeMirror element = ((ArrayType) lowering.syntax.type(tree)).getComponentType();
      items.forEach(item -> as(item, element));
      return Value.of(Sum.of(items.size()));
    }
    List<Sum> sizes = new ArrayList<>();
    tree.getDimensions().forEach(size -> sizes.add(as(size, TypeKind.INT)));
    for (int i = 0; i < sizes.size(); i++) {
      lowering.demand(
          tree,
          Kind.SIZE,
          Sum.of(FIRST).natural(),
          Map.of(FIRST, lowering.operand(tree.getDimensions().get(i), sizes.get(i))));
    }
    return new Value(length(sizes.get(0)), null, sizes.size() > 1 ? length(sizes.get(1)) : null);
  }

  private Sum length(Sum size) {
    Range range = size.range().meet(Constants.OBJECT);
    return range.isEmpty()
        ? Sum.ZERO
        : size.range().isNatural() ? size : lowering.script.copy(size, range);
  }
}
