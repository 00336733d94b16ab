package io.typehl.examples.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.typehl.api.TypeHL;
import java.util.List;
import org.junit.jupiter.api.Test;

class InspectorTest {
  private static Inspector of(String text) {
    return new Inspector(TypeHL.checker(), TypeHL.parse("a.thl", text));
  }

  private static List<String> rewrites(String text) {
    return of(text).rewrites().stream().map(each -> each.before() + " => " + each.after()).toList();
  }

  @Test
  void hoversOverAReadAMismatchAndADeadBranch() {
    Inspector inspector =
        of(
            """
        def f(r) req r |-> Ref(Int) =
        !r
        def g(s: Str) = 1 +
        s
        def h(n: Int) = if n is Int then 1 else
        2
        """);
    assertEquals(List.of("!r : Int", "owns r |-> Ref(Int)"), inspector.hover("a.thl", 2, 1));
    assertEquals(List.of("s : Str", "expected Int"), inspector.hover("a.thl", 4, 1));
    assertEquals(List.of("never runs"), inspector.hover("a.thl", 6, 1));
    assertEquals(List.of(), inspector.hover("a.thl", 1, 1));
  }

  @Test
  void dropsADeadBranchAndANeedlessCast() {
    assertEquals(
        List.of("if n < 0 then 0 else n => n"),
        rewrites("def f(n: Int) req n > 3 = if n < 0 then 0 else n"));
    assertEquals(List.of("x as? Int => x"), rewrites("def f(x: ?(1 | 2)) = x as? Int"));
  }

  @Test
  void keepsWhatARunMayNeed() {
    assertEquals(List.of(), rewrites("def f(n: Int) req n > -3 = if n < 0 then 0 else n"));
    assertEquals(List.of(), rewrites("def f(x: ?(1 | Str)) = x as? Int"));
    assertEquals(List.of(), rewrites("def f(x: ?(1 | 2)) = x as? Int  def g() = f(\"a\")"));
  }
}
