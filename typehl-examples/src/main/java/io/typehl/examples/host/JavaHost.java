package io.typehl.examples.host;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import io.typehl.api.Checker;
import io.typehl.api.ProgressListener;
import io.typehl.api.dsl.Dsl;
import io.typehl.core.ast.Program;
import io.typehl.examples.host.contracts.Contracts;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.proof.Analysis;
import io.typehl.examples.host.proof.Outcome;
import io.typehl.examples.host.report.Baseline;
import io.typehl.examples.host.report.Finding;
import io.typehl.examples.host.report.Locator;
import io.typehl.examples.host.report.Results;
import io.typehl.examples.host.survey.Survey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A configured Java host.
 *
 * @param kinds the kinds of site to check
 * @param singleThreaded whether two reads of a private field may be taken to agree without a lock
 */
public record JavaHost(
    Checker checker,
    Set<Kind> kinds,
    Contracts contracts,
    Baseline baseline,
    boolean singleThreaded) {
  /** The steps that the checker may spend on one method, unless a user says otherwise. */
  public static final long STEPS = 1_000_000;

  /** Enough for any nesting that javac itself accepts. */
  private static final long STACK_BYTES = 512L << 20;

  /** Returns all kinds but those in lists such as {@code null,range}. */
  public static Set<Kind> kindsWithout(List<String> lists) {
    Set<Kind> kinds = EnumSet.allOf(Kind.class);
    for (String name : Splitter.on(',').omitEmptyStrings().split(String.join(",", lists))) {
      kinds.remove(
          Kind.named(name)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "there is no kind `"
                              + name
                              + "`; the kinds are index, range, size, divisor and null")));
    }
    return kinds;
  }

  /**
   * Checks top-level classes that javac has attributed, and not yet translated.
   *
   * @param emit who gets the lowered program, if it is wanted
   */
  public Results check(
      JavacTask task,
      List<TreePath> classes,
      @Nullable Consumer<Program> emit,
      ProgressListener progress)
      throws IOException {
    FutureTask<Results> work = new FutureTask<>(() -> analyze(task, classes, emit, progress));
    new Thread(null, work, "typehl-java", STACK_BYTES).start();
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(work));
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      Throwables.throwIfInstanceOf(cause, IOException.class);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    }
  }

  private Results analyze(
      JavacTask task,
      List<TreePath> classes,
      @Nullable Consumer<Program> emit,
      ProgressListener progress)
      throws IOException {
    if (classes.isEmpty()) {
      if (emit != null) {
        emit.accept(Dsl.program());
      }
      return new Results(List.of(), Set.of(), singleThreaded);
    }
    Survey survey = new Survey(task, classes, contracts, singleThreaded);
    Analysis analysis = new Analysis(survey, kinds, checker, emit != null, progress);
    if (emit != null) {
      emit.accept(analysis.program());
    }
    Map<CompilationUnitTree, Locator> locators = new HashMap<>();
    List<Finding> findings = new ArrayList<>();
    for (Outcome outcome : analysis.outcomes()) {
      CompilationUnitTree unit = outcome.site().routine().unit();
      Locator locator = locators.get(unit);
      if (locator == null) {
        locator = new Locator(unit, Trees.instance(task), survey.syntax());
        locators.put(unit, locator);
      }
      findings.add(locator.locate(outcome));
    }
    findings.sort(
        Comparator.comparing(Finding::path)
            .thenComparingInt(Finding::line)
            .thenComparingInt(Finding::column)
            .thenComparing(Finding::kind));
    return new Results(baseline.apply(findings), analysis.contracts(), singleThreaded);
  }
}
