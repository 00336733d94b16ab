package io.typehl.examples.host.lowering;

import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Survey;
import io.typehl.examples.host.survey.Syntax;
import javax.lang.model.element.VariableElement;

/** A field, or the length of every row of the rectangular array in a field. */
public record Slot(VariableElement field, boolean row) {
  /** Returns the numbers that it can hold. */
  public Range range(Survey survey) {
    return row
        ? Constants.OBJECT
        : Constants.range(
            field.asType(), Syntax.isNullable(field) || survey.owner(field).mayBeUnset(field));
  }

  /** Returns how Java says its number. */
  @Override
  public String toString() {
    return Syntax.measure(field.getSimpleName() + (row ? "[0]" : ""), field.asType());
  }
}
