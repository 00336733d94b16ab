package io.typehl.core.interpreter;

import io.typehl.core.ast.Expression;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression whose evaluation has begun, with the values of its parts so far. */
final class Frame {
  final Expression expression;
  final @Nullable Frame caller;
  final List<Value> values = new ArrayList<>(2);
  Environment scope;

  Frame(Expression expression, Environment scope, @Nullable Frame caller) {
    this.expression = expression;
    this.scope = scope;
    this.caller = caller;
  }

  Value last() {
    return values.get(values.size() - 1);
  }
}
