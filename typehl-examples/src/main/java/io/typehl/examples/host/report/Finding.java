package io.typehl.examples.host.report;

import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.proof.Outcome;

/**
 * An outcome at its place. Lines and columns count from 1, columns in code points.
 *
 * @param width how many code points of the line the site takes up
 * @param identity what tells it from others while lines move: its declaration, kind and text
 */
public record Finding(
    Outcome outcome,
    String path,
    int line,
    int column,
    int width,
    String sourceLine,
    String identity,
    Silence silence) {
  /** Why a finding that is not safe does not count. */
  public enum Silence {
    NONE,
    ANNOTATION,
    BASELINE
  }

  public Kind kind() {
    return outcome.site().kind();
  }

  public boolean isSafe() {
    return outcome.verdict() == Outcome.Verdict.SAFE;
  }

  /** Tells whether it is shown, and fails a run. */
  public boolean counts() {
    return !isSafe() && silence == Silence.NONE;
  }

  Finding inBaseline() {
    return new Finding(outcome, path, line, column, width, sourceLine, identity, Silence.BASELINE);
  }
}
