package io.typehl.core.certificate;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Turns phrases and code into nodes. Local variables of one name are numbered as it meets them, so
 * it serves one phrase, or the parts of one declaration.
 */
final class Encoder {
  /** The number of each piece of code that it has met, in pre-order. */
  final IdentityHashMap<Code, Integer> places = new IdentityHashMap<>(2);

  /** The local variable that each of its names stands for. */
  final Map<Node, Binder> variables = new HashMap<>();

  private final Map<Code.Label, Integer> blocks = new HashMap<>();
  private final Nodes nodes;
  private final Function<Binder, Node> names;
  private final IdentityHashMap<Object, Node> known = new IdentityHashMap<>(8);
  private final Map<String, Integer> locals = new HashMap<>();

  /** The {@code names} are those of symbolic variables and placeholders. */
  Encoder(Nodes nodes, Function<Binder, Node> names) {
    this.nodes = nodes;
    this.names = names;
  }

  /** Makes an encoder for what a program says, in which every variable is local. */
  Encoder(Nodes nodes) {
    this(nodes, variable -> nodes.none());
  }

  /** Returns the node of a form with these parts. */
  Node of(Object... parts) {
    return nodes.make(list(List.of(parts)));
  }

  List<Object> list(Collection<?> parts) {
    List<Object> stored = new ArrayList<>(parts.size());
    for (Object part : parts) {
      stored.add(part(part));
    }
    return stored;
  }

  Node node(Object subject) {
    Node node = known.get(subject);
    if (node == null) {
      node =
          subject instanceof Binder free && !free.isLocal()
              ? names.apply(free)
              : nodes.make(list(layout(subject)));
      known.put(subject, node);
      if (subject instanceof Binder local && local.isLocal()) {
        variables.put(node.content, local);
      }
    }
    return node;
  }

  private Object part(Object part) {
    if (part instanceof String || part instanceof Boolean || part instanceof Node) {
      return part;
    } else if (part instanceof Number) {
      return part.toString();
    } else if (part instanceof Enum<?> constant) {
      return Tuple.word(constant);
    } else if (part instanceof Code.Label label) {
      return String.valueOf(blocks.get(label));
    }
    return part instanceof Collection<?> items ? list(items) : node(part);
  }

  private List<?> layout(Object subject) {
    if (subject instanceof Binder local) {
      int rank = locals.merge(local.name(), 1, Integer::sum) - 1;
      return local instanceof Type.Parameter type
          ? List.of(type.form(), type.name(), rank, type.negatable, type.bound(), type.instances())
          : List.of(Term.Form.VARIABLE, local.name(), rank);
    } else if (subject instanceof Phrase phrase) {
      return Forms.of(phrase);
    } else if (subject instanceof Code code) {
      if (code instanceof Code.Block block) {
        blocks.put(block.label(), places.size());
      }
      places.put(code, places.size());
      List<Object> parts = new ArrayList<>(CodeForms.of(code, nodes.none()));
      parts.add(1, places.size() - 1);
      return parts;
    } else if (subject instanceof Matcher pattern) {
      return Forms.of(pattern);
    } else if (subject instanceof Constructor constructor) {
      return Forms.of(constructor);
    } else if (subject instanceof Definition definition) {
      return Forms.of(definition);
    } else if (subject instanceof Operation operation) {
      return Forms.of(operation);
    }
    return subject instanceof ExceptionKind kind
        ? List.of("exception", kind.name())
        : ((Tuple) subject).parts;
  }
}
