package io.typehl.api.certificate;

import static com.google.common.io.Resources.getResource;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static io.typehl.core.report.DiagnosticCode.NOT_PROVED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.io.Resources;
import io.typehl.api.TypeHL;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CertificateTest {
  private static final ObjectMapper JACKSON = new ObjectMapper();

  private String program;
  private JsonNode certificate;

  private static String resource(String name) throws IOException {
    return Resources.toString(getResource(CertificateTest.class, name), UTF_8);
  }

  private static String export(String text) throws IOException {
    StringBuilder out = new StringBuilder();
    assertVerified(TypeHL.checker().export(TypeHL.parse(text), out));
    return out.toString();
  }

  private static CheckResult validate(String text, Object stored) {
    return TypeHL.checker().validate(TypeHL.parse(text), stored.toString());
  }

  @BeforeEach
  void exportTheSample() throws IOException {
    program = resource("sample.thl");
    certificate = JACKSON.readTree(export(program));
  }

  @Test
  void aCertificateValidatesItsProgramInAnyLayout() {
    assertEquals(TypeHL.check(TypeHL.parse(program)), validate(program, certificate));
    assertVerified(validate(program.replace(" ", "\n  "), certificate.toPrettyString()));
  }

  @Test
  void theFileIsTheSameOnAnyThreads() throws IOException {
    StringBuilder alone = new StringBuilder();
    TypeHL.checker().withThreads(1).export(TypeHL.parse(program), alone);
    assertEquals(export(program), alone.toString());
  }

  @Test
  void aStoredFileOfVersionOneStillValidates() throws IOException {
    assertVerified(validate(resource("version-1.thl"), resource("version-1.json")));
  }

  @Test
  void whatIsNoCertificateIsAResult() {
    String future = certificate.toString().replace("\"version\":1", "\"version\":2");
    assertTrue(validate(program, future).toString().contains("it has version 2"));
    for (String text : List.of("", "[]", "{}", "[".repeat(100_000), program)) {
      assertEquals(NOT_PROVED, validate(program, text).programDiagnostics().get(0).code());
    }
  }
}
