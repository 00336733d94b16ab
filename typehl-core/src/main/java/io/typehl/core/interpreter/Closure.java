package io.typehl.core.interpreter;

import io.typehl.core.ast.Node;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Signature;
import io.typehl.core.value.Value;

/** A {@code def}, or one evaluation of a {@code fun}. */
public final class Closure implements Value.Function {
  private final String name;
  private final Signature signature;
  private final Code body;
  private final Environment scope;
  private final Node source;
  private final boolean wellFormed;

  Closure(
      String name,
      Signature signature,
      Code body,
      Environment scope,
      Node source,
      boolean wellFormed) {
    this.name = name;
    this.signature = signature;
    this.body = body;
    this.scope = scope;
    this.source = source;
    this.wellFormed = wellFormed;
  }

  public Signature signature() {
    return signature;
  }

  public Environment scope() {
    return scope;
  }

  Code body() {
    return body;
  }

  /** Whether its signature and its body mean all that was written. */
  public boolean isWellFormed() {
    return wellFormed;
  }

  /** Returns its name and its signature, as they were written. */
  public String heading() {
    for (Node part : source.children()) {
      if (part instanceof io.typehl.core.ast.Signature written) {
        return name + written;
      }
    }
    return name;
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
