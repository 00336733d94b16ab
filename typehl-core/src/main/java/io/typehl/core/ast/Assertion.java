package io.typehl.core.ast;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A statement about values and owned fields. */
@Value.Enclosing
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public sealed interface Assertion extends Node {
  @Override
  Assertion withSpan(Span span);

  /** Calls the method of the visitor that takes this form. */
  <R extends @Nullable Object> R accept(Visitor<R> visitor);

  /** One method for each form. {@link Exhaustive.Assertions} leaves none of them to a default. */
  interface Visitor<R extends @Nullable Object> {
    R visitTruth(Truth node);

    R visitHasType(HasType node);

    R visitOwns(Owns node);

    R visitCompare(Compare node);

    R visitNot(Not node);

    R visitAnd(And node);

    R visitOr(Or node);

    R visitImplies(Implies node);

    R visitExists(Exists node);

    default R visitTermHasType(TermHasType node) {
      return visitOther(node);
    }

    default R visitHolds(Holds node) {
      return visitOther(node);
    }

    default R visitForall(Forall node) {
      return visitOther(node);
    }

    default R visitOwnsNamedField(OwnsNamedField node) {
      return visitOther(node);
    }

    default R visitOwnsElement(OwnsElement node) {
      return visitOther(node);
    }

    default R visitOwnsSlice(OwnsSlice node) {
      return visitOther(node);
    }

    /** Takes each form whose method is not overridden, and by default throws. */
    default R visitOther(Assertion node) {
      throw new UnsupportedOperationException(getClass().getName() + " does not visit " + node);
    }
  }

  /** {@code true}, also written {@code emp}, or {@code false}. */
  @Value.Immutable
  abstract non-sealed class Truth extends AbstractNode implements Assertion {
    public abstract boolean value();

    public static Truth of(boolean value, Span span) {
      return ImmutableAssertion.Truth.of(span, value);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitTruth(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {value()};
    }
  }

  /** {@code x : t}. */
  @Value.Immutable
  abstract non-sealed class HasType extends AbstractNode implements Assertion {
    public abstract Name subject();

    public abstract TypeExpression type();

    public static HasType of(Name subject, TypeExpression type, Span span) {
      return ImmutableAssertion.HasType.of(span, subject, type);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitHasType(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {subject(), type()};
    }
  }

  /** {@code x |-> t} or {@code x.2 |-> t}, perhaps after {@code unique}. */
  @Value.Immutable
  abstract non-sealed class Owns extends AbstractNode implements Assertion {
    public abstract boolean unique();

    public abstract Name subject();

    public abstract Optional<Integer> field();

    public abstract TypeExpression type();

    public static Owns of(
        boolean unique, Name subject, Optional<Integer> field, TypeExpression type, Span span) {
      checkArgument(field.orElse(0) >= 0, "a field number must not be negative");
      return ImmutableAssertion.Owns.of(span, unique, subject, field, type);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitOwns(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {unique(), subject(), field(), type()};
    }
  }

  /** {@code a < b}, or a chain such as {@code lo <= v <= hi}. */
  @Value.Immutable
  abstract non-sealed class Compare extends AbstractNode implements Assertion {
    public abstract List<TermExpression> operands();

    /** Returns the relations: the one at {@code i} links operands {@code i} and {@code i + 1}. */
    public abstract List<Relation> relations();

    public static Compare of(List<TermExpression> operands, List<Relation> relations, Span span) {
      checkArgument(!relations.isEmpty(), "relations must not be empty");
      checkArgument(operands.size() == relations.size() + 1, "a relation links two operands");
      return ImmutableAssertion.Compare.of(span, operands, relations);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitCompare(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operands(), relations()};
    }
  }

  /** {@code not A}. */
  @Value.Immutable
  abstract non-sealed class Not extends AbstractNode implements Assertion {
    public abstract Assertion operand();

    public static Not of(Assertion operand, Span span) {
      return ImmutableAssertion.Not.of(span, operand);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitNot(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operand()};
    }
  }

  /** {@code A && B}, also written {@code A * B}, of two or more. */
  @Value.Immutable
  abstract non-sealed class And extends AbstractNode implements Assertion {
    public abstract List<Assertion> operands();

    /** Makes the node, or returns the operand if there is only one. */
    public static Assertion of(List<Assertion> operands, Span span) {
      checkArgument(!operands.isEmpty(), "operands must not be empty");
      if (operands.size() == 1) {
        return operands.get(0);
      }
      return ImmutableAssertion.And.of(span, operands);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitAnd(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operands()};
    }
  }

  /** {@code A || B}, of two or more. */
  @Value.Immutable
  abstract non-sealed class Or extends AbstractNode implements Assertion {
    public abstract List<Assertion> operands();

    /** Makes the node, or returns the operand if there is only one. */
    public static Assertion of(List<Assertion> operands, Span span) {
      checkArgument(!operands.isEmpty(), "operands must not be empty");
      if (operands.size() == 1) {
        return operands.get(0);
      }
      return ImmutableAssertion.Or.of(span, operands);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitOr(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operands()};
    }
  }

  /** {@code A ==> B}. */
  @Value.Immutable
  abstract non-sealed class Implies extends AbstractNode implements Assertion {
    public abstract Assertion premise();

    public abstract Assertion conclusion();

    public static Implies of(Assertion premise, Assertion conclusion, Span span) {
      return ImmutableAssertion.Implies.of(span, premise, conclusion);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitImplies(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {premise(), conclusion()};
    }
  }

  /** {@code exists x, y. A}. */
  @Value.Immutable
  abstract non-sealed class Exists extends AbstractNode implements Assertion {
    public abstract List<Name> variables();

    public abstract Assertion body();

    public static Exists of(List<Name> variables, Assertion body, Span span) {
      checkArgument(!variables.isEmpty(), "variables must not be empty");
      return ImmutableAssertion.Exists.of(span, variables, body);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitExists(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {variables(), body()};
    }
  }

  /** {@code n + 1 : t}. If the subject is a variable, {@code of} makes a {@link HasType}. */
  @Value.Immutable
  abstract non-sealed class TermHasType extends AbstractNode implements Assertion {
    public abstract TermExpression subject();

    public abstract TypeExpression type();

    public static Assertion of(TermExpression subject, TypeExpression type, Span span) {
      if (subject instanceof TermExpression.Variable variable) {
        return HasType.of(variable.name(), type, span);
      }
      return ImmutableAssertion.TermHasType.of(span, subject, type);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitTermHasType(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {subject(), type()};
    }
  }

  /** {@code m(x)}, which is {@code m(x) == true}. */
  @Value.Immutable
  abstract non-sealed class Holds extends AbstractNode implements Assertion {
    public abstract TermExpression.Call call();

    public static Holds of(TermExpression.Call call, Span span) {
      return ImmutableAssertion.Holds.of(span, call);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitHolds(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {call()};
    }
  }

  /** {@code forall x, y. A}. */
  @Value.Immutable
  abstract non-sealed class Forall extends AbstractNode implements Assertion {
    public abstract List<Name> variables();

    public abstract Assertion body();

    public static Forall of(List<Name> variables, Assertion body, Span span) {
      checkArgument(!variables.isEmpty(), "variables must not be empty");
      return ImmutableAssertion.Forall.of(span, variables, body);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitForall(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {variables(), body()};
    }
  }

  /** {@code x.balance |-> t}. */
  @Value.Immutable
  abstract non-sealed class OwnsNamedField extends AbstractNode implements Assertion {
    public abstract Name subject();

    public abstract Name field();

    public abstract TypeExpression type();

    public static OwnsNamedField of(Name subject, Name field, TypeExpression type, Span span) {
      return ImmutableAssertion.OwnsNamedField.of(span, subject, field, type);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitOwnsNamedField(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {subject(), field(), type()};
    }
  }

  /** {@code a.[i] |-> t}. */
  @Value.Immutable
  abstract non-sealed class OwnsElement extends AbstractNode implements Assertion {
    public abstract Name subject();

    public abstract TermExpression index();

    public abstract TypeExpression type();

    public static OwnsElement of(
        Name subject, TermExpression index, TypeExpression type, Span span) {
      return ImmutableAssertion.OwnsElement.of(span, subject, index, type);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitOwnsElement(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {subject(), index(), type()};
    }
  }

  /** {@code a.[from..to] |-> t}. */
  @Value.Immutable
  abstract non-sealed class OwnsSlice extends AbstractNode implements Assertion {
    public abstract Name subject();

    public abstract TermExpression from();

    public abstract TermExpression to();

    public abstract TypeExpression type();

    public static OwnsSlice of(
        Name subject, TermExpression from, TermExpression to, TypeExpression type, Span span) {
      return ImmutableAssertion.OwnsSlice.of(span, subject, from, to, type);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitOwnsSlice(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {subject(), from(), to(), type()};
    }
  }

  /** A comparison of two terms. */
  enum Relation {
    EQUAL("=="),
    NOT_EQUAL("!="),
    LESS("<"),
    LESS_OR_EQUAL("<="),
    GREATER(">"),
    GREATER_OR_EQUAL(">=");

    private final String symbol;

    Relation(String symbol) {
      this.symbol = symbol;
    }

    /** Returns how it is written. */
    public String symbol() {
      return symbol;
    }
  }
}
