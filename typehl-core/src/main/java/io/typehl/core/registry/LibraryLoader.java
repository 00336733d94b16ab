package io.typehl.core.registry;

import io.typehl.core.ast.Program;

/**
 * How a registry loads what its declarations import, which the API module provides as a service. A
 * host has no need to call or implement it.
 */
public interface LibraryLoader {
  /** Returns the program with the declarations of its imports before those that need them. */
  Program load(Program program);
}
