package io.typehl.examples.host.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.hash.Hashing;
import com.google.common.net.UrlEscapers;
import io.typehl.api.TypeHL;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.proof.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The findings as a SARIF 2.1.0 log, with a rule for each kind. */
final class Sarif {
  private Sarif() {}

  static Object log(Results results) {
    List<Object> rules = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      rules.add(Json.object("id", kind.text(), "shortDescription", message(kind.description())));
    }
    Multiset<String> seen = HashMultiset.create();
    List<Object> entries = new ArrayList<>();
    for (Finding finding : results.findings()) {
      if (!finding.isSafe()) {
        entries.add(result(finding, seen.add(finding.identity(), 1) + 1));
      }
    }
    Object run =
        Json.object(
            "tool",
            Json.object(
                "driver",
                Json.object("name", "TypeHL", "version", TypeHL.version(), "rules", rules)),
            "columnKind",
            "unicodeCodePoints",
            "properties",
            Json.object(
                "singleThreaded", results.singleThreaded(), "contracts", results.contracts()),
            "results",
            entries);
    return Json.object(
        "version",
        "2.1.0",
        "$schema",
        "https://json.schemastore.org/sarif-2.1.0.json",
        "runs",
        List.of(run));
  }

  private static Object result(Finding finding, int occurrence) {
    Object region =
        Json.object(
            "startLine",
            finding.line(),
            "startColumn",
            finding.column(),
            "endColumn",
            finding.column() + finding.width());
    Object place =
        Json.object("artifactLocation", Json.object("uri", uri(finding.path())), "region", region);
    String hash =
        Hashing.farmHashFingerprint64().hashString(finding.identity(), UTF_8) + ":" + occurrence;
    List<Object> suppressions =
        switch (finding.silence()) {
          case NONE -> List.of();
          case ANNOTATION -> List.of(Json.object("kind", "inSource"));
          case BASELINE -> List.of(Json.object("kind", "external"));
        };
    return Json.object(
        "ruleId", finding.kind().text(),
        "level", finding.outcome().verdict() == Outcome.Verdict.CONDITIONAL ? "note" : "warning",
        "message", message(finding.outcome().message()),
        "locations", List.of(Json.object("physicalLocation", place)),
        "partialFingerprints", Json.object("primaryLocationLineHash", hash),
        "suppressions", suppressions);
  }

  /** Writes a message so that a viewer takes none of it for a placeholder or a link. */
  private static Object message(String text) {
    return Json.object("text", text.replace("{", "{{").replace("}", "}}").replace("](", "\\]("));
  }

  private static String uri(String name) {
    Path path = Path.of(name).normalize();
    if (path.isAbsolute() || path.startsWith("..")) {
      return path.toAbsolutePath().normalize().toUri().toString();
    }
    StringJoiner uri = new StringJoiner("/");
    path.forEach(
        part ->
            uri.add(
                UrlEscapers.urlPathSegmentEscaper().escape(part.toString()).replace(":", "%3A")));
    return uri.toString();
  }
}
