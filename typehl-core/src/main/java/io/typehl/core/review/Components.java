package io.typehl.core.review;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Finds the cycles of a graph, by Tarjan's algorithm, without using the call stack. */
public final class Components {
  private Components() {}

  private record Visit<T>(T node, int number, Iterator<T> successors) {}

  /**
   * Returns the strongly connected components, each after all that it has an edge to. An edge to a
   * node that is not a key of the graph is ignored.
   */
  public static <T> List<List<T>> of(Map<T, ? extends Iterable<T>> graph) {
    List<List<T>> components = new ArrayList<>();
    Map<T, Integer> numbers = new HashMap<>();
    int[] lowest = new int[graph.size()];
    List<T> open = new ArrayList<>();
    ArrayDeque<Visit<T>> visits = new ArrayDeque<>();
    for (T root : graph.keySet()) {
      T next = numbers.containsKey(root) ? null : root;
      while (next != null || !visits.isEmpty()) {
        if (next != null) {
          int number = numbers.size();
          numbers.put(next, number);
          lowest[number] = number;
          open.add(next);
          visits.push(new Visit<>(next, number, requireNonNull(graph.get(next)).iterator()));
          next = null;
        }
        Visit<T> visit = visits.element();
        int own = visit.number();
        if (visit.successors().hasNext()) {
          T successor = visit.successors().next();
          Integer number = numbers.get(successor);
          if (number != null) {
            lowest[own] = Math.min(lowest[own], lowest[number]);
          } else if (graph.containsKey(successor)) {
            next = successor;
          }
          continue;
        }
        visits.pop();
        if (lowest[own] == own) {
          List<T> members = open.subList(open.lastIndexOf(visit.node()), open.size());
          for (T member : members) {
            lowest[requireNonNull(numbers.get(member))] = Integer.MAX_VALUE;
          }
          components.add(new ArrayList<>(members));
          members.clear();
        } else {
          int parent = visits.element().number();
          lowest[parent] = Math.min(lowest[parent], lowest[own]);
        }
      }
    }
    return components;
  }
}
