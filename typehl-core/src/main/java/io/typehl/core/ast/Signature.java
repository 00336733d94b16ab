package io.typehl.core.ast;

import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/** {@code [binders](parameters): result specification}. */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Signature extends AbstractNode {
  public abstract List<Binder> binders();

  public abstract List<Parameter> parameters();

  public abstract Optional<TypeExpression> result();

  public abstract Optional<Specification> specification();

  public static Signature of(
      List<Binder> binders,
      List<Parameter> parameters,
      Optional<TypeExpression> result,
      Optional<Specification> specification,
      Span span) {
    return ImmutableSignature.of(span, binders, parameters, result, specification);
  }

  @Override
  public abstract Signature withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {binders(), parameters(), result(), specification()};
  }
}
