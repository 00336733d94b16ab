package io.typehl.api.elaboration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Lists;
import io.typehl.api.TypeHL;
import io.typehl.core.ast.Node;
import io.typehl.core.elaboration.Adviser;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.elaboration.Symbol;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.review.Components;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The order in which types are defined is proposed, and elaboration checks it. */
class AdviserTest {
  private static final String TYPES = "data A = EndA | InA(B)\ndata B = EndB | InB(A)\ntype C = ~A";

  private record Changing(UnaryOperator<List<List<Symbol>>> change) implements Adviser {
    @Override
    public List<Signature.Overlap> overlaps(Choice choice, Runnable step) {
      return List.of();
    }

    @Override
    public String resultName(Node signature) {
      return "result";
    }

    @Override
    public List<List<Symbol>> order(Map<Symbol, Set<Symbol>> uses) {
      return change.apply(Components.of(uses));
    }

    @Override
    public Map<Definition, Definition> unguarded(Map<Definition, Formula> bodies, Budget watch) {
      return Map.of();
    }
  }

  private static Elaboration read(UnaryOperator<List<List<Symbol>>> change) {
    return new Elaboration(
        TypeHL.parse(TYPES).declarations(),
        Map.of(),
        Map.of(),
        () -> Budget.of(0),
        new Changing(change));
  }

  @Test
  void cyclesAfterWhatTheyUseAreDefined() {
    assertEquals(2, read(order -> order).groups().size());
  }

  @Test
  void aUserBeforeWhatItUsesIsRefused() {
    assertThrows(IllegalStateException.class, () -> read(Lists::reverse));
  }

  @Test
  void aCycleThatIsTakenApartIsRefused() {
    assertThrows(
        IllegalStateException.class,
        () -> read(order -> order.stream().flatMap(List::stream).map(List::of).toList()));
  }
}
