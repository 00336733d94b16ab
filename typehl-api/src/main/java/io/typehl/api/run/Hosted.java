package io.typehl.api.run;

import io.typehl.core.interpreter.Primitive;
import io.typehl.core.value.HostFunction;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.List;
import java.util.Objects;

/** A host's code as a function value, which like any other is equal only to itself. */
final class Hosted implements Primitive {
  private final String name;
  private final int arity;
  private final HostFunction body;

  Hosted(String name, int arity, HostFunction body) {
    this.name = name;
    this.arity = arity;
    this.body = Objects.requireNonNull(body);
  }

  @Override
  public int arity() {
    return arity;
  }

  @Override
  public Outcome apply(List<Value> arguments) {
    return Objects.requireNonNull(body.apply(arguments), "a host function gave no outcome");
  }

  @Override
  public String toString() {
    return name;
  }
}
