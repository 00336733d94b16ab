package io.typehl.core.report;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the expressions of some results, by their nodes or by their positions. */
final class Places {
  /** An expression as it was checked, and whose it is. */
  private record Place(DeclarationResult owner, Expression expression) {
    Optional<Point> point() {
      return owner.pointOf(expression);
    }
  }

  private final List<Place> inOrder = new ArrayList<>();

  /** Nothing stands for a node that a host put in several places. */
  private final IdentityHashMap<Node, Optional<Place>> byNode = new IdentityHashMap<>();

  private final Map<Object, Place> byHost = new HashMap<>();

  Places(List<DeclarationResult> results) {
    for (DeclarationResult result : results) {
      List<Node> checked = Nodes.within(result.declaration());
      List<Node> given = Nodes.within(result.given());
      for (int index = 0; index < checked.size(); index++) {
        if (checked.get(index) instanceof Expression expression) {
          Place place = new Place(result, expression);
          inOrder.add(place);
          expression.span().host().ifPresent(position -> byHost.putIfAbsent(position, place));
          boolean repeated = byNode.containsKey(given.get(index));
          byNode.put(expression, Optional.of(place));
          byNode.put(given.get(index), repeated ? Optional.empty() : Optional.of(place));
        }
      }
    }
  }

  Optional<Point> at(Expression expression) {
    return byNode.getOrDefault(expression, Optional.empty()).flatMap(Place::point);
  }

  Optional<Point> atHost(Object position) {
    return Optional.ofNullable(byHost.get(position)).flatMap(Place::point);
  }

  /**
   * An expression comes before its parts, so the last span to hold the position is the smallest.
   */
  Optional<Point> at(String file, int line, int column) {
    Place found = null;
    for (Place place : inOrder) {
      Span span = place.expression().span();
      if (holds(span, line, column)
          && span.file().equals(file)
          && (found == null || !found.expression().span().equals(span))) {
        found = place;
      }
    }
    return Optional.ofNullable(found).flatMap(Place::point);
  }

  static boolean holds(Span span, int line, int column) {
    if (span.line() == line && span.column() >= column) {
      return span.column() == column;
    }
    return span.line() <= line
        && (line < span.endLine() || (line == span.endLine() && column < span.endColumn()));
  }
}
