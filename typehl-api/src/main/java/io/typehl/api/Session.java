package io.typehl.api;

import io.typehl.api.link.ParsedFiles;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.check.Driver;
import io.typehl.core.check.Revision;
import io.typehl.core.check.Run;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One check of a program, from which that of the next version starts. It is immutable. */
record Session(Settings settings, CheckResult result, @Nullable Run run, ParsedFiles files) {
  /** Loads a program's imports afresh, and checks what differs from an earlier version. */
  static Session of(Settings settings, Program program, @Nullable Session earlier) {
    Job job = new Job(settings);
    ParsedFiles files = new ParsedFiles(earlier == null ? null : earlier.files, job);
    AtomicReference<@Nullable Run> run = new AtomicReference<>();
    CheckResult result =
        job.run(
            program,
            files,
            linked -> {
              Run made =
                  Driver.checkWhatIsNew(
                      linked, settings.registry, job, earlier == null ? null : earlier.run);
              run.set(made);
              return made.result();
            });
    return new Session(settings, result, result.declarations().isEmpty() ? null : run.get(), files);
  }

  /**
   * Checks other bodies for some of the program's own functions, by the index of their results, or
   * returns null if more than their bodies may have changed.
   */
  @Nullable Session revise(Map<Integer, Declaration> functions) {
    Run before = run;
    Job job = new Job(settings);
    Run after;
    try {
      after =
          before == null
              ? null
              : job.call(() -> Optional.ofNullable(Revision.of(before, functions, job)))
                  .orElse(null);
    } catch (OutOfMemoryError | HeapWatch.HeapFullException e) {
      return new Session(settings, Job.outOfMemory(), null, files);
    }
    return before == null || after == null
        ? null
        : new Session(settings, present(before.result(), after.result()), after, files);
  }

  Session withSettings(Settings others) {
    return new Session(others, result, run, files);
  }

  /** Returns the index among the results of one of the program's own declarations, or -1. */
  int indexOfOwn(int own) {
    List<DeclarationResult> results = result.declarations();
    for (int index = 0, count = 0; index < results.size(); index++) {
      if (!results.get(index).isImported() && count++ == own) {
        return index;
      }
    }
    return -1;
  }

  /** Whether the result at an index is about this very node. */
  @SuppressWarnings("ReferenceEquality") // An equal node may have other places.
  boolean holds(int index, Declaration declaration) {
    return index < result.declarations().size()
        && result.declarations().get(index).declaration() == declaration;
  }

  @SuppressWarnings("ReferenceEquality") // A revision keeps each result that does not change.
  private CheckResult present(CheckResult before, CheckResult after) {
    List<DeclarationResult> results = new ArrayList<>(result.declarations());
    for (int index = 0; index < results.size(); index++) {
      DeclarationResult raw = after.declarations().get(index);
      if (raw != before.declarations().get(index)) {
        DeclarationResult safe = SafeDerivation.protect(raw);
        results.set(index, results.get(index).isImported() ? safe.asImported() : safe);
      }
    }
    return CheckResult.of(results, after.programDiagnostics()).withRegistry(settings.registry);
  }
}
