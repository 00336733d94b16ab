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
import java.util.Set;

/** Gives built declarations the places that they have in the program's printed form. */
public final class Locator {
  /** The name of the source that holds the printed form. */
  public static final String PRINTED = "<program>";

  /** A built node, its twin in the printed form, and the nearest position around it. */
  private record Twins(Node built, Node printed, Span around) {}

  private Locator() {}

  /**
   * Returns an equal program in which every node has lines and columns. A node keeps the position
   * that a host gave it, or takes that of the nearest node around it that has one. A declaration
   * that was parsed is left as it is.
   */
  public static Program locate(Program program) {
    List<Declaration> built = program.declarations();
    boolean located = true;
    for (int i = 0; located && i < built.size(); i++) {
      located = isParsed(built.get(i));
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
      replaced[i] = !isParsed(built.get(i)) && built.get(i).equals(printed.get(i));
      if (replaced[i]) {
        carryPositions(built.get(i), printed.get(i), replacements);
      }
    }
    if (!replacements.isEmpty()) {
      printed = Parser.parse(source, replacements, Set.of()).declarations();
    }
    List<Declaration> result = new ArrayList<>();
    for (int i = 0; i < built.size(); i++) {
      result.add(replaced[i] ? printed.get(i) : withPlace(built.get(i), printed.get(i).span()));
    }
    return Program.of(result, program.errors());
  }

  /** A host may place a declaration and its name, but the DSL places no signature. */
  public static boolean isParsed(Declaration declaration) {
    Node part =
        declaration instanceof Declaration.Function function
            ? function.signature()
            : declaration.name();
    return declaration.span().isKnown() && part.span().isKnown();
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
    pending.push(new Twins(built, printed, Span.NONE));
    while (!pending.isEmpty()) {
      Twins twins = pending.pop();
      Span own = twins.built().span();
      Span place = twins.printed().span();
      Span around = twins.around();
      if (own.isKnown()) {
        around = own;
      } else if (own.host().isPresent()) {
        around = around.withHost(own.host().get());
      }
      if (around.isKnown()) {
        replacements.put(place, around);
      } else if (around.host().isPresent()) {
        replacements.put(place, place.withHost(around.host().get()));
      }
      List<Node> builtChildren = twins.built().children();
      List<Node> printedChildren = twins.printed().children();
      for (int i = 0; i < builtChildren.size(); i++) {
        pending.push(new Twins(builtChildren.get(i), printedChildren.get(i), around));
      }
    }
  }
}
