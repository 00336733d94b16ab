package io.typehl.examples.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.typehl.api.TypeHL;
import io.typehl.examples.host.contracts.Contracts;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.report.Baseline;
import io.typehl.examples.host.report.Results;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import javax.tools.ToolProvider;

/** Runs the host on Java source that is given as text. */
final class Sources {
  private Sources() {}

  static Results check(Path file, boolean singleThreaded) throws IOException {
    try (Compilation compilation = new Compilation(List.of(file), UTF_8, List.of())) {
      assertEquals(List.of(), compilation.errors());
      return check(compilation, singleThreaded, JavaHost.STEPS);
    }
  }

  static Results check(Compilation compilation, boolean singleThreaded, long steps)
      throws IOException {
    JavaHost host =
        new JavaHost(
            TypeHL.checker().withStepLimit(steps),
            EnumSet.allOf(Kind.class),
            Contracts.read(List.of()),
            new Baseline(),
            singleThreaded);
    return host.check(compilation.task(), compilation.classes(), null, (done, total) -> {});
  }

  /** Compiles a file into its own folder, and returns a loader for that. */
  static URLClassLoader compile(Path file) throws IOException {
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-nowarn", "-encoding", "UTF-8", file.toString()));
    return new URLClassLoader(new URL[] {requireNonNull(file.getParent()).toUri().toURL()}, null);
  }
}
