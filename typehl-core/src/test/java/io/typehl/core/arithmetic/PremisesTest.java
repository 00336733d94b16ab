package io.typehl.core.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

final class PremisesTest {
  @Test
  void everyPositionIsFoundAtEveryLength() {
    List<Chain<Formula>> prefixes = new ArrayList<>(List.of(Meaning.NO_PREMISES));
    for (int size = 1; size <= 130; size++) {
      Chain<Formula> premises = prefixes.get(size - 1).plus(Meaning.bound(Term.of(size - 1)));
      prefixes.add(premises);
      assertEquals(size, premises.size);
      for (int position = 0; position < size; position++) {
        assertEquals(Meaning.bound(Term.of(position)), premises.view().get(position));
        assertEquals(prefixes.get(position), premises.prefix(position));
        assertTrue(premises.startsWith(prefixes.get(position)));
        assertFalse(prefixes.get(position).startsWith(premises));
      }
    }
  }

  @Test
  void aSiblingIsNoPrefix() {
    Chain<Formula> parent = Meaning.NO_PREMISES.plus(Formulas.TRUE);
    assertFalse(parent.plus(Formulas.TRUE).startsWith(parent.plus(Formulas.FALSE)));
    assertThrows(IndexOutOfBoundsException.class, () -> parent.view().get(1));
    assertThrows(IndexOutOfBoundsException.class, () -> parent.view().get(-1));
  }
}
