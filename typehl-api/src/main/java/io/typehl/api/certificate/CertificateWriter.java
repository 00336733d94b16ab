package io.typehl.api.certificate;

import io.typehl.api.json.JsonWriter;
import io.typehl.core.certificate.Export;
import io.typehl.core.check.Host;
import io.typehl.core.check.Run;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a check as a certificate: the resolved program, its proofs and their derivations. */
public final class CertificateWriter {
  static final String FORMAT = "typehl-certificate";
  static final long VERSION = 2;

  /** So many entries are made in parallel, and held until they are written. */
  private static final int HELD = 32;

  private CertificateWriter() {}

  /** Writes the document, and returns the result. It recurses as deep as the proofs nest. */
  public static CheckResult write(Run run, Host host, Appendable out) throws IOException {
    Export export = new Export(run, host);
    JsonWriter json = new JsonWriter(out).beginObject();
    json.name("format").value(FORMAT).name("version").value(VERSION);
    json.newLine().name("program").tree(export.program());
    json.newLine().name("facts").tree(export.facts());
    json.newLine().name("declarations").beginArray();
    List<DeclarationResult> results = run.result().declarations();
    for (int start = 0; start < results.size(); start += HELD) {
      int first = start;
      Object[] entries = new Object[Math.min(HELD, results.size() - first)];
      host.forEach(
          entries.length,
          i -> entries[i] = entry(results.get(first + i), export.declaration(first + i)));
      for (Object entry : entries) {
        json.newLine().tree(entry);
      }
    }
    json.endArray().endObject().finish();
    return export.result();
  }

  static List<String> assumptions(DeclarationResult result) {
    return result.assumptions().stream().map(Object::toString).toList();
  }

  private static Map<String, Object> entry(DeclarationResult result, Map<String, Object> proofs) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("kind", result.kind().keyword());
    entry.put("name", result.name());
    entry.put("verdict", result.verdict().text());
    entry.put("assumptions", assumptions(result));
    entry.putAll(proofs);
    entry.putAll(TreeEncoder.encode(result));
    return entry;
  }
}
