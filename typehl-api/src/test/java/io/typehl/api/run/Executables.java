package io.typehl.api.run;

import io.typehl.core.ast.Program;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.review.Review;
import java.util.Map;

/** Gives tests the resolved form of a program. */
public final class Executables {
  private Executables() {}

  /** Resolves a program whose imports are loaded, and which needs no registry. */
  public static Executable of(Program program) {
    return new Executable(new Review(program.declarations(), Map.of()).elaboration());
  }
}
