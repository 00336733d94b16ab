package io.typehl.api.dsl;

import com.google.common.collect.Lists;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The statements of a block, which {@link #in} finishes. Adding one takes constant time. */
public final class Steps {
  private final @Nullable Steps earlier;
  private final Statement last;

  Steps(@Nullable Steps earlier, Optional<Parameter> variable, Code value) {
    this.earlier = earlier;
    last =
        Statement.of(
            variable.map(Parameter::name),
            variable.flatMap(Parameter::type),
            value.toExpression(),
            Span.NONE);
  }

  Steps(@Nullable Steps earlier, Type type, Code value) {
    this.earlier = earlier;
    last =
        Statement.of(Optional.empty(), Optional.of(type.toType()), value.toExpression(), Span.NONE);
  }

  /** Goes on with {@code let variable = value in}. */
  public Steps let(Input variable, Code value) {
    return new Steps(this, Optional.of(variable.toParameter()), value);
  }

  /** Goes on with {@code let _ : type = value in}. */
  public Steps letUnnamed(Type type, Code value) {
    return new Steps(this, type, value);
  }

  /** Goes on with {@code statement;}. */
  public Steps run(Code statement) {
    return new Steps(this, Optional.empty(), statement);
  }

  /** Ends the block with its result. */
  public Code in(Code result) {
    List<Statement> statements = new ArrayList<>();
    for (Steps steps = this; steps != null; steps = steps.earlier) {
      statements.add(steps.last);
    }
    return Built.of(
        Expression.Block.of(Lists.reverse(statements), result.toExpression(), Span.NONE));
  }
}
