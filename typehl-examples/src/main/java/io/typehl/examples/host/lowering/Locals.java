package io.typehl.examples.host.lowering;

import com.google.common.collect.Iterables;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Syntax;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Local variables and parameters. */
final class Locals {
  private final Lowering lowering;
  private final Set<Element> nullable;
  private boolean stale;

  Locals(Lowering lowering, Set<Element> nullable) {
    this.lowering = lowering;
    this.nullable = nullable;
  }

  /** Tells whether a variable was given a null that its range does not allow. */
  boolean isStale() {
    return stale;
  }

  /** Declares a variable, with its first value if it has one. */
  void declare(VariableElement element, @Nullable Value value) {
    Script script = lowering.script;
    boolean reference = !element.asType().getKind().isPrimitive();
    if (reference && value != null && value.mayBeNull()) {
      nullable.add(element);
    }
    if (value == null || lowering.survey.isReassigned(element)) {
      Frame.Local local =
          create(element, Constants.range(element.asType(), nullable.contains(element)), false);
      lowering.frame.locals.put(element, local);
      if (value != null) {
        assign(element, value);
      }
      return;
    }
    Sum number = value.number();
    Variable variable = Iterables.getFirst(number.variables(), null);
    Frame.Local local = create(element, number.range(), true);
    if (variable == null
        || !(variable.origin() instanceof Integer)
        || !number.equals(Sum.of(variable))) {
      variable = local.variable();
      variable.expect(number, number);
      script.add(new Step.Assign(variable, number));
    }
    Place place = value.place();
    if (place == null || !place.fixed) {
      place = local.place();
      if (place != null) {
        script.add(place.renew());
      }
    }
    Sum row = value.row();
    boolean rectangular = row != null && lowering.survey.tables().leavesRows(element);
    lowering.frame.locals.put(
        element,
        new Frame.Local(
            variable,
            place,
            row != null && rectangular ? script.copy(row) : null,
            value.text(),
            value.isString()));
  }

  /** Declares a variable that holds any value of its type that is not null. */
  void declareUnknown(VariableElement element) {
    boolean primitive = element.asType().getKind().isPrimitive();
    declare(
        element,
        Value.of(
            lowering.script.any(
                primitive ? Constants.range(element.asType().getKind()) : Constants.OBJECT)));
  }

  /** Makes a variable. One that is reassigned has its element as its origin. */
  private static Frame.Local create(VariableElement element, Range range, boolean fixed) {
    String name = element.getSimpleName().toString();
    TypeMirror type = element.asType();
    Place place =
        type.getKind().isPrimitive() || type.getKind() == TypeKind.ARRAY
            ? null
            : new Place(name + ".", fixed);
    return new Frame.Local(
        new Variable(Syntax.measure(name, type), range, fixed ? null : element),
        place,
        null,
        null,
        false);
  }

  /** Returns a variable. One that the frame does not declare was captured, and never changes. */
  Frame.Local find(VariableElement element) {
    Frame frame = lowering.frame;
    Frame.Local local = frame.locals.get(element);
    if (local == null) {
      local =
          create(
              element,
              Constants.range(
                  element.asType(), nullable.contains(element) || Syntax.isNullable(element)),
              true);
      frame.captures.add(new Step.Choose(local.variable(), local.variable().range()));
      Place place = local.place();
      if (place != null) {
        frame.captures.add(place.renew());
      }
      frame.locals.put(element, local);
    }
    return local;
  }

  Value read(VariableElement element) {
    Frame.Local local = find(element);
    Sum number = Script.read(local.variable());
    return lowering.frame.changing.contains(element)
        ? Value.of(lowering.script.copy(number))
        : new Value(number, local.place(), local.row(), local.text(), local.isString(), null);
  }

  void assign(VariableElement element, Value value) {
    Frame.Local local = find(element);
    if (!element.asType().getKind().isPrimitive()
        && value.mayBeNull()
        && !local.variable().range().equals(Constants.NULLABLE)) {
      nullable.add(element);
      stale = true;
    }
    lowering.script.add(new Step.Assign(local.variable(), value.number()));
    if (local.variable().expected(false) == null) {
      local.variable().expect(value.number(), value.number());
    }
    Place place = local.place();
    if (place != null) {
      lowering.script.add(place.renew());
    }
  }
}
