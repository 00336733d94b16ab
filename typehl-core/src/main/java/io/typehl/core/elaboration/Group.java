package io.typehl.core.elaboration;

import io.typehl.core.logic.Definition;
import java.util.List;

/**
 * Well-formed definitions: one that is on no cycle, or all those of one cycle.
 *
 * @param position where the first of them is declared
 */
public record Group(int position, List<Definition> definitions) {
  /** Whether an induction may show more of its instances than their shapes say. */
  public boolean mayHaveFacts() {
    for (Definition definition : definitions) {
      if (definition.body() != null
          && (definition.isOwning() || !definition.valueParameters().isEmpty())) {
        return true;
      }
    }
    return false;
  }
}
