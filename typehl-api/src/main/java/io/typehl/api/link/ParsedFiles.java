package io.typehl.api.link;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.limit.Budget;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses the files that one program imports, except those that an earlier program imported too. */
public final class ParsedFiles implements Function<Source, Program> {
  private final Supplier<Budget> budgets;
  private final Map<Source, Program> earlier;
  private final Map<Source, Program> programs = new HashMap<>();

  /** Starts with the files of an earlier program, whose linking has ended, or with none. */
  public ParsedFiles(@Nullable ParsedFiles earlier, Supplier<Budget> budgets) {
    this.budgets = budgets;
    this.earlier = earlier == null ? Map.of() : earlier.programs;
  }

  @Override
  public Program apply(Source source) {
    Program known = earlier.get(source);
    Program program = known == null ? Parser.read(source, budgets).program() : known;
    programs.put(source, program);
    return program;
  }
}
