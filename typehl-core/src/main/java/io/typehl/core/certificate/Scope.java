package io.typehl.core.certificate;

import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Table;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The names of some symbolic variables. Each is known by what it was made for, and by how many
 * before it were made for the same, and never by its identifier. It is persistent.
 */
record Scope(Table<Object, Named> names, Table<Node, Integer> counts) {
  static final Scope EMPTY = new Scope(new Table<>(), new Table<>());

  /** A variable with its name, and how many premises it takes to mention it. */
  record Named(Binder variable, Node name, int reach) {}

  Scope with(Binder variable, Node made, int reach, Nodes nodes) {
    if (names.get(List.of(variable.id(), made.content)) != null) {
      return this;
    }
    int rank = Objects.requireNonNullElse(counts.get(made.content), 0);
    Named named = new Named(variable, nodes.of("symbolic", made, Integer.toString(rank)), reach);
    Table<Object, Named> more =
        names.with(List.of(variable.id(), made.content), named).with(named.name.content, named);
    return new Scope(
        names.get(variable.id()) == null ? more.with(variable.id(), named) : more,
        counts.with(made.content, rank + 1));
  }

  /** Paths that are joined may have used one identifier, and then either name is a name of both. */
  @Nullable Named find(Binder variable, Node made) {
    Named named = names.get(List.of(variable.id(), made.content));
    return named != null ? named : names.get(variable.id());
  }

  Named find(Node name) {
    return Refusal.present(names.get(name.content), "a variable is not in scope");
  }
}
