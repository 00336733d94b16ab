package io.typehl.api.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Declaration;
import io.typehl.core.kernel.program.Kernel;
import io.typehl.core.kernel.program.Typist;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.review.Review;
import io.typehl.core.search.PlainCalls;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The typing rules prove plain functions, and believe none of the types that are proposed. */
class TypingTest {
  /** Makes the search's choices, changed in some way, and never gives up. */
  private record Changed(UnaryOperator<Type> change) implements Typist {
    @Override
    public List<Type> instantiate(
        State state, List<? extends Binder> binders, List<Type> parameters, List<Type> arguments) {
      return PlainCalls.instantiate(state, binders, parameters, arguments).stream()
          .map(change)
          .toList();
    }

    @Override
    public Type share(State state, Type content) {
      return change.apply(Summaries.general(state, content));
    }

    @Override
    public boolean enters(State state, List<Type> parameters) {
      return true;
    }

    @Override
    public boolean passes(State state, Code site, List<Type> types) {
      return true;
    }
  }

  private static boolean types(Review review, int position, UnaryOperator<Type> change) {
    assertEquals(List.of(), review.elaborate(position).errors());
    Obligation function = review.elaborate(position).obligations().get(0);
    Budget budget = Budget.of(1_000_000);
    return Kernel.type(
            (Obligation.Function) function, new Changed(change), new Subtyping(budget), budget)
        != null;
  }

  private static boolean typesFirst(String text, UnaryOperator<Type> change) {
    return types(new Review(TypeHL.parse(text).declarations(), Map.of()), 0, change);
  }

  @Test
  void eachRuleProvesItsUseAndRefusesANearMiss() throws IOException {
    String text = Files.readString(Path.of("../typehl-examples/programs/rules/typing.thl"));
    List<String> lines = text.lines().toList();
    List<Declaration> declarations = TypeHL.parse(text).declarations();
    Review review = new Review(declarations, Map.of());
    for (int position = 0; position < declarations.size(); position++) {
      Declaration each = declarations.get(position);
      if (each.kind() == Declaration.Kind.DEF) {
        boolean right = !lines.get(each.span().line() - 2).startsWith("// rejected");
        assertEquals(right, types(review, position, type -> type), each.name().text());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def main() = let c = Ref(1) in 0",
        "def main() = ignore(1)\ndef ignore[T](x: T) = 0"
      })
  void aProposalFitsAndIsATypeThatAProgramCouldWrite(String text) {
    assertTrue(typesFirst(text, type -> Types.union(type, Types.STR)));
    for (Type forged :
        List.of(
            Types.STR,
            Types.UNSPECIFIED,
            Types.complement(Types.sharedAt(Constructor.REF, 0, Types.INT)),
            Types.union(Types.INT, new Type.Singleton(new Term.Variable("unbound"))),
            Types.union(Types.INT, new Type.Parameter("T", false, Types.ANY, List.of())))) {
      assertFalse(typesFirst(text, type -> forged), forged.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def main(n: Int) req n > 0 = 0",
        "def main(n: Int) ens[r] r > n = n",
        "def main(n: Int): {n} = 0",
        "def main(n) case { n : Int => ens true, n : Int => ens[r] r : Abrt } = 0",
        "def main(n: Int) = n as {v: Int where v > n}",
        "def main(f: (fun (x) case { x : Int => ens true, x : 1 => ens true })) = 0",
        "def main() = bounded(\"s\")\ndef bounded[T <: Int](x: T) = 0",
        "def main() = open()\nextern def open() ens[r] r |-> Ref(Int)",
        "def main(c: Ref(Int)) = par { c := 1, c := 2 }",
        "measure main(n: Int): Int = main(n)"
      })
  void whatNeedsMoreThanTypesIsLeftToTheFullRules(String text) {
    assertFalse(typesFirst(text, type -> type));
  }
}
