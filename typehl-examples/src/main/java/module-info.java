/** The command line and example programs, which see only what the library exports. */
module io.typehl.examples {
  requires io.typehl.api;
  requires com.google.common;
  requires static org.jspecify;
}
