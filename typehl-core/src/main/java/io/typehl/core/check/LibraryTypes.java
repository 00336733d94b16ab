package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.registry.PredicateRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The definitions of bundled types, with their facts proved, for checks to share. An entry depends
 * only on the types that it is made of. It is safe to share between threads.
 */
public final class LibraryTypes {
  private static final int MOST_ENTRIES = 256;

  private final Map<List<Span>, Prelude> known = new ConcurrentHashMap<>();

  /** Returns the check of some types alone, or null if they have no facts to share. */
  @Nullable Prelude of(List<Declaration> types, Host host) {
    boolean indexed = false;
    List<Span> key = new ArrayList<>();
    for (Declaration type : types) {
      key.add(type.span());
      indexed |= type.kind() == Declaration.Kind.PRED;
    }
    Prelude prelude = indexed ? known.get(key) : null;
    if (indexed && prelude == null && known.size() < MOST_ENTRIES) {
      prelude =
          Prelude.of(
              Driver.check(
                  Program.of(types), PredicateRegistry.empty(), new Aside(host, true), null));
      if (prelude != null) {
        known.put(key, prelude);
      }
    }
    return prelude;
  }
}
