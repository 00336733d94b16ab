package io.typehl.api.soundness;

import static io.typehl.api.soundness.ProvedChecker.CONFIRMED;
import static io.typehl.api.soundness.ProvedChecker.OUTSIDE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.soundness.ProvedChecker.Exported;
import io.typehl.core.ast.Span;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The proved checker confirms the corpus's right declarations, and none of its wrong ones. */
@EnabledIfSystemProperty(named = ProvedChecker.PROPERTY, matches = ".+")
class LeanCorpusTest {
  private static final int STEPS = 200_000;

  /** A declaration that is outside for any other reason counts against the checker. */
  private static final Set<String> BEYOND =
      Set.of("function value", "function type", "class", "par");

  private static final List<String> NAMED =
      List.of(
          "05-red-black.thl ins",
          "05-red-black.thl insert",
          "05-red-black.thl balance_left",
          "05-red-black.thl balance_right",
          "05-red-black.thl blacken",
          "07-heap-predicates.thl reset",
          "07-heap-predicates.thl enqueue",
          "07-heap-predicates.thl dequeue");

  @Test
  void confirmsNineInTenOfTheFragment() throws IOException {
    Map<String, List<String>> verified = new TreeMap<>();
    List<String> wronglyConfirmed = new ArrayList<>();
    int refused = 0;
    for (Path file : Family.corpusFiles()) {
      Exported exported = Exported.of(TypeHL.checker(), TypeHL.read(file));
      List<DeclarationResult> results = exported.result().declarations();
      List<String> answers = ProvedChecker.answers(exported.certificate(), STEPS);
      assertEquals(results.size(), answers.size(), file.toString());
      for (int i = 0; i < results.size(); i++) {
        DeclarationResult result = results.get(i);
        String name = file.getFileName() + " " + result.name();
        if (result.verdict() == Verdict.VERIFIED) {
          verified.computeIfAbsent(answers.get(i), unused -> new ArrayList<>()).add(name);
        } else if (answers.get(i).equals(CONFIRMED) && isWrong(result)) {
          wronglyConfirmed.add(name);
        } else if (answers.get(i).equals(ProvedChecker.REFUSED)) {
          refused++;
        }
      }
    }

    int provable = 0;
    int fragment = 0;
    for (Map.Entry<String, List<String>> entry : verified.entrySet()) {
      List<String> names = entry.getValue();
      System.out.printf(
          "%4d %s %s%n", names.size(), entry.getKey(), names.size() < 30 ? names : "");
      int count = entry.getKey().equals("nothing to prove") ? 0 : names.size();
      provable += count;
      fragment += BEYOND.contains(entry.getKey().replace(OUTSIDE, "")) ? 0 : count;
    }
    List<String> confirmed = verified.get(CONFIRMED);
    String summary =
        "confirmed %s of %s in the fragment and of %s verified functions and claims; refused %s rejected"
            .formatted(confirmed.size(), fragment, provable, refused);
    System.out.println(summary);
    assertEquals(List.of(), wronglyConfirmed);
    assertTrue(confirmed.containsAll(NAMED) && 10 * confirmed.size() >= 9 * fragment, summary);
  }

  /** What is rejected and not marked so is a right declaration that the search cannot prove. */
  private static boolean isWrong(DeclarationResult result) {
    Span span = result.declaration().span();
    return span.source().line(span.line() - 1).orElse("").startsWith("// rejected")
        && !onlyOverlaps(result);
  }

  /** Each case is proved alone, so the theorem does not need guards to be disjoint. */
  static boolean onlyOverlaps(DeclarationResult result) {
    return !result.diagnostics().isEmpty()
        && result.diagnostics().stream()
            .allMatch(
                each ->
                    each.code() == DiagnosticCode.OVERLAP || each.code() == DiagnosticCode.VACUOUS);
  }

  @Test
  void answersEachDeclarationAndGivesAStatus() {
    String right = "data Unary = Zero\nextern def one(): 1\ndef two(): 2 = one() + 1\n";
    String others = "def three(): 3 = two()\ndef both() = par { 1, 2 }\ndef broken() = missing\n";
    assertEquals(
        List.of("nothing to prove", "assumed", CONFIRMED, "refused", OUTSIDE + "par", "refused"),
        ProvedChecker.answers(certificate(right + others), STEPS));
    assertEquals(0, status(certificate(right)));
    assertEquals(1, status(certificate(right + others)));
  }

  @Test
  void readsOnlyAWholeVersion2Certificate() {
    String whole = certificate("def one(): 1 = 1");
    assertEquals(2, status(whole.substring(0, whole.length() / 2)));
    assertEquals(2, status(whole.replace("\"version\":2", "\"version\":1")));
    assertEquals(2, status(whole.replace("[\"numeral\",\"1\"]", "[\"not\",999]")));
    assertEquals(2, status(whole.replace("[\"variable\",\"result\",\"0\"]", "[\"not\",0]")));
    assertEquals(1, status(whole.replace("[\"value\",", "[\"unheard-of\",")));
  }

  private static String certificate(String text) {
    return Exported.of(Layout.CHECKER, TypeHL.parse(text)).certificate();
  }

  private static int status(String certificate) {
    return ProvedChecker.run(List.of(), List.of(certificate)).status();
  }
}
