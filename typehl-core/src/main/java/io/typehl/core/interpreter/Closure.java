package io.typehl.core.interpreter;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Signature;
import io.typehl.core.value.Value;

/** A {@code def}, or one evaluation of a {@code fun}. */
public final class Closure implements Value.Function {
  private final String name;
  private final Signature signature;
  private final Expression body;
  private final Environment scope;

  Closure(String name, Signature signature, Expression body, Environment scope) {
    this.name = name;
    this.signature = signature;
    this.body = body;
    this.scope = scope;
  }

  public Signature signature() {
    return signature;
  }

  public Environment scope() {
    return scope;
  }

  Expression body() {
    return body;
  }

  @Override
  public int arity() {
    return signature.parameters().size();
  }

  @Override
  public String toString() {
    return name;
  }
}
