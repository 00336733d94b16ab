package io.typehl.core.certificate;

import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Origin;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one run of the kernel calls its places and its variables, when writing and when reading. */
final class Naming {
  final Nodes nodes;
  final Elaboration symbols;
  final Budget budget;

  private final Encoder declaration;
  private final IdentityHashMap<Origin, Node> origins = new IdentityHashMap<>();

  /** The variables of the state that was last asked about, and the scope of each prefix of them. */
  private List<Binder> recent = List.of();

  private final List<Scope> scopes = new ArrayList<>(List.of(Scope.EMPTY));

  Naming(Nodes nodes, Elaboration symbols, Obligation obligation, Budget budget) {
    this.nodes = nodes;
    this.symbols = symbols;
    this.budget = budget;
    declaration = new Encoder(nodes);
    if (obligation instanceof Obligation.Function function) {
      declaration.list(List.of(function.function().signature(), function.body()));
    }
  }

  /** Returns the name that the declaration's meaning gives one of its variables. */
  Node name(Binder variable) {
    return declaration.node(variable);
  }

  Binder variable(Node name) {
    return Refusal.present(declaration.variables.get(name.content), "a variable is not in scope");
  }

  /** Returns the number of a piece of code, or nothing. */
  String place(@Nullable Code code) {
    return Objects.toString(declaration.places.get(code), "");
  }

  /** Returns what a symbolic variable was made for. */
  Node made(Binder variable) {
    Origin origin = variable instanceof Term.Variable value ? value.origin() : null;
    Node node = origin == null ? nodes.none() : origins.get(origin);
    if (node == null) {
      node =
          origin instanceof Code code
              ? nodes.of("place", place(code))
              : new Encoder(nodes, this::made).node(Objects.requireNonNull(origin));
      origins.put(origin, node);
    }
    return nodes.of("made", variable.name(), node);
  }

  @SuppressWarnings("ReferenceEquality") // Equal variables of two paths may have different origins.
  Scope scope(State state) {
    List<Binder> variables = state.variables();
    int same = 0;
    while (same < Math.min(variables.size(), recent.size())
        && variables.get(same) == recent.get(same)) {
      same++;
    }
    scopes.subList(same + 1, scopes.size()).clear();
    for (Binder variable : variables.subList(same, variables.size())) {
      scopes.add(scopes.get(scopes.size() - 1).with(variable, made(variable), 0, nodes));
    }
    recent = variables;
    return scopes.get(variables.size());
  }

  View in(State state) {
    return new View(this, scope(state), List.of());
  }

  View in(Goals goals) {
    List<Phrase> open = new ArrayList<>(goals.witnesses());
    open.add(goals.formula());
    for (Type.Parameter type : goals.openTypes()) {
      open.addAll(List.of(type, goals.bound(type)));
    }
    for (Goals.Detour detour : goals.detours()) {
      open.addAll(List.of(detour.conclusion(), detour.measure()));
      detour.suspended().forEach(goal -> open.add(goal.formula()));
    }
    Invocation.Choice choice = goals.choice();
    if (choice != null) {
      open.addAll(choice.promise().children());
    }
    FreeVariables free = new FreeVariables();
    open.stream().filter(Phrase::mentionsPlaceholder).forEach(free::add);
    List<Binder> placeholders = new ArrayList<>(free.values());
    placeholders.addAll(free.types());
    placeholders.removeIf(variable -> !variable.isPlaceholder());
    placeholders.sort(Comparator.comparingInt(Binder::id));
    return new View(this, scope(goals.state()), placeholders);
  }
}
