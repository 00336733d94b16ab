package io.typehl.api.elaboration;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Declaration;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.review.Review;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Elaboration does work in proportion to the text, and a host can stop it. */
class LargeProgramsTest {
  enum Shape {
    RING,
    GENERIC_RING,
    CHAIN,
    CONSTRUCTORS,
    RANGES
  }

  private static String text(Shape shape, int size) {
    return switch (shape) {
      case RING ->
          each(
              size, "\n", i -> "pred x : P%d = x : 0 || x : Ref(P%d)".formatted(i, (i + 1) % size));
      // What the first says of its parameter, and of sharing, has to go all the way round.
      case GENERIC_RING ->
          each(
              size,
              "\n",
              i ->
                  i == 0
                      ? "data D0(T, U) = K0(mut T, ~U, D1(T, U))"
                      : "data D%d(T, U) = K%d(D%d(T, U))".formatted(i, i, (i + 1) % size));
      case CHAIN ->
          "type D0 = Int\n" + each(size, "\n", i -> "data D%d = K%d(D%d)".formatted(i + 1, i, i));
      case CONSTRUCTORS -> "data Wide = " + each(size, " | ", i -> "K" + i + "(Int)");
      case RANGES ->
          "def f(x: Int) case {"
              + each(size, ",", i -> "%d <= x < %d => ens true".formatted(10 * i, 10 * i + 10))
              + "} = x";
    };
  }

  private static String each(int size, String separator, IntFunction<String> part) {
    return IntStream.range(0, size).mapToObj(part).collect(joining(separator));
  }

  private static List<Diagnostic> errors(Shape shape, int size, Runnable watch) {
    List<Declaration> declarations = TypeHL.parse(text(shape, size)).declarations();
    Review review =
        new Review(declarations, Map.of(), Map.of(), () -> new Budget(0, watch), List.of());
    return IntStream.range(0, declarations.size())
        .mapToObj(position -> review.elaborate(position, new Budget(0, watch)))
        .flatMap(elaborated -> elaborated.errors().stream())
        .toList();
  }

  /** The watch runs once for each visit to a definition, and once for every so many parts. */
  @ParameterizedTest
  @EnumSource
  void doesLinearWork(Shape shape) {
    AtomicInteger small = new AtomicInteger();
    AtomicInteger large = new AtomicInteger();
    assertEquals(List.of(), errors(shape, 1000, small::incrementAndGet));
    assertEquals(List.of(), errors(shape, 4000, large::incrementAndGet));
    assertTrue(large.get() <= 5 * small.get(), small + " and then " + large);
  }

  @ParameterizedTest
  @EnumSource
  void stopsAtATimeout(Shape shape) {
    List<Diagnostic> errors =
        errors(
            shape,
            1000,
            () -> {
              throw new LimitException("time is up");
            });
    assertEquals(
        Set.of(DiagnosticCode.LIMIT), Set.copyOf(errors.stream().map(Diagnostic::code).toList()));
  }

  @ParameterizedTest
  @EnumSource
  void stopsWhenCancelled(Shape shape) {
    assertThrows(
        CancellationException.class,
        () ->
            errors(
                shape,
                1000,
                () -> {
                  throw new CancellationException();
                }));
  }
}
