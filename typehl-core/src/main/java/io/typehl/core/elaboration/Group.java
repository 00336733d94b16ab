package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Definition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Well-formed definitions: one that is on no cycle, or all those of one cycle.
 *
 * @param position where the first of them is declared
 */
public record Group(int position, List<Definition> definitions) {
  static Group of(List<Symbol> members) {
    Collections.sort(members);
    List<Definition> definitions = new ArrayList<>();
    for (Symbol symbol : members) {
      definitions.add(requireNonNull(symbol.definition));
    }
    return new Group(members.get(0).position, List.copyOf(definitions));
  }
}
