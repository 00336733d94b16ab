package io.typehl.api.testing;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static io.typehl.core.report.DiagnosticCode.CAST;
import static io.typehl.core.report.DiagnosticCode.POSTCONDITION;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class TypeHLAssertionsTest {
  private static final Program MIXED =
      TypeHL.parse("def good() : Int = 1\ndef bad() : Int = \"one\"\nextern def far() : Int");

  private static void assertFails(Executable assertion, String... parts) {
    String message = assertThrows(AssertionError.class, assertion).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  @Test
  void trueAssertionsPass() {
    assertVerified(TypeHL.parse("def good() : Int = 1"));
    assertVerified(MIXED, "good");
    assertEquals(2, assertRejected(MIXED, "bad", POSTCONDITION).span().line());
  }

  @Test
  void falseAssertionsShowTheDiagnostic() {
    String source = "2 | def bad() : Int = \"one\"";
    assertFails(() -> assertVerified(MIXED), "error[postcondition]", source);
    assertFails(() -> assertVerified(MIXED, "bad"), "`bad` to be verified", source);
    assertFails(() -> assertRejected(MIXED, "bad", CAST), "rejected with cast", source);
    assertFails(() -> assertRejected(MIXED, "good", CAST), "but it is verified");
    assertFails(() -> assertVerified(MIXED, "far"), "but it is assumed");
    assertFails(() -> assertVerified(MIXED, "none"), "does not declare `none`");
  }
}
