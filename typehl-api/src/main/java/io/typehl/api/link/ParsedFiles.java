package io.typehl.api.link;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.limit.Budget;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses imported files, and keeps the latest text of each name with its program. */
public final class ParsedFiles implements Function<Source, Program> {
  private record Parsed(Source source, Program program) {}

  private final Map<String, Parsed> known;
  private final Supplier<Budget> budgets;

  /** Shares the files of an earlier program, or starts with none. */
  public ParsedFiles(@Nullable ParsedFiles earlier, Supplier<Budget> budgets) {
    this.known = earlier == null ? new ConcurrentHashMap<>() : earlier.known;
    this.budgets = budgets;
  }

  @Override
  public Program apply(Source source) {
    Parsed parsed = known.get(source.name());
    if (parsed == null || !parsed.source().equals(source)) {
      parsed = new Parsed(source, Parser.read(source, budgets).program());
      known.put(source.name(), parsed);
    }
    return parsed.program();
  }
}
