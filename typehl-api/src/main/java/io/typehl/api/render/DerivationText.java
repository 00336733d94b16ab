package io.typehl.api.render;

import io.typehl.api.outline.Outline;
import io.typehl.api.outline.Outline.State;
import io.typehl.api.outline.Outline.Step;
import io.typehl.api.render.Style.Ink;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws a derivation as an indented tree that shows what each step changes. */
final class DerivationText {
  /** Past this depth a step gives its depth as a number, and is indented no further. */
  private static final int DEEPEST_INDENT = 30;

  /** How many facts of a state are shown, unless the proof stopped there. */
  private static final int FACTS_SHOWN = 12;

  private static final int FACTS_WIDTH = 80;

  private final Style style;
  private final Lines lines = new Lines();
  private final StringBuilder out = new StringBuilder();

  private DerivationText(Style style) {
    this.style = style;
  }

  static String draw(DeclarationResult result, Style style) {
    DerivationText text = new DerivationText(style);
    text.declaration(result);
    return text.out.toString();
  }

  private void declaration(DeclarationResult result) {
    Ink ink = result.verdict().isAccepted() ? Ink.SUCCESS : Ink.ERROR;
    out.append(style.paint(Ink.STRONG, result.kind().keyword() + " " + result.name() + ": "));
    out.append(style.paint(ink, result.verdict().text())).append('\n');
    result.assumptions().forEach(trusted -> line("", Ink.FAINT, "assumes " + trusted));
    Optional<Derivation> derivation = result.derivation();
    if (derivation.isEmpty()) {
      line("", Ink.FAINT, "It has no derivation.");
    } else {
      new Outline(derivation.get()).steps().forEach(this::step);
    }
    DiagnosticText drawing = new DiagnosticText(style);
    for (Diagnostic diagnostic : result.diagnostics()) {
      out.append('\n').append(drawing.draw(diagnostic));
    }
  }

  private void step(Step step) {
    String indent = "  ".repeat(Math.min(step.depth(), DEEPEST_INDENT));
    out.append(indent).append(step.depth() > DEEPEST_INDENT ? "[" + step.depth() + "] " : "");
    out.append(style.paint(step.stuck() ? Ink.ERROR : Ink.MARGIN, step.rule()));
    if (step.expression() != null && step.depth() > 0) {
      out.append(" `").append(Glyphs.visible(lines.excerpt(step.expression()))).append('`');
    }
    if (!step.detail().isEmpty()) {
      out.append(": ").append(Glyphs.visible(step.detail()));
    }
    if (step.span().isKnown()) {
      String place = "(" + step.span().line() + ":" + step.span().column() + ")";
      out.append("  ").append(style.paint(Ink.FAINT, place));
    }
    out.append(step.stuck() ? "  " + style.paint(Ink.ERROR, "<-- the proof stopped here") : "");
    List<State> after = step.after();
    if (step.given().isEmpty() && after.size() == 1 && isOneGain(after.get(0))) {
      line("  ", Ink.FAINT, "gains " + after.get(0).added().get(0));
      return;
    }
    out.append('\n');
    String under = indent + "  | ";
    if (step.stuck()) {
      step.given().forEach(fact -> line(under, Ink.FAINT, "known " + fact));
    } else {
      facts(under, "given", step.given());
    }
    for (int i = 0; i < after.size(); i++) {
      String outcome = after.size() > 1 ? "outcome " + (i + 1) + " " : "";
      facts(under, outcome + "loses", after.get(i).removed());
      facts(under, outcome + "gains", after.get(i).added());
    }
  }

  private static boolean isOneGain(State state) {
    return state.removed().isEmpty() && state.added().size() == 1;
  }

  /** Writes facts after a verb, on as many lines as they need. */
  private void facts(String indent, String verb, List<String> facts) {
    List<String> shown = new ArrayList<>(facts.subList(0, Math.min(facts.size(), FACTS_SHOWN)));
    if (facts.size() > FACTS_SHOWN) {
      shown.add("and " + (facts.size() - FACTS_SHOWN) + " more");
    }
    StringBuilder text = new StringBuilder(verb);
    for (int i = 0; i < shown.size(); i++) {
      if (i > 0 && text.length() + shown.get(i).length() > FACTS_WIDTH) {
        line(indent, Ink.FAINT, text.toString());
        text = new StringBuilder(" ".repeat(verb.length()));
      }
      text.append(' ').append(shown.get(i)).append(i + 1 < shown.size() ? ";" : "");
    }
    if (!shown.isEmpty()) {
      line(indent, Ink.FAINT, text.toString());
    }
  }

  private void line(String indent, Ink ink, String text) {
    out.append(style.paint(ink, indent + text)).append('\n');
  }
}
