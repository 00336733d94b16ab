package io.typehl.core.certificate;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Fact;
import io.typehl.core.state.State;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes and reads phrases at one point of a proof, and names the items of lists by content. */
final class View {
  final Naming naming;

  /** How many premises it takes to mention every variable that has been written or read. */
  int reach;

  private final Scope scope;
  private final Map<Binder, Node> placeholderNames = new HashMap<>();
  private final Map<Node, Binder> placeholders = new HashMap<>();

  /** The placeholders are the open ones, oldest first. */
  View(Naming naming, Scope scope, List<Binder> open) {
    this.naming = naming;
    this.scope = scope;
    Map<String, Integer> counts = new HashMap<>();
    for (Binder each : open) {
      int rank = counts.merge(each.name(), 1, Integer::sum) - 1;
      Node name = naming.nodes.of("placeholder", each.name(), Integer.toString(rank));
      placeholderNames.put(each, name);
      placeholders.put(name, each);
    }
  }

  boolean isOpen(Binder placeholder) {
    return placeholderNames.containsKey(placeholder);
  }

  Encoder encoder() {
    return new Encoder(naming.nodes, this::name);
  }

  Decoder decoder() {
    return new Decoder(naming.symbols, naming.budget, this::meaning);
  }

  Node node(Object phrase) {
    return encoder().node(phrase);
  }

  /** Returns the name of each item: its node, and how many before it have the same content. */
  List<Node> labels(List<? extends Phrase> items) {
    Map<Node, Integer> counts = new HashMap<>();
    return items.stream().map(item -> label(item, counts)).toList();
  }

  Node label(List<? extends Phrase> items, int index) {
    return labels(items.subList(0, index + 1)).get(index);
  }

  /** Returns the position of the item that has a label. */
  int find(List<? extends Phrase> items, Node label) {
    Map<Node, Integer> counts = new HashMap<>();
    int index = 0;
    while (!label(Refusal.at(items, index), counts).content.equals(label.content)) {
      index++;
    }
    naming.budget.spend(index / 16);
    return index;
  }

  static List<Formula> goals(Goals goals) {
    return goals.goals().stream().map(Goal::formula).toList();
  }

  static List<Formula> chunks(State state) {
    return state.heap().stream().map(Chunk::formula).toList();
  }

  static List<Type> facts(State state, Term subject) {
    return state.facts(subject).stream().map(Fact::type).toList();
  }

  private Node label(Phrase item, Map<Node, Integer> counts) {
    Node node = node(item);
    int rank = counts.merge(node.content, 1, Integer::sum) - 1;
    return rank == 0 ? node : naming.nodes.of("again", node, Integer.toString(rank));
  }

  /** Nothing is known of a variable that nothing here mentions, so any value will do for it. */
  private Node name(Binder variable) {
    Node name = placeholderNames.get(variable);
    Scope.Named named =
        variable.isPlaceholder() ? null : scope.find(variable, naming.made(variable));
    if (named != null) {
      reach = Math.max(reach, named.reach());
      return named.name();
    }
    return name != null ? name : node(variable instanceof Term ? Term.of(0) : Types.ANY);
  }

  private Binder meaning(Node name) {
    Binder placeholder = placeholders.get(name);
    if (placeholder != null) {
      return placeholder;
    }
    Scope.Named named = scope.find(name);
    reach = Math.max(reach, named.reach());
    return named.variable();
  }
}
