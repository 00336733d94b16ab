package io.typehl.examples.host.report;

import com.google.common.base.Strings;
import io.typehl.api.render.Render;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.proof.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * What a run found.
 *
 * @param findings every site, in the order of files and places
 * @param contracts the heads of the contracts that were used
 */
public record Results(List<Finding> findings, Set<String> contracts, boolean singleThreaded) {
  public boolean isClean() {
    return findings.stream().noneMatch(Finding::counts);
  }

  /** Writes what is not safe, quoting the source, and then a tally. */
  public void writeText(Appendable out) throws IOException {
    for (Finding finding : findings) {
      if (finding.counts()) {
        Outcome outcome = finding.outcome();
        String place = finding.path() + ":" + finding.line() + ":" + finding.column();
        out.append(
                Render.escape(
                    place
                        + ": "
                        + outcome.verdict().text()
                        + "["
                        + finding.kind().text()
                        + "]: "
                        + outcome.message()))
            .append('\n');
        quote(finding, out);
      }
    }
    for (Kind kind : Kind.values()) {
      tally(
          kind.text(),
          findings.stream()
              .filter(finding -> finding.kind() == kind && !finding.outcome().call())
              .toList(),
          out);
    }
    long calls = findings.stream().filter(finding -> finding.outcome().call()).count();
    long silenced =
        findings.stream().filter(finding -> finding.silence() != Finding.Silence.NONE).count();
    out.append(calls == 0 ? "" : "calls that may break a precondition: " + calls + "\n");
    out.append(silenced == 0 ? "" : "suppressed or in the baseline: " + silenced + "\n");
    out.append(singleThreaded ? "These verdicts assume a single thread.\n" : "");
    out.append(findings.isEmpty() ? "There are no sites.\n" : "");
    tally("all", findings.stream().filter(finding -> !finding.outcome().call()).toList(), out);
  }

  private static void quote(Finding finding, Appendable out) throws IOException {
    String line = finding.sourceLine().replace('\t', ' ');
    int start = line.offsetByCodePoints(0, finding.column() - 1);
    int end =
        line.offsetByCodePoints(
            start, Math.min(finding.width(), line.codePointCount(start, line.length())));
    String before = Render.escape(line.substring(0, start).stripLeading());
    String marked = Render.escape(line.substring(start, end));
    out.append("    ")
        .append(before)
        .append(marked)
        .append(Render.escape(line.substring(end)))
        .append('\n');
    out.append(" ".repeat(4 + before.codePointCount(0, before.length())));
    out.append("^".repeat(Math.max(1, marked.codePointCount(0, marked.length())))).append('\n');
  }

  private static void tally(String name, List<Finding> some, Appendable out) throws IOException {
    StringJoiner counts = new StringJoiner(", ", Strings.padEnd(name + ":", 9, ' '), "\n");
    for (Outcome.Verdict verdict : Outcome.Verdict.values()) {
      counts.add(
          some.stream().filter(finding -> finding.outcome().verdict() == verdict).count()
              + " "
              + verdict.text());
    }
    out.append(some.isEmpty() ? "" : counts.toString());
  }

  /** Writes every site as JSON. */
  public void writeJson(Appendable out) throws IOException {
    List<Object> sites = new ArrayList<>();
    for (Finding finding : findings) {
      sites.add(
          Json.object(
              "path",
              finding.path(),
              "line",
              finding.line(),
              "column",
              finding.column(),
              "kind",
              finding.kind().text(),
              "verdict",
              finding.outcome().verdict().text(),
              "message",
              finding.outcome().message(),
              "declaration",
              finding.outcome().site().routine().name(),
              "call",
              finding.outcome().call(),
              "suppressed",
              finding.silence() != Finding.Silence.NONE));
    }
    Json.write(
        Json.object(
            "version", 1, "singleThreaded", singleThreaded, "contracts", contracts, "sites", sites),
        out);
  }

  /** Writes what is not safe as a SARIF 2.1.0 log. */
  public void writeSarif(Appendable out) throws IOException {
    Json.write(Sarif.log(this), out);
  }
}
