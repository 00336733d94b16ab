package io.typehl.api.testing;

import io.typehl.api.TypeHL;
import io.typehl.api.render.Render;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import java.util.ArrayList;
import java.util.List;

/**
 * Assertions that fail with an {@link AssertionError} holding the rendered diagnostics. Those that
 * take a program use the default checker; for another, pass its result.
 */
public final class TypeHLAssertions {
  private TypeHLAssertions() {}

  /** Asserts that a whole program is verified. */
  public static void assertVerified(Program program) {
    assertVerified(TypeHL.check(program));
  }

  /** Asserts that a whole program was verified. */
  public static void assertVerified(CheckResult result) {
    if (!result.isVerified()) {
      throw new AssertionError("expected the program to be verified\n\n" + Render.text(result));
    }
  }

  /** Asserts that every declaration with a name is verified, whatever becomes of the others. */
  public static void assertVerified(Program program, String name) {
    assertVerified(TypeHL.check(program), name);
  }

  /** Asserts that every declaration with a name was verified, whatever became of the others. */
  public static void assertVerified(CheckResult result, String name) {
    for (DeclarationResult declaration : named(result, name)) {
      if (declaration.verdict() != Verdict.VERIFIED) {
        throw failure("verified", declaration);
      }
    }
  }

  /** Asserts that a declaration is rejected with a code, and returns that error. */
  public static Diagnostic assertRejected(Program program, String name, DiagnosticCode code) {
    return assertRejected(TypeHL.check(program), name, code);
  }

  /** Asserts that a declaration was rejected with a code, and returns that error. */
  public static Diagnostic assertRejected(CheckResult result, String name, DiagnosticCode code) {
    List<DeclarationResult> declarations = named(result, name);
    for (DeclarationResult declaration : declarations) {
      for (Diagnostic diagnostic : declaration.diagnostics()) {
        if (declaration.verdict() == Verdict.REJECTED
            && diagnostic.isError()
            && diagnostic.code() == code) {
          return diagnostic;
        }
      }
    }
    throw failure("rejected with " + code.text(), declarations.get(declarations.size() - 1));
  }

  private static List<DeclarationResult> named(CheckResult result, String name) {
    List<DeclarationResult> found = new ArrayList<>();
    for (DeclarationResult declaration : result.declarations()) {
      if (declaration.name().equals(name)) {
        found.add(declaration);
      }
    }
    if (found.isEmpty()) {
      throw new AssertionError(
          "the program does not declare `" + name + "`\n\n" + Render.text(result));
    }
    return found;
  }

  private static AssertionError failure(String expected, DeclarationResult actual) {
    StringBuilder message = new StringBuilder("expected `").append(actual.name());
    message.append("` to be ").append(expected).append(", but it is ");
    message.append(actual.verdict().text()).append('\n');
    for (Diagnostic diagnostic : actual.diagnostics()) {
      message.append('\n').append(Render.text(diagnostic));
    }
    return new AssertionError(message.toString());
  }
}
