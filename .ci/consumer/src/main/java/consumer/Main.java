package consumer;

import static io.typehl.api.dsl.Dsl.*;
import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.api.dsl.Lower;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.Relation;
import io.typehl.core.report.DiagnosticCode;

/** Builds a program, checks it with a registry, and imports a bundled library. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    PredicateRegistry registry =
        PredicateRegistry.builder()
            .opaque("Sanitized")
            .assume("sanitized_is_text", Relation.implies("Sanitized", "Str"))
            .build();
    Checker checker = TypeHL.checker().withRegistry(registry);

    Lower text = lower("text");
    Program program =
        program(
            def("show", params(text.isA(upper("Sanitized"))).returns(STR)).is(text),
            def("launder", params(text.isA(STR)).returns(upper("Sanitized"))).is(text));

    assertVerified(checker.check(program), "show");
    assertRejected(checker.check(program), "launder", DiagnosticCode.POSTCONDITION);
    assertRejected(program, "show", DiagnosticCode.UNKNOWN_NAME);
    assertVerified(TypeHL.parse("import \"std:list\" def none(): List(Int) = Nil"));
    System.out.println("The library works on Java " + Runtime.version().feature());
  }
}
