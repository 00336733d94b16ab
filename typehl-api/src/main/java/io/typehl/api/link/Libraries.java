package io.typehl.api.link;

import io.typehl.api.imports.ImportResolver;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.LibraryLoader;
import java.util.Iterator;

/** Loads the bundled libraries and the files that a registry imports. */
public final class Libraries implements LibraryLoader {
  /** The declarations of all the bundled libraries, which are parsed when they are first wanted. */
  public static final Iterable<Declaration> BUNDLED =
      new Iterable<>() {
        @Override
        public Iterator<Declaration> iterator() {
          return Bundled.declarations().iterator();
        }
      };

  @Override
  public Program load(Program program) {
    return Linker.link(program, ImportResolver.files());
  }
}
