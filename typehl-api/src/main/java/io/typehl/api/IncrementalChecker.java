package io.typehl.api;

import io.typehl.api.link.ParsedFiles;
import io.typehl.core.ast.Program;
import io.typehl.core.check.Driver;
import io.typehl.core.check.Run;
import io.typehl.core.report.CheckResult;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Checks one version of a program after another, and proves again only the declarations that a
 * change can affect. Its results equal those of a fresh check. It holds on to its last check, and
 * is safe to share between threads.
 */
public final class IncrementalChecker {
  private final Settings settings;
  private volatile @Nullable Run last;
  private volatile @Nullable ParsedFiles lastFiles;

  IncrementalChecker(Settings settings) {
    this.settings = settings;
  }

  /**
   * Loads a program's imports afresh, and gives a verdict on every declaration.
   *
   * @throws CancellationException if the calling thread is interrupted, whose flag then stays set
   */
  public CheckResult check(Program program) {
    Job job = new Job(settings);
    ParsedFiles files = new ParsedFiles(lastFiles);
    return job.run(
        program,
        files,
        linked -> {
          lastFiles = files;
          Run run = Driver.checkWhatIsNew(linked, settings.registry, job, last);
          last = run;
          return run.result();
        });
  }
}
