package io.typehl.core.kernel.program;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a body may touch beyond the fields that it owns or allocates.
 *
 * @param foreign its first read, write or unknown call that may touch another field
 * @param calls its calls of defined functions
 */
public record Effects(@Nullable Code foreign, List<Call> calls) {
  static final Effects NONE = new Effects(null, List.of());

  /** A call that uses one case of a defined function, in a side of {@code par} or not. */
  public record Call(Global callee, int index, Code site, boolean parallel) {
    Use use(Use.Kind kind, Path path) {
      return new Use(kind, path, site, callee, index, List.of());
    }
  }

  /** Adds the uses of a body whose own cells are those made since its entry. */
  Effects plus(List<Use> uses, Path entry) {
    Code first = foreign;
    List<Call> all = new ArrayList<>(calls);
    for (Use use : uses) {
      first = first == null && use.isForeign(entry) ? use.site() : first;
      if (use.isCall()) {
        all.add(use.call());
      }
    }
    return new Effects(first, all);
  }
}
