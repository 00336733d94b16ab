package io.typehl.api.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.hash.Hashing;
import io.typehl.api.TypeHL;
import io.typehl.api.json.JsonWriter;
import io.typehl.api.link.Linker;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Span;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Label;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The report for code-scanning services and editors: a SARIF 2.1.0 log with a rule for a code. */
final class SarifReport extends Report {
  /** How many characters from the start of a place go into its fingerprint. */
  private static final int FINGERPRINTED = 100;

  private final JsonWriter json;
  private final FileUris uris = new FileUris();

  /** A file that several programs import has its diagnostics logged once. */
  private final Set<List<Object>> logged = new HashSet<>();

  private final Multiset<String> fingerprints = HashMultiset.create();

  /** The texts that are no file, each with its index among the run's artifacts. */
  private final Map<String, Integer> texts = new LinkedHashMap<>();

  private final Map<String, String> unreadable = new LinkedHashMap<>();
  private Lines lines = new Lines();

  SarifReport(Appendable out) {
    json = new JsonWriter(out);
    json.beginObject().name("version").value("2.1.0");
    json.name("$schema").value("https://json.schemastore.org/sarif-2.1.0.json");
    json.name("runs").beginArray().beginObject().name("columnKind").value("unicodeCodePoints");
    json.name("results").beginArray();
  }

  @Override
  public void add(String path, CheckResult result) throws IOException {
    for (Diagnostic diagnostic : result.programDiagnostics()) {
      result(path, "", diagnostic, Span.NONE);
    }
    List<DeclarationResult> declarations = result.declarations();
    for (int i = 0; i < declarations.size(); i++) {
      for (Diagnostic diagnostic : declarations.get(i).diagnostics()) {
        Span cause = isBundled(diagnostic.span()) ? importAfter(declarations, i) : Span.NONE;
        result(path, declarations.get(i).name(), diagnostic, cause);
      }
    }
    lines = new Lines();
    json.flush();
  }

  @Override
  public void addUnreadable(String path, String message) {
    unreadable.put(path, message);
  }

  @Override
  public void finish() throws IOException {
    json.endArray().name("newlineSequences").values(List.of("\r\n", "\n", "\r"));
    json.name("invocations").beginArray().beginObject();
    json.name("executionSuccessful").value(unreadable.isEmpty());
    json.name("toolExecutionNotifications").beginArray();
    for (Map.Entry<String, String> file : unreadable.entrySet()) {
      json.newLine().beginObject().name("level").value("error");
      text("message", file.getValue()).name("locations").beginArray().beginObject();
      location(file.getKey(), Span.NONE).endObject().endArray().endObject();
    }
    json.endArray().endObject().endArray().name("artifacts").beginArray();
    for (String name : texts.keySet()) {
      json.beginObject();
      text("description", name).endObject();
    }
    json.endArray().name("tool").beginObject().name("driver").beginObject();
    json.name("name").value("TypeHL").name("version").value(TypeHL.version());
    json.name("rules").beginArray();
    for (DiagnosticCode code : DiagnosticCode.values()) {
      CodeDescription description = CodeDescription.of(code);
      json.newLine().beginObject().name("id").value(code.text());
      text("shortDescription", description.title());
      text("fullDescription", description.cause());
      text("help", description.remedy()).endObject();
    }
    json.endArray().endObject().endObject().endObject().endArray().endObject().finish();
  }

  private static boolean isBundled(Span span) {
    return Linker.isBundled(span.file());
  }

  /** A library's declarations come just before the import that loaded them. */
  private static Span importAfter(List<DeclarationResult> declarations, int index) {
    for (DeclarationResult later : declarations.subList(index, declarations.size())) {
      if (later.kind() == Declaration.Kind.IMPORT && !isBundled(later.span())) {
        return later.span();
      }
    }
    return Span.NONE;
  }

  /** Logs a diagnostic. One in a bundled library goes to the user's line that bears on it. */
  private void result(String path, String owner, Diagnostic diagnostic, Span cause)
      throws IOException {
    Span place = diagnostic.span();
    List<Label> labels = diagnostic.labels();
    String message = message(diagnostic);
    if (isBundled(place)) {
      message += "\nnote: this is reported at " + place;
      place = cause;
      for (Label label : labels) {
        if (label.span().isKnown() && !isBundled(label.span())) {
          place = label.span();
          break;
        }
      }
    }
    String file = place.isKnown() ? place.file() : path;
    String identity = isFile(file) ? uris.of(file) : file;
    List<Object> key =
        List.of(identity, place.line(), place.column(), diagnostic.code(), diagnostic.message());
    if (!logged.add(key) && place.isKnown() && isFile(file) && place.host().isEmpty()) {
      return;
    }
    json.newLine().beginObject().name("ruleId").value(diagnostic.code().text());
    json.name("level").value(diagnostic.severity().text());
    text("message", message).name("locations").beginArray().beginObject();
    location(path, place).endObject().endArray();
    json.name("partialFingerprints").beginObject().name("primaryLocationLineHash");
    json.value(fingerprint(identity, owner + " " + diagnostic.code().text(), place)).endObject();
    json.name("relatedLocations").beginArray();
    int id = 0;
    for (Label label : labels) {
      json.beginObject().name("id").value(id++);
      if (isBundled(label.span())) {
        text("message", label.text() + " (" + label.span() + ")");
      } else {
        text("message", label.text());
        location(path, label.span());
      }
      json.endObject();
    }
    json.endArray().endObject();
  }

  private static String message(Diagnostic diagnostic) {
    StringBuilder message = new StringBuilder(diagnostic.message());
    diagnostic.notes().forEach(note -> message.append("\nnote: ").append(note));
    diagnostic
        .counterexample()
        .ifPresent(text -> message.append("\ncounterexample: ").append(text));
    diagnostic.help().ifPresent(text -> message.append("\nhelp: ").append(text));
    return message.toString();
  }

  /**
   * It depends on no line number, spacing or wording, so a finding keeps it as the file changes.
   */
  private String fingerprint(String file, String subject, Span place) {
    String line = lines.get(place.source(), place.line());
    int start = lines.index(line, place.column());
    int end =
        place.endLine() == place.line() ? lines.index(line, place.endColumn()) : line.length();
    String marked = line.substring(start, Math.max(start, Math.min(end, start + FINGERPRINTED)));
    String text = subject + " " + CharMatcher.whitespace().removeFrom(marked);
    String hash = Hashing.farmHashFingerprint64().hashString(text, UTF_8).toString();
    return hash + ":" + (fingerprints.add(hash + file, 1) + 1);
  }

  /** Writes a message, so that a viewer takes none of it for a placeholder or a link. */
  private JsonWriter text(String name, String text) throws IOException {
    String literal = text.replace("{", "{{").replace("}", "}}");
    if (literal.contains("](")) {
      literal = literal.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]");
    }
    return json.name(name).beginObject().name("text").value(literal).endObject();
  }

  private JsonWriter location(String path, Span span) throws IOException {
    String name = span.isKnown() ? span.file() : path;
    json.name("physicalLocation").beginObject().name("artifactLocation").beginObject();
    if (isFile(name)) {
      json.name("uri").value(uris.of(name));
    } else {
      json.name("index").value(texts.computeIfAbsent(name, unused -> texts.size()));
    }
    json.endObject();
    if (span.isKnown()) {
      json.name("region").beginObject();
      json.name("startLine").value(span.line()).name("startColumn").value(span.column());
      json.name("endLine").value(span.endLine()).name("endColumn").value(span.endColumn());
      json.endObject();
    }
    json.endObject();
    if (span.host().isPresent()) {
      json.name("properties").beginObject().name("host").value(span.toString()).endObject();
    }
    return json;
  }

  private static boolean isFile(String name) {
    return !name.isEmpty() && !(name.startsWith("<") && name.endsWith(">"));
  }
}
