package io.typehl.core.report;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.TypeExpression;
import java.util.Optional;
import org.immutables.value.Value;

/**
 * What the proof knows around one expression, over all the cases and paths on which it checks it.
 * In a function that is not verified, it speaks of the runs that have passed no unproved step.
 */
@Value.Immutable
public abstract class Point {
  Point() {}

  /** Returns the expression, as it was checked. */
  public abstract Expression expression();

  /** Returns what holds when it starts. */
  public abstract TypeState before();

  /** Returns what holds when it has given a value, or nothing if the proof stopped inside it. */
  public abstract Optional<TypeState> after();

  /** Returns the type of that value, which is {@code Never} if it gives none. */
  public abstract Optional<TypeExpression> type();

  /**
   * Returns, for a loop, what the checker added to the invariant that is written, and for a
   * closure, the type that it gave it.
   */
  public abstract Optional<Assertion> inferred();

  /** Tells whether it is proved that no run starts the expression. */
  public boolean isUnreachable() {
    return before().isUnreachable();
  }

  /** Makes a point. */
  public static Point around(
      Expression expression,
      TypeState before,
      Optional<TypeState> after,
      Optional<TypeExpression> type,
      Optional<Assertion> inferred) {
    return ImmutablePoint.of(expression, before, after, type, inferred);
  }
}
