package io.typehl.api.certificate;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static io.typehl.core.report.DiagnosticCode.NOT_PROVED;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.typehl.core.report.DiagnosticCode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Certificates that no export wrote. Each reaches the rule or the limit that refuses it. */
class ForgeryTest {
  private static final String F = value("f");
  private static final String ANY = "(basic Any)";
  private static final String T = "(parameter T 0 false (basic Any) [])";
  private static final String NOT_ADMITTED = "not in scope, well-formed and stable enough";

  /** A true claim, by which a proof may bring in a type of its choice. */
  private static final String SAME =
      "(claim [%s (variable g 0)] %2$s %2$s false)"
          .formatted(T, "(is (variable g 0) (arrow [(basic Any)] " + T + " []))");

  private static String value(String name) {
    return "(symbolic (made " + name + " (none)) 0)";
  }

  private static void assertRefused(Document document, String name, String reason) {
    String message = assertRejected(document.validate(), name, NOT_PROVED).message();
    assertTrue(message.contains(reason), message);
  }

  private static Document instantiating(String program, String witness) throws IOException {
    Document document = new Document(program);
    String goal = "(is " + value("g") + " (arrow [(basic Any)] " + value("T") + " []))";
    document
        .entry("cast")
        .withArray("lemmas")
        .add(document.read("cast", "[" + SAME + " [[decide " + goal + "]]]"));
    document.forge(
        "cast",
        "claim",
        "",
        "[]",
        "[[apply [derived %s] [%s (singleton %s)]]]".formatted(SAME, witness, F));
    return document;
  }

  @Test
  void aTermBinderHidesNoTypeVariable() throws IOException {
    String program =
        "type Id = (fun [T](x : T) : T)\ntype K(A) = (Any -> A)\nlemma cast[f]: f : Id |- f : K(Never)";
    String hiding = "(such (variable T 0) (is (variable T 0) " + T + "))";
    assertRefused(instantiating(program, hiding), "cast", NOT_ADMITTED);
    assertRefused(instantiating(program, ANY), "cast", "goals left");
  }

  @Test
  void anOperatorIsNeitherGroundNorASet() throws IOException {
    String program = "entails cast[m, k, f]: f : (Any -> k) |- f : (Any -> m)";
    String k = "(singleton " + value("k") + ")";
    assertRefused(instantiating(program, "(operator " + T + " " + k + ")"), "cast", NOT_ADMITTED);
    assertRefused(instantiating(program, k), "cast", "goals left");
  }

  /** The case of an arrow is no case of the function that the callee later turns out to be. */
  @Test
  void aCalleeThatIsLearntAfterTheCallIsUnknownToTheCheckForRaces() throws IOException {
    Document document =
        new Document(
            """
        def g(b: Int, c: Ref(Int)) case { b == 0 => ens true, b != 0 => ens true } =
          if b == 0 then () else c := 1
        def h(f: (Int, Ref(Int)) -> Any, x, c: Ref(Int)) req f == g && x == 1 || f == g && x == 2 = f(x, c)
        def main(c: Ref(Int)) = par { h(g, 2, c), h(g, 2, c) }
        """);
    String ref = "(construct (constructor Ref [true] false) [(basic Int)])";
    String arrow =
        """
        (signature [(variable argument 0) (variable argument 1)] (variable result 0) 0
          [(case [] (all [(is (variable argument 0) (basic Int)) (is (variable argument 1) %s)])
            (is (variable result 0) (basic Any)) [])])
        """
            .formatted(ref);
    String way =
        "(all [(equal " + F + " (global g defined)) (equal " + value("x") + " (numeral N))])";
    String one = way.replace("N", "1");
    String two = way.replace("N", "2");
    String met =
        "[[decide (is %s (basic Int))] [decide (is %s %s)]]".formatted(value("x"), value("c"), ref);
    document.forge(
        "h",
        "call",
        "0",
        "[(body 0 [])]",
        "[[call %s 0 []] [cases [pending (either [%2$s %3$s])] [[%2$s %4$s] [%3$s %4$s]]]]"
            .formatted(arrow, one, two, met));
    document.entry("main").put("verdict", "verified");
    assertVerified(document.validate(), "h");
    assertRejected(document.validate(), "main", DiagnosticCode.RACE);
  }

  /** Returns a certificate in which the one closure of {@code main} has another type. */
  private static Document signing(String program, String type) throws IOException {
    Document document = new Document(program);
    for (JsonNode proof : document.entry("main").get("proofs")) {
      if (proof.get("premise").asText().equals("signature")) {
        ((ObjectNode) proof).set("choice", document.read("main", "[[] " + type + "]"));
      }
    }
    return document;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(arrow [(basic Any)] (basic Int) []) | premise `operand`",
        "(arrow [(basic Int)] (basic Never) []) | premise `postcondition`",
        "(arrow [(basic Never)] (basic Int) []) | premise `call`",
        "(arrow [] (basic Int) []) | does not fit",
        "(basic Never) | not a function type",
        "(arrow [(basic _)] (basic Int) []) | not in scope",
        "(arrow [(basic Int)] (singleton (variable x 0)) []) | not in scope",
      })
  void aForgedSignatureIsRefused(String type, String reason) throws IOException {
    for (String program :
        List.of(
            "def main(): Int = let f = fun(x) => x + 1 in f(1)",
            "private def f(x) = x + 1\ndef main(): Int = f(1)")) {
      assertVerified(signing(program, "(arrow [(basic Int)] (basic Int) [])").validate(), "main");
      assertRefused(signing(program, type), "main", reason);
    }
  }

  private static Document absurd(String steps) throws IOException {
    Document document = new Document("entails wrong[f]: f : Int |- false");
    document.forge("wrong", "claim", "", "[]", steps);
    return document;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[] | goals left",
        "[[absurd]] | not contradictory",
        "[[java.io.File x]] | unknown",
        "[[decide]] | missing",
        "[[decide (all [])]] | not there",
        "[[induct 99999999999]] | too large",
        "[[apply [stated nothing] []]] | not established",
        "[[apply [cut (basic Int)] []]] | wrong sort",
        "[[apply [cut (is (numeral 1e9) (basic Int))] []]] | not well formed",
        "[[apply [cut (is (symbolic (made f (none)) 1) (basic Int))] []]] | not in scope",
        "[[apply [cut (is (variable f 0) (basic Int))] []]] | not in scope",
        "[[apply [cut (is (numeral 1) (construct (constructor Ref [false] false) []))] []]] | does not declare",
        "[[apply [cut (is (numeral 1) (construct (constructor Ref [true] false) []))] []]] | not well formed",
        "[[apply [cut (is (quotient (numeral 1) 0) (basic Int))] []]] | wrong sort",
        "[[apply [derived (claim [] (all []) (either []) false)] []]] | has no proof",
      })
  void aForgedStepIsRefused(String steps, String reason) throws IOException {
    assertRefused(absurd(steps), "wrong", reason);
  }

  @Test
  void aCutGivesNoContentToEveryField() throws IOException {
    String program = "entails wrong[f]: f |-> Ref(Int) |- false";
    String cut = "[[apply [cut (owns " + F + " -1 (basic %s))] []]]";
    Document never = new Document(program);
    never.forge("wrong", "claim", "", "[]", cut.formatted("Never"));
    assertRefused(never, "wrong", NOT_ADMITTED);
    Document any = new Document(program);
    any.forge("wrong", "claim", "", "[]", cut.formatted("Any"));
    assertRefused(any, "wrong", "goals left");
  }

  @Test
  void aDerivedClaimDoesNotProveItself() throws IOException {
    String claim = "(claim [] (all []) (either []) false)";
    String steps = "[[apply [derived " + claim + "] []] [conclude]]";
    Document document = absurd(steps);
    document
        .entry("wrong")
        .withArray("lemmas")
        .add(document.read("wrong", "[" + claim + steps + "]"));
    assertRefused(document, "wrong", "its own proof");
  }

  @Test
  void aNodeIsNoPartOfItself() throws IOException {
    Document document = absurd("[[apply [cut (not)] []]]");
    ArrayNode table = document.entry("wrong").withArray("nodes");
    ((ArrayNode) table.get(table.size() - 1)).add(table.size() - 1);
    assertRefused(document, "wrong", "a part of itself");
  }

  @Test
  void aFewNodesCannotStandForAHugeFormula() throws IOException {
    Document document = absurd("[[apply [cut (all [])] []]]");
    ArrayNode table = document.entry("wrong").withArray("nodes");
    for (int i = 0; i < 100; i++) {
      int last = table.size() - 1;
      table.addArray().add("all").addArray().add(last).add(last);
    }
    ((ArrayNode) document.entry("wrong").at("/proofs/0/choice/0/1")).set(1, table.size() - 1);
    assertRefused(document, "wrong", "too large");
  }
}
