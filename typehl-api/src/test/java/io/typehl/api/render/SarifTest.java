package io.typehl.api.render;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.typehl.api.TypeHL;
import io.typehl.core.report.DiagnosticCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What SARIF 2.1.0 and its readers ask for beyond the schema. */
class SarifTest {
  private static final String WRONG = "def f() : Str = 1";

  /** Returns the run that logs one text under each of some names. */
  private static JsonNode run(String text, String... names) throws IOException {
    StringBuilder log = new StringBuilder();
    Report report = Report.sarif(log);
    for (String name : names) {
      report.add(name, TypeHL.check(TypeHL.parse(name, text)));
    }
    report.finish();
    return new ObjectMapper().readTree(log.toString()).at("/runs/0");
  }

  private static String uri(String name) throws IOException {
    return run(WRONG, name).findValue("uri").asText();
  }

  private static List<String> fingerprints(String text) throws IOException {
    return run(text, "a.thl").findValuesAsText("primaryLocationLineHash");
  }

  @Test
  void bracesAreDoubled() throws IOException {
    String message = run("def f() : Int = \"{0}\"", "a.thl").at("/results/0/message/text").asText();
    assertTrue(message.contains("\"{{0}}\""), message);
  }

  @Test
  void aUriHasNoDotSegmentsAndEncodesTheNameAsItIs() throws IOException {
    assertEquals("b/a.thl", uri("./b/c/.././a.thl"));
    assertEquals("a%09%1B%E2%80%8D.thl", uri("a\t\033\u200D.thl"));
    Path home = Path.of("").toRealPath();
    assertEquals(home.resolveSibling("a b.thl").toUri().toString(), uri("../a b.thl"));
    assertEquals("a.thl", uri("../" + home.getFileName() + "/a.thl"));
  }

  @Test
  void dotsAfterALinkLeadWhereTheFileSystemLeads(@TempDir Path folder) throws IOException {
    Path inner = Files.createDirectories(folder.resolve("outer/inner"));
    Path file = Files.createFile(inner.resolveSibling("a.thl"));
    Files.createSymbolicLink(folder.resolve("link"), inner);
    assertEquals(file.toRealPath().toUri().toString(), uri(folder + "/link/../a.thl"));
  }

  @Test
  void anErrorIsLoggedOnceHoweverItsFileIsSpelt() throws IOException {
    String absolute = Path.of("lib.thl").toAbsolutePath().toString();
    assertEquals(1, run(WRONG, "./lib.thl", "lib.thl", absolute).get("results").size());
    assertEquals(2, run(WRONG, "lib.thl", "other/lib.thl").get("results").size());
  }

  @Test
  void aBundledLibraryIsNoPlace() throws IOException {
    JsonNode call = run("import \"std:list\"\ndef f() = list_take(Nil, 1)", "a.thl");
    assertEquals(List.of("a.thl"), call.findValuesAsText("uri").stream().distinct().toList());
    assertTrue(call.findValue("relatedLocations").toString().contains("(std:list:"));

    JsonNode clash = run("\ndata Option(T) = Maybe\nimport \"std:list\"", "a.thl").get("results");
    assertEquals(2, clash.at("/0/locations/0/physicalLocation/region/startLine").asInt());
    for (JsonNode result : clash) {
      JsonNode place = result.at("/locations/0/physicalLocation");
      assertEquals("a.thl", place.at("/artifactLocation/uri").asText());
      assertTrue(place.at("/region/startLine").asInt() >= 2);
    }
  }

  @Test
  void aTextThatIsNoFileHasNoUri() throws IOException {
    JsonNode run = run(WRONG, "<stdin>");
    assertEquals(List.of(), run.findValues("uri"));
    int index = run.findValue("index").asInt();
    assertEquals("<stdin>", run.get("artifacts").get(index).at("/description/text").asText());
  }

  @Test
  void linesEndAsTheParserSeesThem() throws IOException {
    JsonNode run = run("\r\n\r" + WRONG, "a.thl");
    assertEquals("[\"\\r\\n\",\"\\n\",\"\\r\"]", run.get("newlineSequences").toString());
    assertEquals(3, run.findValue("startLine").asInt());
    assertTrue(run.at("/invocations/0/executionSuccessful").asBoolean());
  }

  @Test
  void aFingerprintOutlivesMovingAndTellsFindingsApart() throws IOException {
    assertEquals(fingerprints(WRONG), fingerprints("def g() = 2\n\ndef f() : Str =\n  1"));
    assertNotEquals(fingerprints(WRONG), fingerprints("def f() : Str = 2"));
    assertEquals(
        2, fingerprints("def f(a) = if a is Int then abrt else abrt").stream().distinct().count());
  }

  @Test
  void everyRuleIsDescribed() throws IOException {
    JsonNode rules = run(WRONG).at("/tool/driver/rules");
    assertEquals(DiagnosticCode.values().length, rules.size());
    for (JsonNode rule : rules) {
      for (String part : List.of("shortDescription", "fullDescription", "help")) {
        assertFalse(rule.path(part).path("text").asText().isEmpty(), rule::toString);
      }
    }
  }
}
