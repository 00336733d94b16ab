package io.typehl.api.certificate;

import static io.typehl.api.certificate.Document.resource;
import static io.typehl.api.certificate.Document.validate;
import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static io.typehl.core.report.DiagnosticCode.NOT_PROVED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CertificateTest {
  private Document document;

  @BeforeEach
  void exportTheSample() throws IOException {
    document = new Document(resource("sample.thl"));
  }

  private void assertRefused(String name, String reason) {
    String message = assertRejected(document.validate(), name, NOT_PROVED).message();
    assertTrue(message.contains(reason), message);
  }

  private void assertRefusedAsAWhole(String reason) {
    CheckResult result = document.validate();
    assertFalse(result.isVerified());
    assertTrue(result.programDiagnostics().toString().contains(reason), result::toString);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample", "choices"})
  void aCertificateValidatesItsProgramInAnyLayout(String name) throws IOException {
    document = new Document(resource(name + ".thl"));
    assertVerified(document.validate());
    assertEquals(TypeHL.check(TypeHL.parse(document.program)), document.validate());
    assertVerified(
        validate(
            document.program.replaceAll("//.*", "").replace(" ", "\n  "),
            document.json.toPrettyString()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample", "choices"})
  void aStoredFileOfVersionTwoStillValidates(String name) throws IOException {
    assertVerified(validate(resource(name + ".thl"), resource(name + ".json")));
  }

  @Test
  void aStoredFileOfVersionOneIsProvedAfreshAndSaysSo() throws IOException {
    CheckResult result = validate(resource("version-1.thl"), resource("version-1.json"));
    assertVerified(result);
    assertTrue(result.programDiagnostics().get(0).message().contains("proved afresh"));
    String wrong = resource("version-1.thl").replace("ens c : Ref(Int)", "ens c : Ref(Str)");
    assertFalse(validate(wrong, resource("version-1.json")).isVerified());
  }

  @Test
  void theFileIsTheSameOnAnyThreads() throws IOException {
    Program program = TypeHL.parse(resource("choices.thl"));
    StringBuilder alone = new StringBuilder();
    StringBuilder together = new StringBuilder();
    TypeHL.checker().withThreads(1).export(program, alone);
    TypeHL.checker().withThreads(4).export(program, together);
    assertEquals(alone.toString(), together.toString());
  }

  @Test
  void aCheckAndAValidationShowOneDerivationPastEachJoin() throws IOException {
    document = new Document(resource("choices.thl"));
    CheckResult checked = TypeHL.check(TypeHL.parse(document.program));
    for (DeclarationResult again : document.validate().declarations()) {
      assertEquals(
          checked.declaration(again.name()).derivation().map(CertificateTest::rules),
          again.derivation().map(CertificateTest::rules));
    }
  }

  private static String rules(Derivation step) {
    assertFalse(step.isStuck(), step::toString);
    return step.rule() + step.premises().stream().map(CertificateTest::rules).toList();
  }

  @Test
  void noOrderOrNumberingMatters() throws IOException {
    document = new Document(resource("choices.thl"));
    Random random = new Random(1);
    for (int round = 0; round < 5; round++) {
      for (JsonNode owner : document.json.findParents("nodes")) {
        ((ObjectNode) owner).remove(List.of("derivation", "states"));
        ArrayNode table = (ArrayNode) owner.get("nodes");
        List<Integer> numbers = new ArrayList<>(IntStream.range(0, table.size()).boxed().toList());
        Collections.shuffle(numbers, random);
        disorder(owner, numbers, random);
        List<JsonNode> rows = Lists.newArrayList(table);
        for (int old = 0; old < rows.size(); old++) {
          table.set(numbers.get(old), rows.get(old));
        }
        List.of("proofs", "lemmas", "arithmetic")
            .forEach(member -> shuffle(owner.path(member), random));
      }
      shuffle(document.json.get("declarations"), random);
      shuffle(document.json.get("facts"), random);
      assertVerified(document.validate());
    }
  }

  /** Renumbers the nodes, and shuffles the cases of each split and the members of each set. */
  private static void disorder(JsonNode value, List<Integer> numbers, Random random) {
    if (value instanceof ArrayNode items) {
      for (int i = 0; i < items.size(); i++) {
        if (items.get(i).isInt()) {
          items.set(i, IntNode.valueOf(numbers.get(items.get(i).asInt())));
        }
      }
      if (Set.of("cases", "set", "linear", "union").contains(items.path(0).asText())) {
        shuffle(items.get(items.size() - 1), random);
      }
    } else if (value.has("meaning")) {
      ((ObjectNode) value).put("meaning", numbers.get(value.get("meaning").asInt()));
    }
    value.forEach(part -> disorder(part, numbers, random));
  }

  private static void shuffle(JsonNode value, Random random) {
    if (value instanceof ArrayNode items) {
      List<JsonNode> all = Lists.newArrayList(items);
      Collections.shuffle(all, random);
      items.removeAll().addAll(all);
    }
  }

  @Test
  void whatIsNotUsedDoesNoHarm() {
    ObjectNode entry = document.entry("rest");
    entry.withArray("nodes").add("no node");
    entry
        .withArray("proofs")
        .add(entry.get("proofs").get(0).<ObjectNode>deepCopy().put("place", "99"));
    entry.withArray("lemmas").add(document.read("rest", "[(claim) [[absurd]]]"));
    for (JsonNode stored : entry.get("arithmetic").deepCopy()) {
      entry
          .withArray("arithmetic")
          .insertArray(0)
          .add(stored.get(0))
          .add(document.read("rest", "(by-sum [] [])"));
    }
    entry.put("derivation", "any words").putArray("states");
    assertVerified(document.validate());
  }

  @ParameterizedTest
  @CsvSource({"length, proofs", "both, proofs", "join, proofs", "half, arithmetic"})
  void nothingThatIsDroppedIsSearchedFor(String name, String member) throws IOException {
    document = new Document(resource("choices.thl"));
    document.entry(name).putArray(member);
    assertRefused(name, "is refused");
    assertVerified(document.validate(), "same");
  }

  @Test
  void theFactsOfADefinitionAreProvedFromTheFile() throws IOException {
    document = new Document(resource("choices.thl"));
    document.json.get("facts").forEach(facts -> ((ObjectNode) facts).putArray("arithmetic"));
    assertRefusedAsAWhole("is not proved");
    document.json.putArray("facts");
    assertRefused("counted", "is refused");
  }

  @Test
  void aDroppedStepIsRefused() {
    ((ArrayNode) document.entry("share").at("/proofs/0/choice")).remove(0);
    assertRefused("share", "is refused");
  }

  @Test
  void aProofOfAnotherDeclarationIsRefused() {
    document.entry("second").setAll(document.entry("share").deepCopy().put("name", "second"));
    assertRefused("second", "is refused");
  }

  @Test
  void aMisleadingVerdictMeaningOrAssumptionIsRefused() throws IOException {
    document =
        new Document("extern def far() : Int\ndef near() : Int = far()\ndef one() : Int = 1");
    document.entry("far").put("verdict", "verified");
    document.entry("near").putArray("assumptions");
    assertRefused("far", "its verdict");
    assertRefused("near", "its assumptions");
    CheckResult other = validate(document.program.replace("= 1", "= 2"), document.json);
    assertTrue(assertRejected(other, "one", NOT_PROVED).message().contains("another declaration"));
  }

  @Test
  void theCertificateOfAnotherProgramIsRefused() throws IOException {
    CheckResult added = validate(document.program + "def more() : Int = 1", document.json);
    assertTrue(assertRejected(added, "more", NOT_PROVED).message().contains("no entry"));
    assertFalse(
        validate(document.program.replaceAll("def share.*", ""), document.json).isVerified());
    document.json.set("program", new Document("data List(T) = Nil").json.get("program"));
    assertRefusedAsAWhole("not those of this program");
  }

  @Test
  void theRowsOfARegistryAreProvedAsInAnyCheck() throws IOException {
    String rows = resource("choices.thl").replaceAll("(?s)entails.*|def append[^\\n]*", "");
    Checker checker =
        TypeHL.checker()
            .withRegistry(PredicateRegistry.builder().declare(TypeHL.parse(rows)).build());
    Program program =
        TypeHL.parse(
            "entails e[a, b, n]: a |-> Seg(b, n) * b |-> Seg(a, n) |- a |-> Seg(a, n + n)");
    StringBuilder certificate = new StringBuilder();
    assertVerified(checker.export(program, certificate));
    assertVerified(checker.validate(program, certificate.toString()));
  }

  @Test
  void whatIsNoCertificateIsAResult() {
    String future = document.json.toString().replace("\"version\":2", "\"version\":3");
    assertTrue(validate(document.program, future).toString().contains("it has version 3"));
    for (String text : List.of("", "[]", "{}", "[".repeat(100_000), document.program)) {
      assertEquals(NOT_PROVED, validate(document.program, text).programDiagnostics().get(0).code());
    }
  }
}
