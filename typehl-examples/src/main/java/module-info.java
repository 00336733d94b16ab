/** The command line and example programs, which see only what the library exports. */
module io.typehl.examples {
  requires io.typehl.api;
  requires com.google.common;
  requires org.apache.commons.cli;
  requires jdk.compiler;
  requires static org.jspecify;

  provides com.sun.source.util.Plugin with
      io.typehl.examples.host.JavacPlugin;
}
