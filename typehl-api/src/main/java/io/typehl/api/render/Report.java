package io.typehl.api.render;

import io.typehl.core.report.CheckResult;
import java.io.IOException;

/**
 * Writes the results of several programs as one document, each as it comes, so that none need be
 * kept. A report belongs to one thread.
 *
 * <pre>{@code
 * Report report = Report.json(System.out);
 * report.add("a.thl", result);
 * report.finish();
 * }</pre>
 */
public abstract sealed class Report permits TextReport, JsonReport, SarifReport {
  Report() {}

  /** Starts a report for people: the diagnostics of each program, then a line that sums it up. */
  public static Report text(Appendable out, Style style) {
    return new TextReport(out, style);
  }

  /** Starts a report in TypeHL's own JSON form. */
  public static Report json(Appendable out) {
    return new JsonReport(out);
  }

  /** Starts a SARIF 2.1.0 log of one run. */
  public static Report sarif(Appendable out) {
    return new SarifReport(out);
  }

  /** Writes the result of one program, under the path of its main file. */
  public abstract void add(String path, CheckResult result) throws IOException;

  /** Records that a program could not be read, so that the run does not look clean. */
  public abstract void addUnreadable(String path, String message) throws IOException;

  /** Ends the document. It does not close or flush the destination. */
  public abstract void finish() throws IOException;
}
