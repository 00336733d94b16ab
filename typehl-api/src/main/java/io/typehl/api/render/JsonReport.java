package io.typehl.api.render;

import io.typehl.api.json.JsonWriter;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.report.Assumption;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Label;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The report for tools. Fields may be added within a version, and none is changed or removed. */
final class JsonReport extends Report {
  private static final int VERSION = 1;

  private final JsonWriter json;

  JsonReport(Appendable out) {
    json = new JsonWriter(out);
    json.beginObject().name("version").value(VERSION).name("files").beginArray();
  }

  @Override
  public void add(String path, CheckResult result) throws IOException {
    json.newLine().beginObject().name("path").value(path);
    json.name("verified").value(result.isVerified());
    diagnostics(result.programDiagnostics());
    List<DeclarationResult> own = new ArrayList<>();
    List<DeclarationResult> imported = new ArrayList<>();
    for (DeclarationResult each : result.declarations()) {
      (each.isImported() ? imported : own).add(each);
    }
    declarations("declarations", own);
    declarations("imported", imported);
    json.endObject().flush();
  }

  @Override
  public void addUnreadable(String path, String message) throws IOException {
    json.newLine().beginObject().name("path").value(path);
    json.name("verified").value(false).name("readable").value(false);
    diagnostics(List.of(Diagnostic.error(DiagnosticCode.UNKNOWN_NAME, Span.NONE, message)));
    declarations("declarations", List.of());
    declarations("imported", List.of());
    json.endObject().flush();
  }

  @Override
  public void finish() throws IOException {
    json.endArray().endObject().finish();
  }

  private void declarations(String name, List<DeclarationResult> results) throws IOException {
    json.name(name).beginArray();
    for (DeclarationResult result : results) {
      json.newLine().beginObject().name("name").value(result.name());
      json.name("kind").value(result.kind().keyword());
      json.name("file").value(result.span().file()).name("line").value(result.span().line());
      json.name("verdict").value(result.verdict().text());
      diagnostics(result.diagnostics());
      json.name("assumptions").beginArray();
      for (Assumption assumption : result.assumptions()) {
        json.beginObject().name("origin").value(assumption.origin().text());
        json.name("name").value(assumption.name()).endObject();
      }
      json.endArray().name("casts").beginArray();
      for (Expression cast : result.casts()) {
        json.beginObject().name("text").value(cast.toString());
        place(cast.span()).endObject();
      }
      json.endArray().endObject();
    }
    json.endArray();
  }

  private void diagnostics(List<Diagnostic> diagnostics) throws IOException {
    json.name("diagnostics").beginArray();
    for (Diagnostic diagnostic : diagnostics) {
      json.beginObject().name("severity").value(diagnostic.severity().text());
      json.name("code").value(diagnostic.code().text()).name("message").value(diagnostic.message());
      place(diagnostic.span()).name("labels").beginArray();
      for (Label label : diagnostic.labels()) {
        json.beginObject().name("text").value(label.text());
        place(label.span()).endObject();
      }
      json.endArray().name("notes").values(diagnostic.notes());
      if (!diagnostic.hostLabels().isEmpty()) {
        json.name("obligation").value(diagnostic.hostLabels().get(0).label());
      }
      if (diagnostic.help().isPresent()) {
        json.name("help").value(diagnostic.help().get());
      }
      if (diagnostic.counterexample().isPresent()) {
        json.name("counterexample").value(diagnostic.counterexample().get());
      }
      json.endObject();
    }
    json.endArray();
  }

  private JsonWriter place(Span span) {
    json.name("file").value(span.file());
    json.name("line").value(span.line()).name("column").value(span.column());
    json.name("endLine").value(span.endLine()).name("endColumn").value(span.endColumn());
    return span.host().isPresent() ? json.name("host").value(span.toString()) : json;
  }
}
