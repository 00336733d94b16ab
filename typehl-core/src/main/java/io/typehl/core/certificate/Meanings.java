package io.typehl.core.certificate;

import io.typehl.core.ast.Declaration;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.elaboration.Group;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Traits;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Elaborated;
import io.typehl.core.review.Review;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The resolved program, as a certificate states it for other tools. It is compared, never read. */
record Meanings(Assembly assembly, Review review) {
  /** Returns what no single declaration of the program holds. */
  Node shared(Nodes nodes) {
    Elaboration elaboration = review.elaboration();
    List<Node> definitions = new ArrayList<>();
    for (Group group : review.groups()) {
      for (Definition each : group.definitions()) {
        definitions.add(
            new Encoder(nodes)
                .of(
                    "defines",
                    each,
                    each.parameters(),
                    each.subject(),
                    Objects.<Object>requireNonNullElse(
                        each.body(), opacity(each.traits(), nodes))));
      }
    }
    List<Node> exceptions = new ArrayList<>();
    for (ExceptionKind kind : elaboration.exceptions()) {
      exceptions.add(
          new Encoder(nodes)
              .of("declares", kind, kind.checked(), kind.payload(), kind.constructor()));
    }
    List<Node> registry = new ArrayList<>();
    for (int position : assembly.registered.stream().toArray()) {
      Declaration declaration = assembly.get(position);
      registry.add(
          nodes.of(
              "registered",
              declaration.kind().keyword(),
              declaration.name().text(),
              at(position, nodes)));
    }
    Encoder encoder = new Encoder(nodes);
    return nodes.of(
        "program",
        encoder.of("set", elaboration.constructors().keySet()),
        encoder.of("set", exceptions),
        encoder.of("set", definitions),
        encoder.of("set", registry));
  }

  private static Node opacity(Traits traits, Nodes nodes) {
    if (traits.test() != null) {
      return new Encoder(nodes).of("decided", traits.base());
    }
    return traits.resource() ? nodes.of("resource") : nodes.none();
  }

  /** Returns the meaning of the program's declaration at an index. */
  Node of(int index, Nodes nodes) {
    return at(assembly.positions[index], nodes);
  }

  /** Returns the names by which the facts of a group of definitions are found. */
  static List<String> key(List<Definition> group) {
    return group.stream()
        .map(
            each ->
                (each.isOwning() ? "owning " : "pure ")
                    + each.parameters().size()
                    + " "
                    + each.name())
        .sorted()
        .toList();
  }

  private Node at(int position, Nodes nodes) {
    Elaborated elaborated = review.elaborate(position);
    Encoder encoder = new Encoder(nodes);
    Object body = nodes.none();
    for (Obligation obligation : elaborated.obligations()) {
      if (obligation instanceof Obligation.Inclusion inclusion) {
        return encoder.of("inclusion", inclusion.binders(), inclusion.lower(), inclusion.upper());
      }
      body = obligation instanceof Obligation.Function function ? function.body() : body;
    }
    String name = assembly.get(position).name().text();
    Global function =
        review.functionPosition(name) == position && review.isHeaderAccepted(position)
            ? review.elaboration().function(name)
            : null;
    if (function != null) {
      return encoder.of("implements", function.signature(), body);
    }
    return elaborated.claim() == null ? nodes.none() : encoder.node(elaborated.claim());
  }
}
