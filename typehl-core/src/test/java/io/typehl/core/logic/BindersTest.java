package io.typehl.core.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Phrases are equal up to the names of bound variables, and a substitution captures none. */
class BindersTest {
  private final Term.Variable x = new Term.Variable("x");
  private final Term.Variable y = new Term.Variable("y");

  private static Formula some(Term.Variable variable, Formula body) {
    return new Formula.Exists(List.of(variable), body);
  }

  private static Formula pair(BiFunction<Term, Term, Term> term) {
    Term.Variable first = new Term.Variable("v");
    Term.Variable second = new Term.Variable("v");
    return new Formula.Exists(
        List.of(first, second), new Formula.Less(first, term.apply(first, second), true));
  }

  private static Term twice(Term term) {
    return Linear.times(BigInteger.TWO, term);
  }

  private static void assertDiffer(Phrase one, Phrase other) {
    assertNotEquals(one, other);
    assertNotEquals(other, one);
  }

  @Test
  void aBoundVariableIsNotTheSameVariableFree() {
    assertEquals(some(x, new Formula.Equal(x, x)), some(y, new Formula.Equal(y, y)));
    assertDiffer(some(x, new Formula.Equal(x, x)), some(y, new Formula.Equal(y, x)));
    assertDiffer(some(x, new Formula.Equal(x, y)), some(y, new Formula.Equal(x, y)));
  }

  @Test
  void theNearestBinderCounts() {
    Formula hiding = some(x, some(x, new Formula.Equal(x, x)));
    assertEquals(hiding, some(x, some(y, new Formula.Equal(y, y))));
    assertDiffer(hiding, some(x, some(y, new Formula.Equal(x, x))));
    assertDiffer(hiding, some(y, some(x, new Formula.Equal(y, y))));
  }

  @Test
  void aSumHasItsCoefficientsInAnyOrder() {
    Formula sum = pair((first, second) -> Linear.plus(twice(first), second));
    assertEquals(sum, pair((first, second) -> Linear.plus(second, twice(first))));
    assertDiffer(sum, pair((first, second) -> Linear.plus(first, twice(second))));
  }

  @Test
  void aProductCountsEachFactor() {
    Formula product = pair((first, second) -> Linear.product(Linear.product(first, first), second));
    assertEquals(
        product, pair((first, second) -> Linear.product(Linear.product(second, first), first)));
    assertDiffer(
        product, pair((first, second) -> Linear.product(Linear.product(second, first), second)));
  }

  @Test
  void typeVariablesMustRangeAlike() {
    assertEquals(identity(false, Types.INT), identity(false, Types.INT));
    assertDiffer(identity(false, Types.INT), identity(false, Types.STR));
    assertDiffer(identity(false, Types.INT), identity(true, Types.INT));
  }

  private static Type identity(boolean negatable, Type bound) {
    Type.Parameter variable = new Type.Parameter("T", negatable, bound, List.of());
    return new Type.Operator(variable, variable);
  }

  @Test
  void whatIsPutInStaysFree() {
    Formula replaced = new Bindings().bind(y, x).apply(some(x, new Formula.Less(x, y, true)));
    assertEquals(some(y, new Formula.Less(y, x, true)), replaced);
    assertDiffer(some(x, new Formula.Less(x, x, true)), replaced);
  }

  /** A substitution skips phrases by a few bits, which many variables share. */
  @Test
  void everyVariableIsReplacedAndNoOther() {
    for (int id = Binder.LOCAL; id < 40; id++) {
      Term.Variable wanted = new Term.Variable(id, "v" + id, null);
      Term.Variable same = id == Binder.LOCAL ? wanted : new Term.Variable(id, "other", null);
      Term.Variable rival = new Term.Variable(id == Binder.LOCAL ? id : id + 12, "v" + id, null);
      Formula both = some(x, new Formula.Equal(same, rival));
      Formula expected = some(x, new Formula.Equal(Term.of(1), rival));
      assertEquals(expected, new Bindings().bind(wanted, Term.of(1)).apply(both));
      assertEquals(expected, Environment.EMPTY.with(wanted, Term.of(1)).apply(both));
    }
  }
}
