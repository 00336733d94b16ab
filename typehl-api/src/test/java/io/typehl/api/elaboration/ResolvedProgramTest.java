package io.typehl.api.elaboration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.imports.ImportResolver;
import io.typehl.api.link.Linker;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import io.typehl.core.elaboration.Group;
import io.typehl.core.elaboration.Resolved;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Sorts;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.review.Review;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the kernel takes for granted of all that elaboration gives it. */
class ResolvedProgramTest {
  static List<Path> programs() throws IOException {
    try (Stream<Path> examples = Files.walk(Path.of("../typehl-examples/programs"));
        Stream<Path> own = Files.walk(Path.of("src/test/resources/io/typehl/api/elaboration"))) {
      return Stream.concat(examples, own)
          .filter(file -> file.toString().endsWith(".thl"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void isClosedWellSortedAndMonotone(Path file) throws IOException {
    List<Declaration> declarations =
        Linker.link(TypeHL.read(file), ImportResolver.files()).declarations();
    Review review = new Review(declarations, Map.of());
    for (Group group : review.groups()) {
      for (Definition definition : group.definitions()) {
        List<Binder> binders = Lists.append(definition.parameters(), definition.subject());
        check(new Claim(binders, definition.body(), Formulas.TRUE, false), true);
      }
    }
    for (int position = 0; position < declarations.size(); position++) {
      if (review.elaborate(position).errors().isEmpty()) {
        Declaration declaration = declarations.get(position);
        Resolved resolved = review.elaboration().resolve(position, Budget.of(0));
        if (resolved.function() != null) {
          check(resolved.function().signature(), true);
        } else if (resolved.claim() != null) {
          check(resolved.claim(), declaration.kind() != Declaration.Kind.SUBTYPE);
        } else if (declaration.kind() == Declaration.Kind.EXCEPTION) {
          ExceptionKind kind = review.elaboration().exception(declaration.name().text());
          kind.payload().forEach(type -> check(type, true));
        }
      }
    }
  }

  private static void check(Phrase phrase, boolean monotone) {
    assertTrue(FreeVariables.of(phrase).isEmpty(), () -> "open: " + phrase);
    assertTrue(Sorts.isWellSorted(phrase), () -> "ill sorted: " + phrase);
    assertTrue(!monotone || Stability.isMonotone(phrase), () -> "not monotone: " + phrase);
  }

  @Test
  void twoBindersThatShareOneNodeAreNegatableApart() {
    String text =
        "def f(x) case { x : Int => forall T. ens x : ~T, x : Str => forall T. ens x : T } = x";
    Declaration.Function parsed = (Declaration.Function) TypeHL.parse(text).declarations().get(0);
    List<io.typehl.core.ast.Binder> shared =
        List.of(
            io.typehl.core.ast.Binder.OfType.of(
                Name.of("T", Span.NONE), Optional.empty(), Span.NONE));
    List<Specification.Case> cases = new ArrayList<>();
    for (Specification.Case each :
        ((Specification.Cases) parsed.signature().specification().orElseThrow()).cases()) {
      Specification body = ((Specification.Forall) each.body()).body();
      cases.add(
          Specification.Case.of(
              each.guard(), Specification.Forall.of(shared, body, Span.NONE), Span.NONE));
    }
    Signature signature =
        Signature.of(
            List.of(),
            parsed.signature().parameters(),
            Optional.empty(),
            Optional.of(Specification.Cases.of(cases, Span.NONE)),
            Span.NONE);
    Declaration built = Declaration.Function.of(parsed.name(), signature, parsed.body(), Span.NONE);

    assertEquals(
        List.of(true, false),
        new Review(List.of(built), Map.of())
            .elaboration().function("f").signature().cases().stream()
                .map(each -> ((Type.Parameter) each.binders().get(0)).negatable)
                .toList());
  }

  @Test
  void cannotBeChanged() {
    Review review =
        new Review(TypeHL.parse("exception Stop(Int) type Id(T) = T").declarations(), Map.of());
    Definition definition = review.elaboration().definition("Id", false, 1);
    List<Type> payload = review.elaboration().exception("Stop").payload();
    assertThrows(UnsupportedOperationException.class, () -> payload.set(0, Types.ANY));
    assertThrows(UnsupportedOperationException.class, () -> definition.variances().clear());
    assertThrows(UnsupportedOperationException.class, () -> definition.typeParameters().clear());

    Definition.Draft draft = new Definition.Draft("P", false, new Term.Variable("x"), List.of());
    draft.define(Formulas.TRUE, List.of(), false, true);
    assertThrows(
        IllegalStateException.class, () -> draft.define(Formulas.FALSE, List.of(), false, true));
  }

  @Test
  void givesNothingToProveOfAnIllFormedDeclaration() {
    Review review = new Review(TypeHL.parse("def f() = absent").declarations(), Map.of());
    Resolved resolved = review.elaboration().resolve(0, Budget.of(0));
    assertFalse(resolved.wellFormed());
    assertThrows(IllegalStateException.class, resolved::obligations);
  }
}
