package io.typehl.core.ast;

import org.jspecify.annotations.Nullable;

/**
 * Visitors in which the compiler finds a forgotten form. Each gains an abstract method whenever the
 * language gains a form, so code that must compile against later releases implements the plain
 * {@code Visitor} instead.
 */
public final class Exhaustive {
  private Exhaustive() {}

  /** Visits every form of {@link Expression}. */
  public interface Expressions<R extends @Nullable Object> extends Expression.Visitor<R> {
    @Override
    R visitAssignVariable(Flow.AssignVariable node);

    @Override
    R visitIfThen(Flow.IfThen node);

    @Override
    R visitWhile(Flow.While node);

    @Override
    R visitFor(Flow.For node);

    @Override
    R visitLabelledBlock(Flow.LabelledBlock node);

    @Override
    R visitBreak(Flow.Break node);

    @Override
    R visitContinue(Flow.Continue node);

    @Override
    R visitReturn(Flow.Return node);

    @Override
    R visitFinally(Flow.Finally node);

    @Override
    R visitAssert(Flow.Assert node);

    @Override
    R visitHostLabel(Flow.HostLabel node);

    @Override
    R visitTuple(Compound.Tuple node);

    @Override
    R visitConstructNamed(Compound.ConstructNamed node);

    @Override
    R visitReadNamedField(Compound.ReadNamedField node);

    @Override
    R visitWriteNamedField(Compound.WriteNamedField node);

    @Override
    R visitReadElement(Compound.ReadElement node);

    @Override
    R visitWriteElement(Compound.WriteElement node);
  }

  /** Visits every form of {@link Pattern}. */
  public interface Patterns<R extends @Nullable Object> extends Pattern.Visitor<R> {
    @Override
    R visitTuple(Pattern.Tuple node);

    @Override
    R visitFields(Pattern.Fields node);
  }

  /** Visits every form of {@link TypeExpression}. */
  public interface Types<R extends @Nullable Object> extends TypeExpression.Visitor<R> {
    @Override
    R visitTuple(TypeExpression.Tuple node);

    @Override
    R visitFields(TypeExpression.Fields node);
  }

  /** Visits every form of {@link TermExpression}. */
  public interface Terms<R extends @Nullable Object> extends TermExpression.Visitor<R> {
    @Override
    R visitCall(TermExpression.Call node);

    @Override
    R visitTuple(TermExpression.Tuple node);

    @Override
    R visitReadField(TermExpression.ReadField node);

    @Override
    R visitReadNamedField(TermExpression.ReadNamedField node);
  }

  /** Visits every form of {@link Assertion}. */
  public interface Assertions<R extends @Nullable Object> extends Assertion.Visitor<R> {
    @Override
    R visitTermHasType(Assertion.TermHasType node);

    @Override
    R visitHolds(Assertion.Holds node);

    @Override
    R visitForall(Assertion.Forall node);

    @Override
    R visitOwnsNamedField(Assertion.OwnsNamedField node);

    @Override
    R visitOwnsElement(Assertion.OwnsElement node);

    @Override
    R visitOwnsSlice(Assertion.OwnsSlice node);
  }
}
