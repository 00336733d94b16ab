package io.typehl.api.render;

import com.google.common.net.PercentEscaper;
import io.typehl.api.TypeHL;
import io.typehl.api.json.JsonWriter;
import io.typehl.core.ast.Span;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Label;
import java.io.File;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** The report for code-scanning services and editors: a SARIF 2.1.0 log with a rule for a code. */
final class SarifReport extends Report {
  private static final PercentEscaper PATH = new PercentEscaper("-._~/", false);

  private final JsonWriter json;

  /** A file that several programs import has its diagnostics logged once. */
  private final Set<Diagnostic> logged = new HashSet<>();

  SarifReport(Appendable out) {
    json = new JsonWriter(out);
    json.beginObject().name("version").value("2.1.0");
    json.name("$schema").value("https://json.schemastore.org/sarif-2.1.0.json");
    json.name("runs").beginArray().beginObject().name("columnKind").value("unicodeCodePoints");
    json.name("results").beginArray();
  }

  @Override
  public void add(String path, CheckResult result) throws IOException {
    for (Diagnostic diagnostic : result.diagnostics()) {
      if (!diagnostic.span().isKnown() || logged.add(diagnostic)) {
        result(path, diagnostic);
      }
    }
    json.flush();
  }

  @Override
  public void finish() throws IOException {
    json.endArray().name("tool").beginObject().name("driver").beginObject();
    json.name("name").value("TypeHL").name("version").value(TypeHL.version());
    json.name("rules").beginArray();
    for (DiagnosticCode code : DiagnosticCode.values()) {
      json.newLine().beginObject().name("id").value(code.text());
      text("shortDescription", describe(code)).endObject();
    }
    json.endArray().endObject().endObject().endObject().endArray().endObject().finish();
  }

  private void result(String path, Diagnostic diagnostic) throws IOException {
    StringBuilder message = new StringBuilder(diagnostic.message());
    diagnostic.notes().forEach(note -> message.append("\nnote: ").append(note));
    diagnostic
        .counterexample()
        .ifPresent(text -> message.append("\ncounterexample: ").append(text));
    diagnostic.help().ifPresent(text -> message.append("\nhelp: ").append(text));
    json.newLine().beginObject().name("ruleId").value(diagnostic.code().text());
    json.name("level").value(diagnostic.severity().text());
    text("message", message.toString()).name("locations").beginArray().beginObject();
    location(path, diagnostic.span()).endObject().endArray();
    json.name("relatedLocations").beginArray();
    int id = 0;
    for (Label label : diagnostic.labels()) {
      json.beginObject().name("id").value(id++);
      text("message", label.text());
      location(path, label.span()).endObject();
    }
    json.endArray().endObject();
  }

  /** Writes a message. Square brackets are escaped, or a viewer would make links of users' text. */
  private JsonWriter text(String name, String text) throws IOException {
    String literal = text.contains("](") ? text.replace("[", "\\[").replace("]", "\\]") : text;
    return json.name(name).beginObject().name("text").value(literal).endObject();
  }

  private JsonWriter location(String path, Span span) throws IOException {
    json.name("physicalLocation").beginObject().name("artifactLocation").beginObject();
    json.name("uri").value(uri(span.isKnown() ? span.file() : path)).endObject();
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

  private static String uri(String path) {
    File file = new File(Glyphs.visible(path));
    return file.isAbsolute()
        ? file.toURI().toASCIIString()
        : PATH.escape(file.getPath().replace(File.separatorChar, '/'));
  }

  private static String describe(DiagnosticCode code) {
    return switch (code) {
      case SYNTAX -> "The text does not follow the grammar.";
      case UNKNOWN_NAME -> "A name is not declared, or an imported file cannot be read.";
      case MALFORMED -> "An arity is wrong, a name is declared twice, or a form is misplaced.";
      case ILL_FOUNDED -> "A recursive declaration is not well founded.";
      case UNSTABLE -> "A negation covers something that sharing a field can change.";
      case OVERLAP -> "Two guards of one case may hold at once.";
      case PRECONDITION -> "An operation may get what it does not accept.";
      case INEXHAUSTIVE -> "A match may have no arm for a value.";
      case CAST -> "A cast may fail, or is not allowed.";
      case ABORT -> "An abort may be reached.";
      case POSTCONDITION -> "The outcome may not meet the postcondition.";
      case RACE -> "Both sides of a par may use one mutable field.";
      case NOT_PROVED -> "A lemma, entailment or subtype claim could not be proved.";
      case LIMIT -> "A limit on size, depth, steps or time was passed.";
      case VACUOUS -> "No state satisfies a guard, or the assumptions contradict each other.";
      case INTERNAL -> "The checker failed, or its validator refused a proof.";
    };
  }
}
