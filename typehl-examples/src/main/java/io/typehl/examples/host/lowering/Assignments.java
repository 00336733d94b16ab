package io.typehl.examples.host.lowering;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Assignments of every form, and reads of array elements. */
final class Assignments {
  private final Lowering lowering;

  Assignments(Lowering lowering) {
    this.lowering = lowering;
  }

  Value read(ArrayAccessTree access) {
    Element element = new Element(access, null);
    element.check();
    return element.get();
  }

  /** Lowers an assignment, increment or decrement, and returns its value. */
  Value assign(Tree tree) {
    Tree target = requireNonNull(Syntax.target(tree));
    TypeMirror type = lowering.syntax.type(target);
    if (tree instanceof AssignmentTree assignment) {
      Location location = locate(target, assignment.getExpression());
      Value value = lowering.expressions.as(assignment.getExpression(), type);
      location.check();
      return location.set(assignment.getExpression(), value);
    }
    Location location = locate(target, null);
    location.check();
    Value old = location.get();
    if (tree instanceof CompoundAssignmentTree compound) {
      return location.set(tree, Value.of(combine(compound, old, type)));
    }
    TypeKind kind = lowering.syntax.unboxed(type);
    Sum number = lowering.expressions.convert(target, old, type, kind);
    boolean up =
        tree.getKind() == Tree.Kind.PREFIX_INCREMENT
            || tree.getKind() == Tree.Kind.POSTFIX_INCREMENT;
    boolean before =
        tree.getKind() == Tree.Kind.PREFIX_INCREMENT
            || tree.getKind() == Tree.Kind.PREFIX_DECREMENT;
    if (!Syntax.isIntegral(type.getKind())) {
      return location.set(tree, Value.OPAQUE);
    }
    Sum earlier = before ? number : lowering.script.copy(number);
    Value later =
        location.set(
            tree,
            Value.of(lowering.arithmetic.wrap(number.plus(up ? 1 : -1), Constants.range(kind))));
    return before ? later : Value.of(earlier);
  }

  private Sum combine(CompoundAssignmentTree tree, Value old, TypeMirror type) {
    Expressions expressions = lowering.expressions;
    Tree.Kind operator = Tree.Kind.valueOf(tree.getKind().name().replace("_ASSIGNMENT", ""));
    TypeKind own = lowering.syntax.unboxed(type);
    TypeKind other = lowering.syntax.unboxed(lowering.syntax.type(tree.getExpression()));
    if (!own.isPrimitive()) {
      return expressions.concatenate(
          expressions.printed(tree.getVariable(), old), tree.getExpression());
    }
    Sum left = expressions.convert(tree.getVariable(), old, type, own);
    if (!Syntax.isIntegral(own) || !Syntax.isIntegral(other)) {
      expressions.as(tree.getExpression(), other);
      return type.getKind().isPrimitive() ? lowering.script.any(Constants.range(own)) : Sum.ZERO;
    }
    boolean wide =
        own == TypeKind.LONG || (other == TypeKind.LONG && !Expressions.isShift(operator));
    Sum raw =
        expressions.operate(
            tree, operator, left, tree.getExpression(), wide ? TypeKind.LONG : TypeKind.INT);

    return type.getKind().isPrimitive()
        ? lowering.arithmetic.wrap(raw, Constants.range(own))
        : Sum.ZERO;
  }

  private Location locate(Tree target, @Nullable Tree value) {
    if (target instanceof ArrayAccessTree access) {
      return new Element(access, value);
    }
    VariableElement variable = requireNonNull(lowering.syntax.variable(target));
    return variable.getKind().isField() ? new Field(target, variable) : new Local(variable);
  }

  /** Returns a value that outlasts a write. */
  private Value lasting(Value value) {
    return new Value(lowering.script.copy(value.number()), null, value.row());
  }

  /** Something that can be assigned, whose subexpressions have been evaluated. */
  private interface Location {
    default void check() {}

    Value get();

    /** Stores the value of a tree, and returns it. */
    Value set(Tree source, Value value);
  }

  private final class Local implements Location {
    private final VariableElement variable;

    Local(VariableElement variable) {
      this.variable = variable;
    }

    @Override
    public Value get() {
      return lowering.locals.read(variable);
    }

    @Override
    public Value set(Tree source, Value value) {
      Value result = Value.of(lasting(value).number());
      lowering.locals.assign(variable, value);
      return result;
    }
  }

  private final class Field implements Location {
    private final Tree name;
    private final VariableElement field;
    private final Value holder;

    Field(Tree name, VariableElement field) {
      this.name = name;
      this.field = field;
      holder = lowering.expressions.holder(name, field);
    }

    @Override
    public void check() {
      if (name instanceof MemberSelectTree select) {
        lowering.dereference(select.getExpression(), holder);
      }
    }

    @Override
    public Value get() {
      return lowering.expressions.field(holder, field);
    }

    @Override
    public Value set(Tree source, Value value) {
      Value result = lasting(value);
      store(holder.place(), field, source, result);
      return Value.of(result.number());
    }
  }

  /** Stores the value of a tree in a field. */
  void store(@Nullable Place place, VariableElement field, Tree source, Value value) {
    boolean free = field.asType().getKind().isPrimitive() || Syntax.isNullable(field);
    lowering.heap.write(place, field, free ? value : lowering.vouch(source, value));
  }

  private final class Element implements Location {
    private final ArrayAccessTree access;
    private final Value array;
    private final Sum index;

    /** An increment of the index that is put off until the check, which shows that it fits. */
    private final @Nullable Tree pending;

    Element(ArrayAccessTree access, @Nullable Tree value) {
      this.access = access;
      array = lowering.expressions.value(access.getExpression());
      Tree position = Syntax.bare(access.getIndex());
      VariableElement counter =
          position.getKind() == Tree.Kind.POSTFIX_INCREMENT
              ? lowering.syntax.variable(((UnaryTree) position).getExpression())
              : null;
      if (counter != null
          && !counter.getKind().isField()
          && counter.asType().getKind() == TypeKind.INT
          && !mentions(value, counter)) {
        index = lowering.locals.read(counter).number();
        pending = position;
      } else {
        index = lowering.expressions.as(position, TypeKind.INT);
        pending = null;
      }
    }

    private boolean mentions(@Nullable Tree root, VariableElement variable) {
      List<Tree> found = new ArrayList<>();
      if (root != null) {
        Syntax.walk(
            root,
            tree ->
                !(tree instanceof IdentifierTree
                    && variable.equals(lowering.syntax.element(tree))
                    && found.add(tree)));
      }
      return !found.isEmpty();
    }

    @Override
    public void check() {
      lowering.expressions.checkIndex(access, array, index);
      if (pending != null) {
        Variable counter =
            lowering
                .locals
                .find(
                    requireNonNull(lowering.syntax.variable(((UnaryTree) pending).getExpression())))
                .variable();
        lowering.script.add(new Step.Assign(counter, index.plus(1)));
      }
    }

    @Override
    public Value get() {
      return lowering.expressions.element(access.getExpression(), array);
    }

    @Override
    public Value set(Tree source, Value value) {
      if (!lowering.syntax.type(access).getKind().isPrimitive()) {
        // The array may be of a narrower type, and refuse the value.
        lowering.monitor.settle();
      }
      return Value.of(value.number());
    }
  }
}
