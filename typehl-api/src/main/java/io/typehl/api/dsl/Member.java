package io.typehl.api.dsl;

import io.typehl.core.ast.Name;

/** {@code name: value}, which {@link Dsl#named} makes for {@link Upper#fields}. */
public final class Member {
  final Name name;
  final Phrase value;

  Member(Name name, Phrase value) {
    this.name = name;
    this.value = value;
  }

  /** Returns its text. */
  @Override
  public String toString() {
    return name + ": " + value;
  }
}
