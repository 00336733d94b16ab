package io.typehl.core.logic;

import org.jspecify.annotations.Nullable;

/** What the variables in scope stand for. It is persistent. */
public final class Environment extends Substitution {
  public static final Environment EMPTY = new Environment(new Table<>(), 0);

  private final Table<Binder, Phrase> table;

  private Environment(Table<Binder, Phrase> table, int domain) {
    this.table = table;
    this.domain = domain;
  }

  public Environment with(Binder variable, Phrase meaning) {
    return new Environment(table.with(variable, meaning), domain | ((Phrase) variable).mentions);
  }

  @Override
  public @Nullable Phrase find(Binder variable) {
    return table.get(variable);
  }
}
