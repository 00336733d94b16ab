package io.typehl.api.render;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.typehl.api.TypeHL;
import io.typehl.api.imports.ImportResolver;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final ObjectMapper JACKSON = new ObjectMapper();
  private static final String PATH = "my dir/名:1.thl";
  private static final CheckResult WRONG =
      TypeHL.checker()
          .withImports(ImportResolver.of(Map.of("lib.thl", "extern def log(s : Str) : Unit")))
          .check(
              TypeHL.parse(
                  PATH,
                  """
                  import "lib.thl"
                  def hello(x : ?Any) : Unit = log(x as? Str)
                  def wrong() = log(1)
                  def broken( = "\033"
                  """));
  private static final CheckResult RIGHT = TypeHL.check(TypeHL.parse("def one() : Int = 1"));

  private static String write(Function<Appendable, Report> format) throws IOException {
    StringBuilder out = new StringBuilder();
    Report report = format.apply(out);
    report.add(PATH, WRONG);
    report.add("right.thl", RIGHT);
    report.finish();
    return out.toString();
  }

  @Test
  void textEndsWithWhatTheVerdictsRestOn() throws IOException {
    String text = write(out -> Report.text(out, Style.PLAIN));
    assertTrue(text.startsWith("error[precondition]"), text);
    assertTrue(
        text.endsWith(
            """
              assumes: extern log
              casts at run time: my dir/名:1.thl:2:34
            right.thl: verified (1 verified)
            1 of 2 files verified
            """),
        text);
  }

  @Test
  void jsonKeepsImportedDeclarationsApart() throws IOException {
    JsonNode files = JACKSON.readTree(write(Report::json)).get("files");
    JsonNode file = files.get(0);
    assertEquals(PATH, file.get("path").asText());
    assertFalse(file.get("verified").asBoolean());
    assertTrue(files.at("/1/verified").asBoolean());
    assertEquals(List.of("assumed"), file.get("imported").findValuesAsText("verdict"));
    assertEquals("log", file.at("/declarations/1/assumptions/0/name").asText());
    assertEquals("x as? Str", file.at("/declarations/1/casts/0/text").asText());
    JsonNode wrong = file.at("/declarations/2");
    assertEquals("def", wrong.get("kind").asText());
    assertEquals(3, wrong.get("line").asInt());
    assertEquals("rejected", wrong.get("verdict").asText());
    assertEquals("error", wrong.at("/diagnostics/0/severity").asText());
    assertEquals("precondition", wrong.at("/diagnostics/0/code").asText());
  }

  @Test
  void sarifMeetsItsSchema() throws IOException {
    Schema schema;
    try (InputStream text = getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
      schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(text);
    }
    String log = write(Report::sarif);
    assertEquals(List.of(), errors(schema, log));
    assertFalse(errors(schema, log.replace("\"error\"", "\"fatal\"")).isEmpty());
    JsonNode first = JACKSON.readTree(log).at("/runs/0/results/0");
    assertEquals("precondition", first.get("ruleId").asText());
    JsonNode place = first.at("/locations/0/physicalLocation");
    assertEquals("my%20dir/%E5%90%8D%3A1.thl", place.at("/artifactLocation/uri").asText());
    assertEquals(3, place.at("/region/startLine").asInt());

    StringBuilder unusual = new StringBuilder();
    Report report = Report.sarif(unusual);
    report.addUnreadable("gone.thl", "cannot read gone.thl");
    report.add(
        "<text>", TypeHL.check(TypeHL.parse("import \"std:list\" def f() = list_length(1)")));
    report.finish();
    assertEquals(List.of(), errors(schema, unusual.toString()));

    StringBuilder empty = new StringBuilder();
    Report.sarif(empty).finish();
    assertEquals(List.of(), errors(schema, empty.toString()));
  }

  private static List<?> errors(Schema schema, String log) {
    return schema.validate(
        log,
        InputFormat.JSON,
        context -> context.executionConfig(config -> config.formatAssertionsEnabled(true)));
  }
}
