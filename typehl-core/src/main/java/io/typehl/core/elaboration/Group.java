package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Lists;
import java.util.Comparator;
import java.util.List;

/**
 * Well-formed definitions: one that is on no cycle, or all those of one cycle.
 *
 * @param position where the first of them is declared
 */
public record Group(int position, List<Definition> definitions) {
  static Group of(List<Symbol> members) {
    members.sort(Comparator.comparingInt(symbol -> symbol.position));
    List<Definition> definitions = Lists.map(members, symbol -> requireNonNull(symbol.definition));
    return new Group(members.get(0).position, List.copyOf(definitions));
  }
}
