package io.typehl.examples.host.lowering;

import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Survey;
import io.typehl.examples.host.survey.Syntax;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * A field, or the length of every row of the rectangular array in a field.
 *
 * @param factor another field of the same owner, if it is the product of the two
 */
public record Slot(VariableElement field, boolean row, @Nullable VariableElement factor) {
  public Slot(VariableElement field, boolean row) {
    this(field, row, null);
  }

  /** Returns the numbers that it can hold. */
  public Range range(Survey survey) {
    if (factor != null) {
      return Range.INT.times(Range.INT);
    }
    return row
        ? Constants.OBJECT
        : Constants.range(
            field.asType(), Syntax.isNullable(field) || survey.owner(field).mayBeUnset(field));
  }

  /** Returns how Java says its number. */
  @Override
  public String toString() {
    return factor != null
        ? field.getSimpleName() + " * " + factor.getSimpleName()
        : Syntax.measure(field.getSimpleName() + (row ? "[0]" : ""), field.asType());
  }
}
