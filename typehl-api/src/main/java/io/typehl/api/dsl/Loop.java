package io.typehl.api.dsl;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import java.util.Optional;
import java.util.function.BiFunction;

/** A loop up to its body, which {@link #body} gives. */
public final class Loop {
  private final BiFunction<Optional<Assertion>, Expression, Expression> head;
  private final Optional<Assertion> invariant;

  private Loop(
      BiFunction<Optional<Assertion>, Expression, Expression> head, Optional<Assertion> invariant) {
    this.head = head;
    this.invariant = invariant;
  }

  static Loop ofWhile(Optional<Name> label, Code condition) {
    return new Loop(
        (invariant, body) ->
            Flow.While.of(label, condition.toExpression(), invariant, body, Span.NONE),
        Optional.empty());
  }

  static Loop ofFor(Optional<Name> label, Lower variable, Code from, Code to) {
    return new Loop(
        (invariant, body) ->
            Flow.For.of(
                label,
                variable.toName(),
                from.toExpression(),
                to.toExpression(),
                invariant,
                body,
                Span.NONE),
        Optional.empty());
  }

  /** Goes on with {@code invariant fact}. A further one is joined to it by {@code &&}. */
  public Loop invariant(Fact fact) {
    Assertion added = fact.toAssertion();
    return new Loop(
        head,
        Optional.of(invariant.isEmpty() ? added : Chains.conjunction(invariant.get(), added)));
  }

  /** Ends it with <code>{ body }</code>. */
  public Code body(Code body) {
    return Built.of(head.apply(invariant, body.toExpression()));
  }
}
