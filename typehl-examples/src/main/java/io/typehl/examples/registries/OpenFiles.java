package io.typehl.examples.registries;

import io.typehl.api.TypeHL;
import io.typehl.core.registry.PredicateRegistry;

/** Files that must be closed exactly once, on every path. */
public final class OpenFiles {
  private OpenFiles() {}

  /** Returns the resource {@code Open}, and the functions that make, borrow and release it. */
  public static PredicateRegistry registry() {
    return PredicateRegistry.builder()
        .resource("Open")
        .declare(
            TypeHL.parse(
                """
                exception ReadFailed
                extern def open_file(path: Str) ens[f] f |-> Open
                extern def read_line(f): Str | ReadFailed req f |-> Open ens f |-> Open
                extern def close_file(f): Unit req f |-> Open
                """))
        .help("Open", "call `close_file` exactly once on each path, best in a `finally`")
        .build();
  }
}
