package io.typehl.api.render;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.typehl.api.TypeHL;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DerivationViewsTest {
  private static final String RETYPE =
      """
      def f(c, b : Bool) req c |-> Ref(Int) ens c |-> Ref(%s) =
        let old = !c in
        if b then c := str_of_int(old) else c := "</script><!--<img src=x>"
      """;

  private static DeclarationResult check(String text) {
    return TypeHL.check(TypeHL.parse(text)).declaration("f");
  }

  private static JsonNode data(String page) throws IOException {
    int start = page.indexOf('>', page.indexOf("<script id=\"data\"")) + 1;
    return new ObjectMapper().readTree(page.substring(start, page.indexOf('<', start)));
  }

  private static Set<String> facts(JsonNode states, int number) {
    if (number < 0) {
      return new HashSet<>();
    }
    JsonNode state = states.get(number);
    Set<String> facts = facts(states, state.get(0).asInt());
    state.get(2).forEach(fact -> facts.remove(fact.asText()));
    state.get(1).forEach(fact -> facts.add(fact.asText()));
    return facts;
  }

  private static List<Derivation> flatten(Derivation step) {
    List<Derivation> steps = new ArrayList<>(List.of(step));
    step.premises().forEach(premise -> steps.addAll(flatten(premise)));
    return steps;
  }

  @Test
  void onlyAFailedDerivationShowsWhereItStopped() {
    String proved = Render.derivation(check(RETYPE.formatted("Str")), Style.PLAIN);
    assertTrue(proved.startsWith("def f: verified\n") && proved.contains("`!c`"), proved);
    assertFalse(proved.contains("stopped here"), proved);
    String failed = Render.derivation(check(RETYPE.formatted("Int")), Style.PLAIN);
    assertTrue(failed.contains("stopped here") && failed.contains("error[postcondition]"), failed);
  }

  @Test
  void thePageHoldsEveryStepWithItsStates() throws IOException {
    DeclarationResult result = check(RETYPE.formatted("Str"));
    JsonNode data = data(Render.derivationPage(result));
    List<Derivation> steps = flatten(result.derivation().orElseThrow());
    assertEquals(steps.size(), data.get("steps").size());
    for (int i = 0; i < steps.size(); i++) {
      Derivation step = steps.get(i);
      JsonNode shown = data.get("steps").get(i);
      assertEquals(step.rule(), shown.get("rule").asText());
      assertEquals(
          Set.copyOf(step.before()), facts(data.get("states"), shown.get("before").asInt()));
      List<Set<String>> after = new ArrayList<>();
      shown.get("after").forEach(number -> after.add(facts(data.get("states"), number.asInt())));
      assertEquals(step.after().stream().map(Set::copyOf).toList(), after);
    }
  }

  @Test
  void usersTextNeverBecomesMarkup() throws IOException {
    String page = Render.derivationPage(check(RETYPE.formatted("Int")));
    assertFalse(page.contains("<img") || page.contains("<!--"));
    assertTrue(data(page).at("/source/2").asText().endsWith("\"</script><!--<img src=x>\""));
  }

  @Test
  void anIllFormedDeclarationHasOnlyItsDiagnostic() throws IOException {
    DeclarationResult result = check("def f() = missing");
    assertTrue(Render.derivation(result, Style.PLAIN).contains("error[unknown-name]"));
    assertEquals(0, data(Render.derivationPage(result)).get("steps").size());
  }

  @Test
  void theViewsOfALongFunctionGrowWithItsLengthAlone() {
    int statements = 5000;
    StringBuilder text = new StringBuilder("def f(x0 : Int) : Str =\n");
    for (int i = 1; i <= statements; i++) {
      text.append("  let x%d = x%d + 1 in\n".formatted(i, i - 1));
    }
    DeclarationResult result = check(text + "  x" + statements);
    String tree = Render.derivation(result, Style.PLAIN);
    assertTrue(tree.contains("stopped here"));
    assertTrue(
        tree.lines().anyMatch(line -> line.contains("gains x4999 ")), "a late step has its state");
    assertTrue(tree.length() < 2000 * statements);
    assertTrue(Render.derivationPage(result).length() < 2000 * statements);
  }
}
