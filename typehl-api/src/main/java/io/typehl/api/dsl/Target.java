package io.typehl.api.dsl;

import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import java.util.Optional;

/** <code>&#64;label</code>, before the loop or block that it names. */
public final class Target {
  private final Name label;

  Target(Name label) {
    this.label = label;
  }

  /** Goes on with {@code while condition}. */
  public Loop whileLoop(Code condition) {
    return Loop.ofWhile(Optional.of(label), condition);
  }

  /** Goes on with {@code for variable in from..to}. */
  public Loop forLoop(Lower variable, Code from, Code to) {
    return Loop.ofFor(Optional.of(label), variable, from, to);
  }

  /** Ends it with <code>{ body }</code>. */
  public Code block(Code body) {
    return Built.of(Flow.LabelledBlock.of(label, body.toExpression(), Span.NONE));
  }
}
