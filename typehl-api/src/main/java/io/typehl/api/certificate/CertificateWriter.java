package io.typehl.api.certificate;

import io.typehl.api.json.JsonWriter;
import io.typehl.core.check.Run;
import io.typehl.core.report.DeclarationResult;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a check as a certificate: for each declaration, its derivation and the proofs behind it.
 */
public final class CertificateWriter {
  static final String FORMAT = "typehl-certificate";
  static final long VERSION = 1;

  private CertificateWriter() {}

  /** Writes the document. It recurses as deep as the proofs nest. */
  public static void write(Run run, Appendable out) throws IOException {
    JsonWriter json = new JsonWriter(out).beginObject();
    json.name("format").value(FORMAT).name("version").value(VERSION);
    json.name("declarations").beginArray();
    List<DeclarationResult> results = run.result().declarations();
    for (DeclarationResult result : results) {
      json.newLine().tree(describe(result));
    }
    json.endArray().endObject().finish();
  }

  /** Returns what an entry tells its reader, all of which a replay must give again. */
  static Map<String, Object> describe(DeclarationResult result) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("kind", result.kind().keyword());
    entry.put("name", result.name());
    entry.put("verdict", result.verdict().text());
    entry.put("assumptions", result.assumptions().stream().map(Object::toString).toList());
    entry.putAll(TreeEncoder.encode(result));
    return entry;
  }
}
