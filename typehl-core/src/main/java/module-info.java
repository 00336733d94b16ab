/** The syntax tree of TypeHL, and the pure checker that gives a verdict on it. */
module io.typehl.core {
  requires com.google.common;
  requires static org.immutables.value.annotations;
  requires static org.jspecify;

  uses io.typehl.core.registry.LibraryLoader;
  uses io.typehl.core.registry.RegistryChecker;

  provides io.typehl.core.registry.RegistryChecker with
      io.typehl.core.check.Registries;

  exports io.typehl.core.ast;
  exports io.typehl.core.registry;
  exports io.typehl.core.report;
  exports io.typehl.core.elaboration to
      io.typehl.api;
  exports io.typehl.core.review to
      io.typehl.api;
  exports io.typehl.core.logic to
      io.typehl.api;
  exports io.typehl.core.certificate to
      io.typehl.api;
  exports io.typehl.core.check to
      io.typehl.api;
  exports io.typehl.core.value;
  exports io.typehl.core.interpreter to
      io.typehl.api;
  exports io.typehl.core.monitor to
      io.typehl.api;
  exports io.typehl.core.limit to
      io.typehl.api;
  exports io.typehl.core.text to
      io.typehl.api;
}
