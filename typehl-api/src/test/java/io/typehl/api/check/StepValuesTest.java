package io.typehl.api.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.render.Render;
import io.typehl.api.render.Style;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.Row;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each step of a derivation gives its facts and its rows as values. */
class StepValuesTest {
  private static final PredicateRegistry REGISTRY =
      PredicateRegistry.of(
          TypeHL.parse(
              """
      data L = N | K(L)
      data Other = O
      pred x : S(n) = x : N && n == 0 || x : K(S(n - 1))
      """));

  private static final CheckResult RESULT =
      TypeHL.checker()
          .withRegistry(REGISTRY)
          .check(
              TypeHL.parse(
                  """
      def grow[n](x: S(n)): S(n + 1) = K(x)
      def shrink[n](x: S(n)): S(n - 1) req n > 0 = match x { K(y) => y }
      def all(x: L): Int = match x { N => 0, K(_) => 1 }
      def cell(n: Int): Int = let c = Ref(n) in (if n > 0 then c := 1 else c := 2); !c
      entails apart[x]: x : L && x : Other |- false
      entails natural[x, n]: x : S(n) |- n >= 0
      """));

  private static List<Derivation> steps(DeclarationResult result) {
    List<Derivation> steps = new ArrayList<>(List.of(result.derivation().orElseThrow()));
    for (int i = 0; i < steps.size(); i++) {
      steps.addAll(steps.get(i).premises());
    }
    return steps;
  }

  @Test
  void theStringsAreTheTextOfTheValues() {
    assertTrue(RESULT.isVerified(), RESULT::toString);
    for (DeclarationResult each : RESULT.declarations()) {
      for (Derivation step : steps(each)) {
        assertEquals(step.factsBefore().toString(), step.before().toString());
        assertEquals(step.factsAfter().toString(), step.after().toString());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"grow, FOLD", "shrink, UNFOLD", "all, COVER", "apart, DISJOINT", "natural, IMPLIES"})
  void aStepNamesARowOfTheRegistry(String name, Row.Kind kind) {
    List<Row> rows =
        steps(RESULT.declaration(name)).stream().flatMap(step -> step.row().stream()).toList();
    assertTrue(
        rows.stream().anyMatch(row -> row.kind() == kind),
        () -> rows + Render.derivation(RESULT.declaration(name), Style.PLAIN));
    assertTrue(REGISTRY.rows().containsAll(rows), rows::toString);
    assertTrue(RESULT.declaration(name).rows().stream().anyMatch(row -> row.kind() == kind));
  }
}
