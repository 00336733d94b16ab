package io.typehl.core.ast;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** What a function needs and what it promises. */
@Value.Enclosing
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public sealed interface Specification extends Node {
  @Override
  Specification withSpan(Span span);

  /** Calls the method of the visitor that takes this form. */
  <R extends @Nullable Object> R accept(Visitor<R> visitor);

  /** One method for each form. */
  interface Visitor<R extends @Nullable Object> {
    R visitForall(Forall node);

    R visitRequires(Requires node);

    R visitCases(Cases node);

    R visitEnsures(Ensures node);
  }

  /** {@code forall n, T. body}. */
  @Value.Immutable
  abstract non-sealed class Forall extends AbstractNode implements Specification {
    public abstract List<Binder> binders();

    public abstract Specification body();

    public static Forall of(List<Binder> binders, Specification body, Span span) {
      checkArgument(!binders.isEmpty(), "binders must not be empty");
      return ImmutableSpecification.Forall.of(span, binders, body);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitForall(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {binders(), body()};
    }
  }

  /** {@code req guard}, perhaps with more after it. */
  @Value.Immutable
  abstract non-sealed class Requires extends AbstractNode implements Specification {
    public abstract Assertion guard();

    public abstract Optional<Specification> body();

    public static Requires of(Assertion guard, Optional<Specification> body, Span span) {
      return ImmutableSpecification.Requires.of(span, guard, body);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitRequires(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {guard(), body()};
    }
  }

  /** {@code case { A => s, _ => t }}. */
  @Value.Immutable
  abstract non-sealed class Cases extends AbstractNode implements Specification {
    public abstract List<Case> cases();

    public static Cases of(List<Case> cases, Span span) {
      checkArgument(!cases.isEmpty(), "cases must not be empty");
      return ImmutableSpecification.Cases.of(span, cases);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitCases(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {cases()};
    }
  }

  /** {@code ens[r] A}. */
  @Value.Immutable
  abstract non-sealed class Ensures extends AbstractNode implements Specification {
    /** Returns the name of the result, which {@code ens} and {@code ens[_]} lack. */
    public abstract Optional<Name> result();

    public abstract Assertion postcondition();

    public static Ensures of(Optional<Name> result, Assertion postcondition, Span span) {
      return ImmutableSpecification.Ensures.of(span, result, postcondition);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitEnsures(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {result(), postcondition()};
    }
  }

  /** One guard of a {@link Cases}, and what follows it. */
  @Value.Immutable
  abstract class Case extends AbstractNode {
    /** Returns the guard, which is absent for {@code _}. */
    public abstract Optional<Assertion> guard();

    public abstract Specification body();

    public static Case of(Optional<Assertion> guard, Specification body, Span span) {
      return ImmutableSpecification.Case.of(span, guard, body);
    }

    @Override
    public abstract Case withSpan(Span span);

    @Override
    Object[] parts() {
      return new Object[] {guard(), body()};
    }
  }
}
