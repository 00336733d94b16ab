package io.typehl.api;

import io.typehl.api.link.Bundled;
import io.typehl.api.link.Libraries;
import io.typehl.api.link.Linker;
import io.typehl.api.link.ParsedFiles;
import io.typehl.api.syntax.Locator;
import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.check.Host;
import io.typehl.core.check.LibraryTypes;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** One call of the engine. It lends the pure core what that lacks: imports, threads and a clock. */
final class Job implements Host, Supplier<Budget> {
  private static final int LONG_TEXT = 1 << 18;

  private final Settings settings;
  private final Workers workers;

  Job(Settings settings) {
    this.settings = settings;
    this.workers = new Workers(settings.threads, settings.executor);
  }

  /** Loads a program's imports on the caller's thread, and then works on it on a large stack. */
  CheckResult run(Program program, Function<Program, CheckResult> work) {
    return run(program, new ParsedFiles(null, this), work);
  }

  /** Does the same, and parses no import that is parsed already. */
  CheckResult run(Program program, ParsedFiles files, Function<Program, CheckResult> work) {
    try {
      Program located = Locator.locate(program);
      Program linked = Linker.link(located, settings.resolver, files);
      return present(workers.call(() -> work.apply(linked)), program, located)
          .withRegistry(settings.registry);
    } catch (OutOfMemoryError | StackOverflowError | HeapWatch.HeapFullException e) {
      // All that the job built is garbage by now, so there is room to say so.
      return outOfMemory();
    }
  }

  static CheckResult outOfMemory() {
    Diagnostic limit =
        Diagnostic.error(
                DiagnosticCode.LIMIT, Span.NONE, "there is not enough memory for this program")
            .withHelp("give the JVM a larger heap with -Xmx, or split the program");
    return CheckResult.of(List.of(), List.of(limit));
  }

  /** Parses a text. A long one is watched as a check is, since it can fill the heap. */
  Parser.Reading parse(Source source) {
    try {
      return source.text().length() < LONG_TEXT
          ? Parser.read(source, this)
          : workers.call(() -> Parser.read(source, this));
    } catch (OutOfMemoryError | HeapWatch.HeapFullException e) {
      return Parser.refuse(source, "there is not enough memory to parse this text");
    }
  }

  /** Does some work that needs no program on a large stack. */
  <T> T call(Supplier<T> work) {
    return workers.call(work);
  }

  /**
   * Ties each result to the declaration that the host gave, or marks it as imported. Linking keeps
   * the order of a program's own declarations, and the name of an import that fails.
   */
  @SuppressWarnings("ReferenceEquality") // An equal name may be declared in an imported file.
  private static CheckResult present(CheckResult raw, Program given, Program located) {
    List<DeclarationResult> results = new ArrayList<>(raw.declarations().size());
    List<Declaration> own = located.declarations();
    int next = 0;
    for (DeclarationResult each : raw.declarations()) {
      DeclarationResult result = SafeDerivation.protect(each);
      if (next < own.size() && own.get(next).name() == result.declaration().name()) {
        Declaration original = given.declarations().get(next++);
        results.add(
            original != result.declaration() && original.equals(result.declaration())
                ? result.withGiven(original)
                : result);
      } else {
        results.add(result.asImported());
      }
    }
    return CheckResult.of(results, raw.programDiagnostics());
  }

  @Override
  public Iterable<Declaration> libraries() {
    return Libraries.BUNDLED;
  }

  @Override
  public boolean isBundled(Declaration declaration) {
    return Bundled.holds(declaration);
  }

  @Override
  public LibraryTypes libraryTypes() {
    return Bundled.TYPES;
  }

  @Override
  public Budget get() {
    return budget();
  }

  @Override
  public boolean wantsEveryObligation() {
    return settings.everyObligation;
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    workers.forEach(count, task);
  }

  @Override
  public Budget budget() {
    workers.stopIfEnded();
    Duration timeout = settings.timeout;
    if (timeout == null) {
      return new Budget(settings.stepLimit, workers::stopIfEnded).growing(settings.stepsForAPart);
    }
    long allowed = TimeUnit.NANOSECONDS.convert(timeout);
    long start = System.nanoTime();
    return new Budget(
            settings.stepLimit,
            () -> {
              workers.stopIfEnded();
              if (System.nanoTime() - start > allowed) {
                String seconds =
                    BigDecimal.valueOf(allowed, 9).stripTrailingZeros().toPlainString();
                throw new LimitException("the time limit of " + seconds + " s was reached");
              }
            })
        .growing(settings.stepsForAPart);
  }

  @Override
  public void progress(int done, int total) {
    ProgressListener listener = settings.listener;
    if (listener != null) {
      workers.stopIfEnded();
      listener.onProgress(done, total);
    }
  }
}
