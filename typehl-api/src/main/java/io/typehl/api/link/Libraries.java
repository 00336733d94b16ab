package io.typehl.api.link;

import io.typehl.api.imports.ImportResolver;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.LibraryLoader;

/** Loads the bundled libraries and the files that a registry imports. */
public final class Libraries implements LibraryLoader {
  @Override
  public Program load(Program program) {
    return Linker.link(program, ImportResolver.files());
  }
}
