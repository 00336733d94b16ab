/** The front door of TypeHL: parse or build a program, check it, and show the result. */
module io.typehl.api {
  requires transitive io.typehl.core;
  requires com.google.common;
  requires static org.immutables.value.annotations;
  requires static org.jspecify;

  provides io.typehl.core.registry.LibraryLoader with
      io.typehl.api.link.Libraries;

  exports io.typehl.api;
  exports io.typehl.api.dsl;
  exports io.typehl.api.imports;
  exports io.typehl.api.render;
  exports io.typehl.api.run;
  exports io.typehl.api.testing;
}
