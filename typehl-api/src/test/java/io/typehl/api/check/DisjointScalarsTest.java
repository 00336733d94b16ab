package io.typehl.api.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.Relation;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DisjointScalarsTest {
  private static final String SETS =
      """
      data Box = Box(Str)
      type Small = {v : Int where v < 9}
      pred x : Even = x : Int && x % 2 == 0
      axiom a_is_input[x]: x : A |- x : Input
      axiom b_is_input[x]: x : B |- x : Input
      axiom input_is_text[x]: x : Input |- x : Str
      axiom id_is_small[x]: x : Id |- x : Small
      axiom boxed_is_a_box[x]: x : Boxed |- x : Box
      """;

  private static List<String> messages(String law) {
    PredicateRegistry.Builder registry = PredicateRegistry.builder();
    List.of("A", "B", "Input", "Id", "Boxed", "Free", "Other").forEach(registry::opaque);
    CheckResult result =
        TypeHL.checker().withRegistry(registry.build()).check(TypeHL.parse(SETS + law));
    assertTrue(result.isVerified(), result::toString);
    return result.diagnostics().stream().map(Diagnostic::message).toList();
  }

  @Test
  void aRegistryThatTellsStringsApartByTheirOriginGetsAWarning() {
    PredicateRegistry taint =
        PredicateRegistry.builder()
            .opaque("Tainted")
            .opaque("Sanitized")
            .assume("never_both", Relation.disjoint("Sanitized", "Tainted"))
            .assume("tainted_is_text", Relation.implies("Tainted", "Str"))
            .assume("sanitized_is_text", Relation.implies("Sanitized", "Str"))
            .build();
    List<Diagnostic> diagnostics =
        TypeHL.checker().withRegistry(taint).check(TypeHL.parse("def f() = 1")).diagnostics();
    assertEquals(1, diagnostics.size());
    assertEquals(DiagnosticCode.VACUOUS, diagnostics.get(0).code());
    assertEquals(
        "`never_both` assumes that no string is both `Sanitized` and `Tainted`",
        diagnostics.get(0).message());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[x]: x : A && x : B |- false",
        "[x]: x : A & B |- false",
        "[x]: x : A |- x : ~B",
        "[x]: x : A |- x : Str & ~B",
        "[x]: x : A |- not x : B",
        "[x, y]: x : A && y : B |- x != y",
        "[x, y]: x : A && y : B && x == y |- false"
      })
  void soDoesEachWayOfSayingIt(String claim) {
    assertEquals(
        List.of("`apart` assumes that no string is both `A` and `B`"),
        messages("axiom apart" + claim));
  }

  @Test
  void andTheSameOfIntegers() {
    assertEquals(
        List.of("`apart` assumes that no integer is both `Id` and `Even`"),
        messages("axiom apart[x]: x : Id |- x : ~Even"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "axiom kinds[x]: x : A && x : Id |- false",
        "axiom wrapped[x]: x : A && x : Boxed |- false",
        "axiom unknown[x]: x : Free && x : Other |- false",
        "axiom inclusion[x]: x : A |- x : B",
        "axiom cover[x]: x : Input |- x : A || x : B",
        "axiom either[x]: x : A && x : Input |- x : B",
        "axiom content[x]: x : A |- x : ~\"\"",
        "pred x : Odd = x : Int && x % 2 == 1 lemma proved[x]: x : Even && x : Odd |- false"
      })
  void otherLawsGetNone(String law) {
    assertEquals(List.of(), messages(law));
  }
}
