package io.typehl.api.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.SyntaxError;
import java.util.ArrayList;
import java.util.List;

/** Shorthands for tests of the parser. */
final class Texts {
  private Texts() {}

  static Program parse(String text) {
    return Parser.parse(Source.of("a.thl", text));
  }

  static List<SyntaxError> errors(Program program) {
    List<SyntaxError> errors = new ArrayList<>(program.errors());
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.Broken broken) {
        errors.add(broken.error());
      }
    }
    return errors;
  }

  static Program parseWell(String text) {
    Program program = parse(text);
    assertEquals(List.of(), errors(program));
    return program;
  }

  static SyntaxError onlyError(Program program) {
    List<SyntaxError> errors = errors(program);
    assertEquals(1, errors.size(), errors.toString());
    return errors.get(0);
  }

  static String describe(SyntaxError error) {
    return error.span().line()
        + ":"
        + error.span().column()
        + " "
        + error.message()
        + error.help().map(help -> " (" + help + ")").orElse("");
  }
}
