package io.typehl.api.dsl;

import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Span;
import java.util.Optional;

/** The words of {@link Dsl} for variables, loops and jumps. */
abstract class FlowWords extends CompoundWords {
  FlowWords() {}

  /** Starts a block with no statement yet. Ended so, it is just its result. */
  public static Steps steps() {
    return new Steps();
  }

  /** Starts a block with {@code var variable = value in}. {@link Lower#assign} assigns it. */
  public static Steps var(Input variable, Code value) {
    return steps().var(variable, value);
  }

  /** Starts a block with {@code let rec name signature = body in}. */
  public static Steps letRec(Lower name, Header signature, Code body) {
    return steps().letRec(name, signature, body);
  }

  /** Starts a block with {@code let (p, q) = value in}, from a {@code tuple} of patterns. */
  public static Steps letTuple(Matcher tuple, Code value) {
    return steps().letTuple(tuple, value);
  }

  /** {@code if condition then body}, with no {@code else}. */
  public static Code ifThen(Code condition, Code body) {
    return Built.of(Flow.IfThen.of(condition.toExpression(), body.toExpression(), Span.NONE));
  }

  /** Starts {@code while condition}. */
  public static Loop whileLoop(Code condition) {
    return Loop.ofWhile(Optional.empty(), condition);
  }

  /** Starts {@code for variable in from..to}. */
  public static Loop forLoop(Lower variable, Code from, Code to) {
    return Loop.ofFor(Optional.empty(), variable, from, to);
  }

  /** Starts a loop or a block with <code>&#64;name</code>. */
  public static Target label(String name) {
    return new Target(name(name, false));
  }

  /** {@code break}. */
  public static Code breakLoop() {
    return Built.of(Flow.Break.of(Optional.empty(), Span.NONE));
  }

  /** <code>break &#64;label</code>. */
  public static Code breakTo(String label) {
    return Built.of(Flow.Break.of(Optional.of(name(label, false)), Span.NONE));
  }

  /** {@code continue}. */
  public static Code continueLoop() {
    return Built.of(Flow.Continue.of(Optional.empty(), Span.NONE));
  }

  /** <code>continue &#64;label</code>. */
  public static Code continueTo(String label) {
    return Built.of(Flow.Continue.of(Optional.of(name(label, false)), Span.NONE));
  }

  /** {@code return value}. */
  public static Code returning(Code value) {
    return Built.of(Flow.Return.of(value.toExpression(), Span.NONE));
  }

  /**
   * <code>try body finally { cleanup }</code>. For arms too, give a {@code tryCatch} as the body.
   */
  public static Code tryFinally(Code body, Code cleanup) {
    return Built.of(Flow.Finally.of(body.toExpression(), cleanup.toExpression(), Span.NONE));
  }

  /** {@code assert fact}. */
  public static Code asserting(Fact fact) {
    return Built.of(Flow.Assert.of(fact.toAssertion(), Span.NONE));
  }

  /** {@code "label": assert fact}. */
  public static Code asserting(String label, Fact fact) {
    return labelled(label, asserting(fact));
  }

  /** {@code "label": code}: the code, with a host's name for what must be proved of it. */
  public static Code labelled(String label, Code code) {
    return Built.of(Flow.HostLabel.of(label, code.toExpression(), Span.NONE));
  }
}
