package io.typehl.core.subtyping;

import static io.typehl.core.logic.Types.complement;
import static io.typehl.core.logic.Types.intersection;
import static io.typehl.core.logic.Types.union;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Run more enumerations with {@code -Dsubtyping.seeds=20000}. */
final class SubtypingTest {
  private static final int SEEDS = Integer.getInteger("subtyping.seeds", 150);

  private final Subtyping subtyping = new Subtyping(Budget.of(Long.MAX_VALUE));

  /**
   * One object answers all the questions of a seed, so a guess that outlived its failure would
   * show.
   */
  @Test
  void agreesWithTheEnumerationOfValues() {
    int included = 0;
    int excluded = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomTypes random = new RandomTypes(seed);
      List<Type> types =
          List.of(random.type(0), random.type(1), random.type(2), random.type(3), Types.NEVER);
      Universe universe = new Universe(types);
      for (Type first : types) {
        for (Type second : types) {
          for (Type upper : types) {
            Type lower = Types.difference(first, second);
            boolean expected = universe.includes(upper, lower);
            assertEquals(
                expected,
                subtyping.isSubtype(lower, upper),
                "seed " + seed + ": " + lower + " <: " + upper);
            boolean trivial =
                first.equals(second) || first.equals(upper) || first.equals(Types.NEVER);
            included += expected && !trivial ? 1 : 0;
            excluded += expected ? 0 : 1;
          }
        }
      }
    }
    assertTrue(
        included > 5 * SEEDS && excluded > 5 * SEEDS, included + " held, " + excluded + " did not");
  }

  /** What holds of a type variable holds of each type put for it, and so does "surely differ". */
  @Test
  void answersAboutVariablesHoldOfEveryInstance() {
    Type.Parameter variable =
        new Type.Parameter("T", true, Types.ANY, List.of()).numbered(0, Types.ANY);
    int disjoint = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomTypes random = new RandomTypes(seed);
      Type field = random.type(1);
      Type generic = pair(seed % 3 == 0 ? variable : union(variable, random.type(0)), field);
      Type other = pair(random.type(1), seed % 2 == 0 ? field : random.type(1));
      boolean included = subtyping.isSubtype(other, generic);
      boolean apart = subtyping.isEmpty(intersection(ref(generic), ref(other)));
      disjoint += apart ? 1 : 0;
      for (Type choice : List.of(Types.NEVER, Types.ANY, ((Type.Construct) other).fields.get(0))) {
        Type instance = new Bindings().bind(variable, choice).apply(generic);
        Universe universe = new Universe(List.of(instance, other));
        String place = "seed " + seed + ": " + instance + " and " + other;
        assertTrue(!included || universe.includes(instance, other), place);
        assertFalse(
            apart && universe.includes(instance, other) && universe.includes(other, instance),
            place);
      }
    }
    assertTrue(disjoint > SEEDS / 10, disjoint + " were disjoint");
  }

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void typesAreABooleanAlgebra(@ForAll long seed) {
    RandomTypes random = new RandomTypes(seed).withEveryKind();
    Type first = random.type(2);
    Type second = random.type(2);
    Type third = random.type(2);
    assertSameValues(
        intersection(first, union(second, third)),
        union(intersection(first, second), intersection(first, third)));
    assertSameValues(
        union(first, intersection(second, third)),
        intersection(union(first, second), union(first, third)));
    assertSameValues(
        complement(union(first, second)), intersection(complement(first), complement(second)));
    assertSameValues(union(first, intersection(first, second)), first);
    assertSameValues(union(first, complement(first)), Types.ANY);
    assertSameValues(intersection(first, complement(first)), Types.NEVER);
    assertEquals(
        subtyping.isSubtype(first, second),
        subtyping.isSubtype(complement(second), complement(first)));
  }

  @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
  void constructorsAndArrowsDistribute(@ForAll long seed) {
    RandomTypes random = new RandomTypes(seed).withEveryKind();
    Type first = random.type(2);
    Type second = random.type(2);
    Type third = random.type(1);
    assertSameValues(
        pair(union(first, second), third), union(pair(first, third), pair(second, third)));
    assertSameValues(
        pair(third, intersection(first, second)),
        intersection(pair(third, first), pair(third, second)));
    assertSameValues(
        arrow(union(first, second), third),
        intersection(arrow(first, third), arrow(second, third)));
    assertEquals(
        subtyping.isSubtype(first, second) && subtyping.isSubtype(second, first),
        subtyping.isSubtype(ref(first), ref(second)));
  }

  @Test
  void theSieveLeavesOutOnlyDisjointTypes() {
    int leftOut = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomTypes random = new RandomTypes(seed);
      List<Type> types = Stream.generate(() -> random.type(2)).limit(5).toList();
      Universe universe = new Universe(types);
      Sieve sieve = new Sieve();
      for (int number = 0; number < types.size(); number++) {
        sieve.add(number, types.get(number));
      }
      for (Type type : types) {
        for (int number = 0; number < types.size(); number++) {
          if (!sieve.meeting(type).get(number)) {
            leftOut++;
            assertTrue(universe.includes(complement(type), types.get(number)), "seed " + seed);
          }
        }
      }
    }
    assertTrue(leftOut > SEEDS, leftOut + " were left out");
  }

  /** Enough exclusions for their type to be grouped, and for the tree of heads to be deep. */
  @Test
  void aTypeWithManyLiteralsExcludedHoldsJustTheOthers() {
    Type rest = Types.INT;
    for (int excluded = 0; excluded < 600; excluded += 2) {
      rest = subtyping.intersect(rest, complement(new Type.Singleton(Term.of(excluded))));
    }
    assertTrue(rest.children().size() < 50, "it has " + rest.children().size() + " members");
    Subtyping fresh = new Subtyping(Budget.of(Long.MAX_VALUE));
    for (int value = 0; value < 610; value++) {
      Type literal = new Type.Singleton(Term.of(value));
      assertEquals(value % 2 == 1 || value >= 600, subtyping.isSubtype(literal, rest));
      assertEquals(value % 2 == 1 || value >= 600, fresh.isSubtype(literal, rest));
    }
    assertEquals(300, fresh.views().range(new Term.Variable("x"), rest).size());
  }

  private void assertSameValues(Type left, Type right) {
    assertTrue(subtyping.isSubtype(left, right), () -> left + " <: " + right);
    assertTrue(subtyping.isSubtype(right, left), () -> right + " <: " + left);
  }

  private static Type pair(Type first, Type second) {
    return new Type.Construct(RandomTypes.PAIR, List.of(first, second));
  }

  private static Type arrow(Type parameter, Type result) {
    return new Type.Arrow(List.of(parameter), result, Set.of());
  }

  private static Type ref(Type content) {
    return Types.sharedAt(Constructor.REF, 0, content);
  }
}
