package io.typehl.api.syntax;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives built declarations the places that they have in the program's printed form. */
public final class Locator {
  /** The name of the source that holds the printed form. */
  public static final String PRINTED = "<program>";

  /** A built node, its twin in the printed form, and the nearest host position around it. */
  private record Twins(Node built, Node printed, Optional<Object> host) {}

  private Locator() {}

  /**
   * Returns an equal program in which every node has lines and columns. A node keeps its host
   * position, or takes that of the nearest node around it that has one. A declaration that already
   * has a place is left as it is.
   */
  public static Program locate(Program program) {
    List<Declaration> built = program.declarations();
    boolean located = true;
    for (int i = 0; located && i < built.size(); i++) {
      located = built.get(i).span().isKnown();
    }
    if (located) {
      return program;
    }
    Source source = Source.of(PRINTED, program.toString());
    List<Declaration> printed = Parser.parse(source).declarations();
    if (printed.size() != built.size()) {
      return program;
    }
    Map<Span, Span> replacements = new HashMap<>();
    boolean[] replaced = new boolean[built.size()];
    for (int i = 0; i < built.size(); i++) {
      replaced[i] = !built.get(i).span().isKnown() && built.get(i).equals(printed.get(i));
      if (replaced[i]) {
        carryPositions(built.get(i), printed.get(i), replacements);
      }
    }
    if (!replacements.isEmpty()) {
      printed = Parser.parse(source, replacements).declarations();
    }
    List<Declaration> result = new ArrayList<>();
    for (int i = 0; i < built.size(); i++) {
      result.add(replaced[i] ? printed.get(i) : withPlace(built.get(i), printed.get(i).span()));
    }
    return Program.of(result, program.errors());
  }

  private static Declaration withPlace(Declaration declaration, Span place) {
    if (declaration.span().isKnown()) {
      return declaration;
    }
    Span span = declaration.span().host().map(place::withHost).orElse(place);
    return declaration instanceof Declaration.Broken broken && !broken.error().span().isKnown()
        ? Declaration.Broken.of(
            broken.kind(),
            broken.name(),
            broken.error().withSpan(span),
            broken.signature(),
            broken.constructors(),
            broken.text(),
            span)
        : declaration.withSpan(span);
  }

  private static void carryPositions(Node built, Node printed, Map<Span, Span> replacements) {
    Deque<Twins> pending = new ArrayDeque<>();
    pending.push(new Twins(built, printed, Optional.empty()));
    while (!pending.isEmpty()) {
      Twins twins = pending.pop();
      Span own = twins.built().span();
      Span place = twins.printed().span();
      Optional<Object> host = own.host().or(twins::host);
      if (own.isKnown()) {
        replacements.put(place, own);
      } else if (host.isPresent()) {
        replacements.put(place, place.withHost(host.get()));
      }
      List<Node> builtChildren = twins.built().children();
      List<Node> printedChildren = twins.printed().children();
      for (int i = 0; i < builtChildren.size(); i++) {
        pending.push(new Twins(builtChildren.get(i), printedChildren.get(i), host));
      }
    }
  }
}
