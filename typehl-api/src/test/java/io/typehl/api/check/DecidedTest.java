package io.typehl.api.check;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.api.run.Runner;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.LiteralTest;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.RegistryException;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types that the host's code decides. */
class DecidedTest {
  private static final PredicateRegistry REGISTRY =
      PredicateRegistry.builder()
          .decided("Short", LiteralTest.onStrings(DecidedTest::tooLong))
          .build();
  private static final Checker CHECKER = TypeHL.checker().withRegistry(REGISTRY);

  private static Optional<String> tooLong(String text) {
    if (text.equals("!")) {
      throw new IllegalStateException("not this one");
    }
    return text.length() < 3 ? Optional.empty() : Optional.of("too long");
  }

  private static CheckResult check(String text) {
    return CHECKER.check(TypeHL.parse(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def f(): Short = \"a\"",
        "def f(): ~Short = \"long\"",
        "def f(): ~Short = 1",
        "def f(x: Short): Str = x ++ x",
        "def f(c: Bool): Short = let x = if c then \"a\" else \"b\" in x",
        "def f(x: \"a\" | \"b\"): Short = x",
        "def f(x: Str): Short = if x == \"a\" then x else \"\"",
        "def f(x): Short = match x { Short => x, _ => \"\" }",
        "def f(x: ?Str): Short = x as? Short",
        "def f(): Short | Null = \"a\"",
        "data L(T) = N | C(T, L(T))  def f(): L(Short) = C(\"a\", C(\"b\", N))",
        "def id[T](x: T): T = x  def f(): Short = id(\"a\")",
        "subtype f: \"a\" <: Short"
      })
  void accepted(String text) throws IOException {
    Program program = TypeHL.parse(text);
    CheckResult result = CHECKER.check(program);
    assertVerified(result);
    assertEquals("[registry Short]", result.declaration("f").assumptions().toString());
    StringBuilder certificate = new StringBuilder();
    CHECKER.export(program, certificate);
    assertVerified(CHECKER.validate(program, certificate.toString()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def f(): Short = \"long\"",
        "def f(): ~Short = \"a\"",
        "def f(): Short = 1",
        "def f(): Short = f",
        "def f(x: Str): Short = x",
        "def f(x: Short): Short = x ++ x",
        "def f(c: Bool): Short = let x = if c then \"a\" else \"long\" in x",
        "data L(T) = N | C(T, L(T))  def f(): L(Short) = C(\"a\", C(\"long\", N))"
      })
  void refused(String text) {
    assertRejected(check(text), "f", DiagnosticCode.POSTCONDITION);
  }

  @Test
  void anErrorHasTheHostsReason() {
    assertTrue(
        check("def f(): Short = \"long\"").diagnostics().get(0).notes().contains("too long"));
  }

  @Test
  void whatTheHostThrowsIsADiagnostic() {
    CheckResult result = check("def f(): Short = \"!\"  def g(): Int = 1");
    assertRejected(result, "f", DiagnosticCode.HOST);
    assertTrue(result.diagnostics().get(0).message().contains("not this one"));
    assertTrue(result.declaration("g").verdict().isAccepted());
    assertEquals(List.of(), result.declaration("g").assumptions());
  }

  @Test
  void aRunTestsIt() {
    Runner runner =
        CHECKER.runner(TypeHL.parse("def is_short(x) = x is Short  def keep(x: Short) = x"));
    assertEquals(new Outcome.Returned(Value.of(true)), runner.call("is_short", Value.of("a")));
    assertEquals(new Outcome.Returned(Value.of(false)), runner.call("is_short", Value.of("long")));
    assertEquals(new Outcome.Returned(Value.of(false)), runner.call("is_short", Value.of(1)));
    assertEquals(new Outcome.Returned(Value.of("a")), runner.call("keep", Value.of("a")));
    assertThrows(IllegalArgumentException.class, () -> runner.call("keep", Value.of("long")));
    assertTrue(runner.call("is_short", Value.of("!")) instanceof Outcome.Stopped);
  }

  @Test
  void aCertificateDoesNotSpeakForTheHost() throws IOException {
    Program program = TypeHL.parse("def f(): Short = \"a\"");
    StringBuilder certificate = new StringBuilder();
    CHECKER.export(program, certificate);
    PredicateRegistry stricter =
        PredicateRegistry.builder()
            .decided("Short", LiteralTest.onStrings(text -> Optional.of("no")))
            .build();
    assertFalse(
        TypeHL.checker()
            .withRegistry(stricter)
            .validate(program, certificate.toString())
            .isVerified());
    assertThrows(RegistryException.class, () -> REGISTRY.compose(stricter));
    assertEquals(REGISTRY, REGISTRY.compose(REGISTRY));
  }
}
