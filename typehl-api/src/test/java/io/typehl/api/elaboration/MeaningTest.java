package io.typehl.api.elaboration;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Source;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.notation.Notation;
import io.typehl.core.review.Elaborated;
import io.typehl.core.review.Review;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What well-formed text means in the logic. */
class MeaningTest {
  private static final String DECLARED =
      """

      data List(T) = Nil | Cons(T, List(T))
      data Chain(T) = Nil | Link(T, mut Chain(T))
      pred x : List(T, n) = x : Nil && n == 0 || x : Cons(T, List(T, n - 1))
      exception Stop
      exception Other
      unchecked exception Bug
      """;

  private static Review elaborate(String text) {
    return new Review(Parser.parse(Source.of("a.thl", text + DECLARED)).declarations(), Map.of());
  }

  private static List<Signature.Case> cases(String signature) {
    Elaborated elaborated = elaborate("def f" + signature + " = ()").elaborate(0);
    assertEquals(List.of(), elaborated.errors());
    return ((Obligation.Function) elaborated.obligations().get(0)).function().signature().cases();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          x == y                  # x == y
          x + 0 == y              # x : Int && x == y
          x - x == 0              # x : Int && 0 == 0
          x + 1 != y              # not (x : Int && x + 1 == y)
          x < "a"                 # false
          Nil + 1 == x            # false
          x : {y + 1}             # y : Int && x == y + 1
          x : List(Int, y - 1)    # y : Int && x : List(Int, y - 1)
          x : List(Int, _)        # exists n. x : List(Int, n)
          x : {v : Str where v != y} # x : Str && x != y
          x : {y : {y} where y != 1} # x : y && x != 1
          x : List(Int, {v : Str where v != x}) # exists v. v : Str && v != x && x : List(Int, v)
          x : List(Int, 1 | 2)    # exists n. n : 1 | 2 && x : List(Int, n)
          x : List(Int, Cons(y, Nil)) # x : List(Int, Cons(y, Nil))
          x * y == 1                                    # x : Int && y : Int && x * y == 1
          x / y == 1                                    # x : Int && y : Int && y != 0 && x / y == 1
          x / 0 == 1                                    # false
          len(x) == y                                   # x : Array(_) && len(x) == y
          x : Array(Int, y)                             # x : Array(Int) && len(x) == y
          x.[y] |-> Str                                 # y : Int && x.[y] |-> Str
          (x, y / 0).1 == x                             # false
          x |-> Link(Int, y)                            # x : Link(Int, _) && x.2 |-> y
          x |-> Chain(Str)        # x : Nil || x : Link(Str, _) && x.2 |-> Chain(Str)
          unique x |-> Int        # x : Int && x != y
          """)
  void guards(String written, String meaning) {
    assertEquals(meaning, spelledOut(cases("(x, y) req " + written).get(0).guard()));
  }

  /** Writes every part of a formula, where a message would fold them back into the user's form. */
  private static String spelledOut(Formula formula) {
    if (formula instanceof Formula.Exists exists) {
      String names = exists.variables().stream().map(Term.Variable::name).collect(joining(", "));
      return "exists " + names + ". " + spelledOut(exists.body());
    } else if (formula instanceof Formula.Not not && not.negated() instanceof Formula.All) {
      return "not (" + spelledOut(not.negated()) + ")";
    } else if (formula.disjuncts().size() > 1) {
      return formula.disjuncts().stream().map(MeaningTest::spelledOut).collect(joining(" || "));
    }
    return formula.conjuncts().size() > 1
        ? formula.conjuncts().stream().map(MeaningTest::spelledOut).collect(joining(" && "))
        : Notation.PLAIN.show(formula);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          x : Nil; x : Cons(_, _); x == 1; x : 2; x : "1"     # 0
          x : Nil; x == Nil                                   # 1
          x : Cons(1, _); x : Cons(2, _); x : Nil             # 1
          x : 1; x == 1                                       # 1
          x : 1; y : 2                                        # 1
          x : 1; x : {y}; x : 2                               # 2
          x : 1; x : 2 || x : 1                               # 1
          x : 1; not x : 2                                    # 1
          x : Int; x : Str; x : Bool                      # 3
          0 <= x < 10; 10 <= x < 20; x >= 20; x == -1     # 0
          0 <= x <= 10; 10 <= x < 20; x > 19              # 1
          x < 5; x > 5; x == 4                            # 1
          x < 5; x > y; not x < 5                         # 3
          x <= 9007199254740993; x >= 9007199254740993    # 1
          """)
  void onlyGuardsWithDifferentHeadsNeedNoProofOfDisjointness(String guards, int pairs) {
    String text =
        "def f(x, y) case { " + guards.replace(";", " => ens true,") + " => ens true } = ()";
    Obligation function = elaborate(text).elaborate(0).obligations().get(0);
    assertEquals(pairs, ((Obligation.Function) function).function().signature().overlaps().size());
  }

  @Test
  void onlyIntegersAreOrdered() {
    Formula guard = cases("(x, y) req x < y").get(0).guard();
    assertEquals(
        List.of("x : Int", "y : Int", "x < y"),
        guard.conjuncts().stream().map(Notation.PLAIN::show).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ens[r] r : Int | Stop                         # r : Int; Stop: true
          ens[r] r : Int | Bug                          # r : Int
          ens[r] r : ChExc                              # r : Never; Stop: true; Other: true; ChExc: true
          ens[r] r : Stop && x : Str || x : Int         # x : Int; Stop: x : Str
          ens[r] (r : Stop || x : Int) && x : Valid     # x : Int && x : Valid; Stop: x : Valid
          ens[r] r : Int | Stop && r > 0                # r > 0
          ens[r] r : Int | Stop && r != 0               # r : Int && r != 0; Stop: true
          ens[r] r : Stop | Other && not r : Stop       # r : Never; Other: true
          ens[r] not r : Int                            # not r : Int
          ens[r] r : ~Stop                              # r : Any
          : Any ens[r] r : Int | Stop                   # r : Any && r : Int
          ens[r] x : Int ==> r : Stop                   # not x : Int; Stop: true
          """)
  void outcomes(String written, String meaning) {
    Signature.Case only = cases("(x) " + written).get(0);
    List<String> parts = new ArrayList<>(List.of(Notation.PLAIN.show(only.postcondition())));
    only.raises()
        .forEach((kind, then) -> parts.add(kind.name() + ": " + Notation.PLAIN.show(then)));
    assertEquals(meaning, String.join("; ", parts));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          type P(T) = List(T)                             # COVARIANT
          type P(T) = Ref(T)                              # INVARIANT
          type P(T) = Chain(T)                            # INVARIANT
          type P(T) = ~T                                  # CONTRAVARIANT
          type P(T) = T -> Int                            # CONTRAVARIANT
          type P(T) = (T -> Int) -> Int                   # COVARIANT
          type P(T) = Nil | Cons(Int, P(T))               # UNUSED
          type P(T) = Cons(T, P(T) -> Int)                # INVARIANT
          type P(T) = (fun[U <: T](x: U): Int)            # INVARIANT
          type P(T) = (fun(c) req c |-> Ref(T))           # CONTRAVARIANT
          type P(T) = (fun(c) ens[r] r : Stop && c : T)   # COVARIANT
          pred x |-> P(T) = x |-> Ref(T)                  # COVARIANT
          pred x : P(T) = x : T ==> x : Int               # CONTRAVARIANT
          """)
  void variances(String declaration, String variance) {
    boolean owning = declaration.startsWith("pred x |->");
    assertEquals(
        variance,
        elaborate(declaration).elaboration().definition("P", owning, 1).variances().get(0).name());
  }
}
