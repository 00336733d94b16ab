package io.typehl.examples.releases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.api.json.JsonReader;
import io.typehl.api.render.Report;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The certificates and reports that release 0.1.0 wrote. */
class StoredFilesTest {
  private static final Path FOLDER = Path.of("src/test/releases/0.1.0");
  private static final String CERTIFICATE = ".certificate.json.gz";

  /** The members that explain a diagnostic to people, whose content may change. */
  private static final Set<String> WORDING =
      Set.of("message", "notes", "labels", "help", "counterexample");

  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files
          .map(file -> FOLDER.relativize(file).toString())
          .filter(file -> file.endsWith(CERTIFICATE))
          .map(file -> file.replace(CERTIFICATE, ""))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void aCertificateValidatesToTheVerdictsThatItHolds(String name)
      throws IOException, ParseException {
    String certificate = unpack(name + CERTIFICATE);
    List<String> stored = new ArrayList<>();
    for (Object each : (List<?>) ((Map<?, ?>) JsonReader.read(certificate)).get("declarations")) {
      Map<?, ?> entry = (Map<?, ?>) each;
      stored.add(entry.get("name") + " " + entry.get("verdict"));
    }
    CheckResult result =
        checker(name).validate(TypeHL.read(FOLDER.resolve(name + ".thl")), certificate);
    assertEquals(
        stored,
        result.declarations().stream()
            .map(each -> each.name() + " " + each.verdict().text())
            .toList(),
        result::toString);
  }

  @ParameterizedTest
  @MethodSource("names")
  void aReportKeepsItsMembersVerdictsCodesAndPlaces(String name)
      throws IOException, ParseException {
    Path program = FOLDER.resolve(name + ".thl");
    StringBuilder text = new StringBuilder();
    Report report = Report.json(text);
    report.add(program.toString(), checker(name).check(TypeHL.read(program)));
    report.finish();
    Object stored = JsonReader.read(unpack(name + ".report.json.gz"));
    Object fresh = JsonReader.read(text.toString().replace(FOLDER + "/", ""));

    assertKeeps(stored, fresh, name);
    Set<String> lost = members(stored, "");
    lost.removeAll(members(fresh, ""));
    assertEquals(Set.of(), lost);
  }

  private static void assertKeeps(Object stored, Object fresh, String place) {
    if (stored instanceof Map<?, ?> members) {
      Map<?, ?> now = assertInstanceOf(Map.class, fresh, place);
      String owner = members.containsKey("name") ? place + "/" + members.get("name") : place;
      members.forEach(
          (name, value) -> {
            if (!WORDING.contains(name)) {
              assertTrue(now.containsKey(name), owner + " lacks " + name);
              assertKeeps(value, now.get(name), owner + "/" + name);
            }
          });
    } else if (stored instanceof List<?> items) {
      List<?> all = assertInstanceOf(List.class, fresh, place);
      List<?> now = all.stream().filter(item -> !isLaterWarning(item)).toList();
      assertEquals(items.size(), now.size(), () -> place + " was " + items + " and is " + now);
      for (int i = 0; i < items.size(); i++) {
        assertKeeps(items.get(i), now.get(i), place);
      }
    } else {
      assertEquals(stored, fresh, place);
    }
  }

  /** Whether it is a warning of a kind that the release did not have. */
  private static boolean isLaterWarning(Object item) {
    return item instanceof Map<?, ?> diagnostic
        && "warning".equals(diagnostic.get("severity"))
        && "dead-code".equals(diagnostic.get("code"));
  }

  /** Returns the path of each member that occurs anywhere in a document. */
  private static Set<String> members(Object value, String path) {
    Set<String> paths = new TreeSet<>(Set.of(path));
    if (value instanceof Map<?, ?> members) {
      members.forEach((name, member) -> paths.addAll(members(member, path + "/" + name)));
    } else if (value instanceof List<?> items) {
      items.forEach(item -> paths.addAll(members(item, path)));
    }
    return paths;
  }

  private static Checker checker(String name) throws IOException {
    Path declarations = FOLDER.resolve(name).resolveSibling("declarations.thl");
    return Files.exists(declarations)
        ? TypeHL.checker()
            .withRegistry(
                PredicateRegistry.builder()
                    .opaque("Port")
                    .opaqueOwning("Socket")
                    .declare(TypeHL.read(declarations))
                    .build())
        : TypeHL.checker();
  }

  private static String unpack(String file) throws IOException {
    try (InputStream bytes = new GZIPInputStream(Files.newInputStream(FOLDER.resolve(file)))) {
      return new String(bytes.readAllBytes(), UTF_8);
    }
  }
}
