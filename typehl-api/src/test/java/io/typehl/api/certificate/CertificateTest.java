package io.typehl.api.certificate;

import static com.google.common.io.Resources.getResource;
import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static io.typehl.core.report.DiagnosticCode.NOT_PROVED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.Resources;
import io.typehl.api.TypeHL;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DiagnosticCode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  private ObjectNode entry(String name) {
    for (JsonNode entry : certificate.get("declarations")) {
      if (entry.get("name").asText().equals(name)) {
        return (ObjectNode) entry;
      }
    }
    throw new AssertionError(name);
  }

  private ObjectNode node(String declaration, String form) {
    for (JsonNode node : entry(declaration).get("nodes")) {
      if (node.get("is").asText().equals(form)) {
        return (ObjectNode) node;
      }
    }
    throw new AssertionError(form);
  }

  private void assertRefused(String name, String reason) {
    CheckResult result = validate(program, certificate);
    String message = assertRejected(result, name, NOT_PROVED).message();
    assertTrue(message.contains(reason), message);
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
  void aDroppedPremiseIsRefused() {
    ((ArrayNode) entry("second").at("/derivation/premises/0/premises")).remove(0);
    assertRefused("second", "`/derivation/premises/0/premises` is not what its proof gives");
    assertVerified(validate(program, certificate), "rest");
  }

  @Test
  void aDroppedProofOrStepIsRefused() {
    node("second", "Certificate").withArray("proofs").remove(0);
    node("share", "Proof").withArray("steps").remove(0);
    assertRefused("second", "refused");
    assertRefused("share", "refused");
  }

  @Test
  void aSwappedStateIsRefused() {
    ((ObjectNode) entry("share").at("/derivation/premises/0")).put("before", 0);
    assertRefused("share", "/before` is not");
    ((ObjectNode) entry("rest").at("/states/1")).withArray("added").add("n == 7");
    assertRefused("rest", "/states/1/added` is not");
  }

  @Test
  void aChangedInstantiationIsRefusedByTheRules() {
    entry("number").get("nodes").findParents("name").stream()
        .filter(node -> node.get("name").asText().equals("Int"))
        .forEach(node -> ((ObjectNode) node).put("name", "Never"));
    assertRefused("number", "the certificate is refused");
  }

  @Test
  void aHiddenAssumptionIsRefused() throws IOException {
    program = "extern def far() : Int\ndef near() : Int = far()";
    certificate = JACKSON.readTree(export(program));
    entry("near").putArray("assumptions");
    assertRefused("near", "/assumptions");
  }

  @Test
  void theCertificateOfAnotherProgramIsRefused() {
    CheckResult added = validate(program + "def more() : Int = 1", certificate);
    assertTrue(assertRejected(added, "more", NOT_PROVED).message().contains("no entry"));
    assertFalse(validate(program.replaceAll("def share.*", ""), certificate).isVerified());
    program = program.replace("List(Int, 1) =", "List(Int, 2) =");
    assertRefused("second", "refused");
  }

  @Test
  void aProofOfAnotherDeclarationIsRefused() {
    entry("second").setAll(entry("share").deepCopy().put("name", "second"));
    assertRefused("second", "refused");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'is':'java.io.File','path':'x'} | unknown form",
        "{'is':'Step.Gap','more':1} | unknown form",
        "{'is':'Complement','negated':0} | no earlier node",
        "{'is':'Step.Decide','goal':9999999999} | not well formed",
        "{'is':'Step.Gap'},{'is':'Complement','negated':0} | wrong sort",
        "{'is':'ConstructorName','name':'Cons','arity':3} | does not declare",
        "{'is':'Basic','name':'_'},{'is':'Step.Choose','placeholder':0,'choice':0} | not well formed",
        "{'is':'Term.Variable','id':0,'name':'c'},{'is':'Formula.All','parts':[]},"
            + "{'is':'Such','variable':0,'condition':1} | not well formed",
      })
  void aForgedNodeIsRefused(String nodes, String reason) throws IOException {
    entry("share").set("nodes", JACKSON.readTree("[" + nodes.replace('\'', '"') + "]"));
    assertRefused("share", reason);
  }

  @Test
  void aFewNodesCannotStandForAHugeFormula() {
    ArrayNode nodes = entry("share").putArray("nodes");
    nodes.addObject().put("is", "Formula.All").putArray("parts");
    for (int i = 0; i < 100; i++) {
      nodes.addObject().put("is", "Formula.All").putArray("parts").add(i).add(i);
    }
    assertRefused("share", "too large");
  }

  @Test
  void whatIsNoCertificateIsAResult() {
    String future = certificate.toString().replace("\"version\":1", "\"version\":2");
    assertTrue(validate(program, future).toString().contains("it has version 2"));
    for (String text : List.of("", "[]", "{}", "[".repeat(100_000), program)) {
      assertEquals(NOT_PROVED, validate(program, text).programDiagnostics().get(0).code());
    }
  }

  @Test
  void noChangedNumberProvesAWrongProgramOrBreaksTheValidator() {
    String wrong = program.replace("req n >= 0", "req n >= -1");
    String text = certificate.toString();
    List<MatchResult> numbers = new ArrayList<>();
    Pattern.compile("\"nodes\":.*?]}]}")
        .matcher(text)
        .results()
        .forEach(
            table ->
                Pattern.compile("(?<=[:,\\[])-?\\d+")
                    .matcher(text)
                    .region(table.start(), table.end())
                    .useTransparentBounds(true)
                    .results()
                    .forEach(numbers::add));
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      MatchResult number = numbers.get(random.nextInt(numbers.size()));
      String forged =
          text.substring(0, number.start())
              + (random.nextInt(8) - 1)
              + text.substring(number.end());
      CheckResult result = validate(wrong, forged);
      assertRejected(result, "rest", NOT_PROVED);
      assertTrue(result.diagnostics().stream().noneMatch(d -> d.code() == DiagnosticCode.INTERNAL));
    }
  }
}
