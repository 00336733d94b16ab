package io.typehl.examples.host.lowering;

import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Site;
import io.typehl.examples.host.survey.Syntax;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One comparison that a site needs.
 *
 * @param own whether the site is in the routine that was lowered, and not in one that it calls
 * @param pattern the comparison, over variables that stand for the operands
 * @param obstacle why the site could not be lowered, if it could not
 */
public record Demand(
    Site site,
    boolean own,
    Test pattern,
    Map<Variable, Operand> operands,
    @Nullable String obstacle) {
  /** A Java expression, and the number that stands for its value. */
  public record Operand(Supplier<String> text, Sum number) {}

  @Override
  public String toString() {
    return site.kind().text() + " " + Syntax.text(site.tree());
  }
}
