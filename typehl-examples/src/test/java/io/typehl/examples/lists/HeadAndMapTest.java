package io.typehl.examples.lists;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Program;
import io.typehl.core.report.DiagnosticCode;
import org.junit.jupiter.api.Test;

class HeadAndMapTest {
  @Test
  void bothAreVerified() {
    assertVerified(HeadAndMap.lists());
  }

  @Test
  void aCallerMustHandleTheErrorUnlessTheListIsKnownNotToBeEmpty() {
    Program program =
        TypeHL.parse(
            HeadAndMap.lists()
                + """
        def known(): Int = head(Cons(1, Nil))
        def unknown(xs: List(Int)): Str = head(map(str_of_int, xs))
        """);
    assertVerified(program, "known");
    assertRejected(program, "unknown", DiagnosticCode.POSTCONDITION);
  }
}
