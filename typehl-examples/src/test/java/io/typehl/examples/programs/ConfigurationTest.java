package io.typehl.examples.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.typehl.api.TypeHL;
import io.typehl.api.run.Runner;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the configuration example, with its two {@code extern} functions bound to Java. */
class ConfigurationTest {
  private static Runner runner;

  @BeforeAll
  static void check() throws IOException {
    runner =
        Runner.of(TypeHL.check(TypeHL.read(Path.of("programs", "configuration", "main.thl"))))
            .withExtern("trim", arguments -> Outcome.returned(Value.of(text(arguments, 0).strip())))
            .withExtern(
                "split",
                arguments ->
                    Outcome.returned(
                        texts(text(arguments, 0).split(Pattern.quote(text(arguments, 1)), -1))));
  }

  @Test
  void fillsInDefaultsAndPrefersTheEarlierSource() {
    String expected =
        """
        warning: log.level is not a level: loud
        first request goes to a:81
        server.address = localhost:9000
        server.workers = 1 to 4
        server.timeout = 5000
        upstreams = a:81, b:80
        log.level = info
        log.colour = no""";
    assertEquals(Outcome.returned(Value.of(expected)), runner.call("example"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nonsense                 | line 1 has no `=`: nonsense
          server.host =            | server.host is required
          server.port = 0          | server.port must be from 1 to 65535
          server.workers.most = 1  | server.workers.most must be from 2 to 256
          server.timeout = 3 weeks | server.timeout has an unknown unit: weeks
          upstreams = ,            | upstreams must name a server
          upstreams = a:http       | upstreams is not a number: http
          """)
  void namesWhatIsWrong(String override, String error) {
    Value sources = texts(override, "server.host = h\nserver.workers.least = 2\nupstreams = u");
    assertEquals(Outcome.returned(Value.of("error: " + error)), runner.call("report", sources));
  }

  private static String text(List<Value> arguments, int index) {
    return ((Value.Str) arguments.get(index)).value();
  }

  private static Value texts(String... texts) {
    return Lists.of(runner, Stream.of(texts).map(Value::of).toList());
  }
}
