package io.typehl.api.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.typehl.api.json.JsonWriter;
import io.typehl.api.outline.Outline;
import io.typehl.api.outline.Outline.State;
import io.typehl.api.outline.Outline.Step;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.report.Assumption;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Makes the HTML page of a derivation. Users' text enters it only as JSON data with no {@code <} in
 * it, which the page's script shows through text nodes, so it can never become markup.
 */
final class DerivationPage {
  private static final String TEMPLATE = "derivation.html";
  private static final String DATA = "{\"data\":\"here\"}";

  private DerivationPage() {}

  static String draw(DeclarationResult result) throws IOException {
    StringBuilder data = new StringBuilder();
    JsonWriter json = new JsonWriter(data).beginObject();
    json.name("title").value(Glyphs.visible(result.kind().keyword() + " " + result.name()));
    json.name("verdict").value(result.verdict().text());
    json.name("place").value(Glyphs.visible(result.span().toString()));
    json.name("assumptions");
    texts(json, result.assumptions().stream().map(Assumption::toString).toList());
    json.name("diagnostics").beginArray();
    DiagnosticText drawing = new DiagnosticText(Style.PLAIN);
    for (Diagnostic diagnostic : result.diagnostics()) {
      json.value(drawing.draw(diagnostic));
    }
    json.endArray();
    Lines lines = new Lines();
    Span whole = result.span();
    json.name("firstLine").value(whole.line()).name("source").beginArray();
    for (int line = whole.line(); line <= whole.endLine(); line++) {
      json.value(Glyphs.visible(lines.get(whole.source(), line)));
    }
    json.endArray();
    Optional<Outline> outline = result.derivation().map(Outline::new);
    states(json, outline.map(Outline::states).orElse(List.of()));
    json.name("steps").beginArray();
    for (Step step : outline.map(Outline::steps).orElse(List.of())) {
      step(json, step, whole, lines);
    }
    json.endArray().endObject().flush();
    try (InputStream template =
        Objects.requireNonNull(DerivationPage.class.getResourceAsStream(TEMPLATE))) {
      return new String(template.readAllBytes(), UTF_8)
          .replace(DATA, data.toString().replace("<", "\\u003c"));
    }
  }

  private static void states(JsonWriter json, List<State> states) throws IOException {
    json.name("states").beginArray();
    for (State state : states) {
      json.beginArray().value(state.base());
      texts(json, state.added());
      texts(json, state.removed());
      json.endArray();
    }
    json.endArray();
  }

  private static void step(JsonWriter json, Step step, Span whole, Lines lines) throws IOException {
    json.newLine().beginObject().name("depth").value(step.depth());
    json.name("rule").value(Glyphs.visible(step.rule()));
    json.name("detail").value(Glyphs.visible(step.detail()));
    json.name("code").value(Glyphs.visible(lines.excerpt(step.expression())));
    if (step.stuck()) {
      json.name("stuck").value(true);
    }
    Span span = step.span();
    if (span.isKnown() && span.file().equals(whole.file())) {
      json.name("span").beginArray();
      position(json, lines, whole.source(), span.line(), span.column());
      position(json, lines, whole.source(), span.endLine(), span.endColumn());
      json.endArray();
    }

    json.name("before").value(step.before().number()).name("after").beginArray();
    step.after().forEach(state -> json.value(state.number()));
    json.endArray();
    json.endObject();
  }

  /** Writes a line's number, and the index of a column in the line as the page shows it. */
  private static void position(JsonWriter json, Lines lines, Source source, int line, int column) {
    String text = lines.get(source, line);
    json.value(line).value(Glyphs.visible(text.substring(0, lines.index(text, column))).length());
  }

  private static void texts(JsonWriter json, List<String> texts) throws IOException {
    json.beginArray();
    texts.forEach(text -> json.value(Glyphs.visible(text)));
    json.endArray();
  }
}
