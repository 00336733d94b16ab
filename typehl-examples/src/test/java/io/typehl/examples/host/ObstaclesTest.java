package io.typehl.examples.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.report.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What cannot be lowered, or is too hard, costs only the sites that depend on it. */
class ObstaclesTest {
  /** Doubles at each level, since a {@code finally} runs both with and without an exception. */
  private static final String HUGE = "try { r++; } finally { ".repeat(16) + "%s" + "}".repeat(16);

  @TempDir Path folder;

  @Test
  void aStatementThatIsTooLargeMayDoAllThatItsTextAllows() throws IOException {
    List<Finding> findings =
        check(
            JavaHost.STEPS,
            """
        class A {
          private int position;
          private static int helper(int[] t, int i) { return t[i]; } // unproved
          int f(int[] t, int r) {
            if (t.length < 2) return t.length / 2;
            int kept = 1, changed = 1, left = 9;
            do {
              %s // unproved
              left = 0;
            } while (false);
            r += t[kept] + helper(t, 0);
            r += t[changed]; // unproved
            r += t[left]; // unproved
            return t[position]; // unproved
          }
        }
        """
                .formatted(
                    HUGE.formatted(
                        "changed = t[r]; position = 5; helper(t, r); if (r > 0) break;")));
    assertTrue(
        findings.stream()
            .anyMatch(
                finding ->
                    finding.line() == 8
                        && finding.kind() == Kind.INDEX
                        && finding
                            .outcome()
                            .message()
                            .endsWith("was not checked, because it is too large")));
  }

  @Test
  void anExpressionWithNoTypeLeavesTheRestOfItsStatementChecked() throws IOException {
    check(
        JavaHost.STEPS,
        """
        class A {
          int f(int[] t, int r) {
            int i = 0;
            if (t.length > 0 && (boolean) Missing.test(i = r)) {
              r += t[0];
              r += t[i]; // unproved
            }
            return r;
          }
        }
        """);
  }

  @Test
  void aLoopThatUsesUpTheStepsLeavesTheOtherSitesProved() throws IOException {
    List<Finding> findings =
        check(
            3_000,
            """
        class A {
          int f(int[] t, String s, int r) {
            %s r += t[a] + t[b] + t[c] + t[d] + t[e]; }}}}} // unproved
            return s.length() > 2 ? s.charAt(2) : r;
          }
        }
        """
                .formatted(
                    "for (int a = 0; a < t.length; a++) { for (int b = a; b >= 0; b--) { for (int c = b; c <= a; c++) {"
                        + " for (int d = c; d >= b; d--) { for (int e = d; e <= c; e++) {"));
    assertTrue(
        findings.stream().anyMatch(finding -> finding.outcome().message().contains("limit")));
  }

  @Test
  void deepNestingIsNoObstacle() throws IOException {
    check(
        JavaHost.STEPS,
        "class A { int f(int[] t, int x) { return t.length < 1 ? 0 : t[0]"
            + " + x".repeat(500)
            + "; } }");
  }

  /** Checks that just the marked lines have a site that is not safe, null sites apart. */
  private List<Finding> check(long steps, String source) throws IOException {
    Path file = Files.writeString(folder.resolve("A.java"), source);
    try (Compilation compilation = new Compilation(List.of(file), UTF_8, List.of())) {
      List<Finding> findings = Sources.check(compilation, false, steps).findings();
      List<String> lines = source.lines().toList();
      assertEquals(
          IntStream.rangeClosed(1, lines.size())
              .filter(line -> lines.get(line - 1).endsWith("// unproved"))
              .boxed()
              .toList(),
          findings.stream()
              .filter(finding -> !finding.isSafe() && finding.kind() != Kind.NULL)
              .map(Finding::line)
              .distinct()
              .toList());
      assertTrue(findings.stream().anyMatch(Finding::isSafe));
      return findings;
    }
  }
}
