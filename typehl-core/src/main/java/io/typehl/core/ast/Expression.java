package io.typehl.core.ast;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** Code that runs. Chains of {@code let}, {@code ;} and {@code else if} are flat lists. */
@Value.Enclosing
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public sealed interface Expression extends Node
    permits Expression.Constant,
        Expression.Abort,
        Expression.Variable,
        Expression.Construct,
        Expression.Call,
        Expression.Unary,
        Expression.Binary,
        Expression.ReadField,
        Expression.WriteField,
        Expression.Assign,
        Expression.Is,
        Expression.Cast,
        Expression.DynamicCast,
        Expression.Block,
        Expression.If,
        Expression.Match,
        Expression.Lambda,
        Expression.Raise,
        Expression.Try,
        Expression.Parallel,
        Flow,
        Compound {
  @Override
  Expression withSpan(Span span);

  /** Calls the method of the visitor that takes this form. */
  <R extends @Nullable Object> R accept(Visitor<R> visitor);

  /** One method for each form. {@link Exhaustive.Expressions} leaves none of them to a default. */
  interface Visitor<R extends @Nullable Object> {
    R visitConstant(Constant node);

    R visitAbort(Abort node);

    R visitVariable(Variable node);

    R visitConstruct(Construct node);

    R visitCall(Call node);

    R visitUnary(Unary node);

    R visitBinary(Binary node);

    R visitReadField(ReadField node);

    R visitWriteField(WriteField node);

    R visitAssign(Assign node);

    R visitIs(Is node);

    R visitCast(Cast node);

    R visitDynamicCast(DynamicCast node);

    R visitBlock(Block node);

    R visitIf(If node);

    R visitMatch(Match node);

    R visitLambda(Lambda node);

    R visitRaise(Raise node);

    R visitTry(Try node);

    R visitParallel(Parallel node);

    default R visitAssignVariable(Flow.AssignVariable node) {
      return visitOther(node);
    }

    default R visitIfThen(Flow.IfThen node) {
      return visitOther(node);
    }

    default R visitWhile(Flow.While node) {
      return visitOther(node);
    }

    default R visitFor(Flow.For node) {
      return visitOther(node);
    }

    default R visitLabelledBlock(Flow.LabelledBlock node) {
      return visitOther(node);
    }

    default R visitBreak(Flow.Break node) {
      return visitOther(node);
    }

    default R visitContinue(Flow.Continue node) {
      return visitOther(node);
    }

    default R visitReturn(Flow.Return node) {
      return visitOther(node);
    }

    default R visitFinally(Flow.Finally node) {
      return visitOther(node);
    }

    default R visitAssert(Flow.Assert node) {
      return visitOther(node);
    }

    default R visitHostLabel(Flow.HostLabel node) {
      return visitOther(node);
    }

    default R visitTuple(Compound.Tuple node) {
      return visitOther(node);
    }

    default R visitConstructNamed(Compound.ConstructNamed node) {
      return visitOther(node);
    }

    default R visitReadNamedField(Compound.ReadNamedField node) {
      return visitOther(node);
    }

    default R visitWriteNamedField(Compound.WriteNamedField node) {
      return visitOther(node);
    }

    default R visitReadElement(Compound.ReadElement node) {
      return visitOther(node);
    }

    default R visitWriteElement(Compound.WriteElement node) {
      return visitOther(node);
    }

    /** Takes each form whose method is not overridden, and by default throws. */
    default R visitOther(Expression node) {
      throw new UnsupportedOperationException(getClass().getName() + " does not visit " + node);
    }
  }

  /** A literal. */
  @Value.Immutable
  abstract non-sealed class Constant extends AbstractNode implements Expression {
    public abstract Literal value();

    public static Constant of(Literal value, Span span) {
      return ImmutableExpression.Constant.of(span, value);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitConstant(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {value()};
    }
  }

  /** {@code abrt}. */
  @Value.Immutable
  abstract non-sealed class Abort extends AbstractNode implements Expression {
    public static Abort of(Span span) {
      return ImmutableExpression.Abort.of(span);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitAbort(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {};
    }
  }

  /** {@code x}, or {@code f[Int, n + 1]} with its binders given. */
  @Value.Immutable
  abstract non-sealed class Variable extends AbstractNode implements Expression {
    public abstract Name name();

    public abstract List<TypeExpression> instantiation();

    public static Variable of(Name name, List<TypeExpression> instantiation, Span span) {
      return ImmutableExpression.Variable.of(span, name, instantiation);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitVariable(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name(), instantiation()};
    }
  }

  /** {@code Nil} or {@code Cons(a, b)}. */
  @Value.Immutable
  abstract non-sealed class Construct extends AbstractNode implements Expression {
    public abstract Name constructor();

    public abstract List<Expression> arguments();

    public static Construct of(Name constructor, List<Expression> arguments, Span span) {
      return ImmutableExpression.Construct.of(span, constructor, arguments);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitConstruct(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {constructor(), arguments()};
    }
  }

  /** {@code f(a, b)}. */
  @Value.Immutable
  abstract non-sealed class Call extends AbstractNode implements Expression {
    public abstract Expression function();

    public abstract List<Expression> arguments();

    public static Call of(Expression function, List<Expression> arguments, Span span) {
      return ImmutableExpression.Call.of(span, function, arguments);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitCall(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {function(), arguments()};
    }
  }

  /** {@code -e}, {@code !e} or {@code not e}. */
  @Value.Immutable
  abstract non-sealed class Unary extends AbstractNode implements Expression {
    public abstract UnaryOperator operator();

    public abstract Expression operand();

    public static Unary of(UnaryOperator operator, Expression operand, Span span) {
      return ImmutableExpression.Unary.of(span, operator, operand);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitUnary(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operator(), operand()};
    }
  }

  /** {@code a + b}, {@code a == b}, {@code a && b} and the like. */
  @Value.Immutable
  abstract non-sealed class Binary extends AbstractNode implements Expression {
    public abstract BinaryOperator operator();

    public abstract Expression left();

    public abstract Expression right();

    public static Binary of(BinaryOperator operator, Expression left, Expression right, Span span) {
      return ImmutableExpression.Binary.of(span, operator, left, right);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitBinary(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operator(), left(), right()};
    }
  }

  /** {@code e.1}. */
  @Value.Immutable
  abstract non-sealed class ReadField extends AbstractNode implements Expression {
    public abstract Expression target();

    public abstract int index();

    public static ReadField of(Expression target, int index, Span span) {
      checkArgument(index >= 0, "a field number must not be negative");
      return ImmutableExpression.ReadField.of(span, target, index);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitReadField(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {target(), index()};
    }
  }

  /** {@code e.1 := v}. */
  @Value.Immutable
  abstract non-sealed class WriteField extends AbstractNode implements Expression {
    public abstract Expression target();

    public abstract int index();

    public abstract Expression value();

    public static WriteField of(Expression target, int index, Expression value, Span span) {
      checkArgument(index >= 0, "a field number must not be negative");
      return ImmutableExpression.WriteField.of(span, target, index, value);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitWriteField(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {target(), index(), value()};
    }
  }

  /** {@code e := v}, which writes a {@code Ref}. */
  @Value.Immutable
  abstract non-sealed class Assign extends AbstractNode implements Expression {
    public abstract Expression target();

    public abstract Expression value();

    public static Assign of(Expression target, Expression value, Span span) {
      return ImmutableExpression.Assign.of(span, target, value);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitAssign(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {target(), value()};
    }
  }

  /** {@code e is p}. */
  @Value.Immutable
  abstract non-sealed class Is extends AbstractNode implements Expression {
    public abstract Expression operand();

    public abstract Pattern pattern();

    public static Is of(Expression operand, Pattern pattern, Span span) {
      return ImmutableExpression.Is.of(span, operand, pattern);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitIs(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operand(), pattern()};
    }
  }

  /** {@code e as t}, which must be proved. */
  @Value.Immutable
  abstract non-sealed class Cast extends AbstractNode implements Expression {
    public abstract Expression operand();

    public abstract TypeExpression type();

    public static Cast of(Expression operand, TypeExpression type, Span span) {
      return ImmutableExpression.Cast.of(span, operand, type);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitCast(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operand(), type()};
    }
  }

  /** {@code e as? p}, which is tested at run time. */
  @Value.Immutable
  abstract non-sealed class DynamicCast extends AbstractNode implements Expression {
    public abstract Expression operand();

    public abstract Pattern pattern();

    public static DynamicCast of(Expression operand, Pattern pattern, Span span) {
      return ImmutableExpression.DynamicCast.of(span, operand, pattern);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitDynamicCast(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operand(), pattern()};
    }
  }

  /** One or more statements and then a result, which is never itself a block. */
  @Value.Immutable
  abstract non-sealed class Block extends AbstractNode implements Expression {
    public abstract List<Statement> statements();

    public abstract Expression result();

    /**
     * Makes the node. It absorbs a result that is a block, and is the result if there is no
     * statement.
     */
    public static Expression of(List<Statement> statements, Expression result, Span span) {
      if (statements.isEmpty()) {
        return result;
      }
      if (result instanceof Block rest) {
        return ImmutableExpression.Block.of(
            span, Iterables.concat(statements, rest.statements()), rest.result());
      }
      return ImmutableExpression.Block.of(span, statements, result);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitBlock(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {statements(), result()};
    }
  }

  /** {@code if a then b else if c then d else e}. The last part is never itself an {@code if}. */
  @Value.Immutable
  abstract non-sealed class If extends AbstractNode implements Expression {
    public abstract List<Branch> branches();

    public abstract Expression otherwise();

    /** Makes the node. It absorbs an {@code otherwise} that is an {@code if}. */
    public static Expression of(List<Branch> branches, Expression otherwise, Span span) {
      checkArgument(!branches.isEmpty(), "branches must not be empty");
      if (otherwise instanceof If rest) {
        return ImmutableExpression.If.of(
            span, Iterables.concat(branches, rest.branches()), rest.otherwise());
      }
      return ImmutableExpression.If.of(span, branches, otherwise);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitIf(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {branches(), otherwise()};
    }
  }

  /** {@code match e { p => a, q => b }}. */
  @Value.Immutable
  abstract non-sealed class Match extends AbstractNode implements Expression {
    public abstract Expression subject();

    public abstract List<Arm> arms();

    public static Match of(Expression subject, List<Arm> arms, Span span) {
      checkArgument(!arms.isEmpty(), "arms must not be empty");
      return ImmutableExpression.Match.of(span, subject, arms);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitMatch(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {subject(), arms()};
    }
  }

  /** {@code fun (x) => e}. */
  @Value.Immutable
  abstract non-sealed class Lambda extends AbstractNode implements Expression {
    public abstract Signature signature();

    public abstract Expression body();

    public static Lambda of(Signature signature, Expression body, Span span) {
      return ImmutableExpression.Lambda.of(span, signature, body);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitLambda(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {signature(), body()};
    }
  }

  /** {@code raise E(a, b)}. */
  @Value.Immutable
  abstract non-sealed class Raise extends AbstractNode implements Expression {
    public abstract Name exception();

    public abstract List<Expression> arguments();

    public static Raise of(Name exception, List<Expression> arguments, Span span) {
      return ImmutableExpression.Raise.of(span, exception, arguments);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitRaise(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {exception(), arguments()};
    }
  }

  /** {@code try e catch { p => a }}. */
  @Value.Immutable
  abstract non-sealed class Try extends AbstractNode implements Expression {
    public abstract Expression body();

    public abstract List<Arm> arms();

    public static Try of(Expression body, List<Arm> arms, Span span) {
      checkArgument(!arms.isEmpty(), "arms must not be empty");
      return ImmutableExpression.Try.of(span, body, arms);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitTry(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {body(), arms()};
    }
  }

  /** {@code par { a, b }}. */
  @Value.Immutable
  abstract non-sealed class Parallel extends AbstractNode implements Expression {
    public abstract Expression left();

    public abstract Expression right();

    public static Parallel of(Expression left, Expression right, Span span) {
      return ImmutableExpression.Parallel.of(span, left, right);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitParallel(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {left(), right()};
    }
  }
}
