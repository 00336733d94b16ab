package io.typehl.core.report;

import io.typehl.core.ast.Span;
import io.typehl.core.ast.SyntaxError;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One error or warning. It is immutable: each {@code with} method returns a copy. */
public final class Diagnostic {
  private final Severity severity;
  private final DiagnosticCode code;
  private final Span span;
  private final String message;
  private final List<Label> labels;
  private final List<String> notes;
  private final @Nullable String help;
  private final @Nullable String counterexample;

  private Diagnostic(
      Severity severity,
      DiagnosticCode code,
      Span span,
      String message,
      List<Label> labels,
      List<String> notes,
      @Nullable String help,
      @Nullable String counterexample) {
    this.severity = severity;
    this.code = Objects.requireNonNull(code);
    this.span = Objects.requireNonNull(span);
    this.message = Objects.requireNonNull(message);
    this.labels = labels;
    this.notes = notes;
    this.help = help;
    this.counterexample = counterexample;
  }

  /** Makes an error. */
  public static Diagnostic error(DiagnosticCode code, Span span, String message) {
    return new Diagnostic(Severity.ERROR, code, span, message, List.of(), List.of(), null, null);
  }

  /** Makes a warning. */
  public static Diagnostic warning(DiagnosticCode code, Span span, String message) {
    return new Diagnostic(Severity.WARNING, code, span, message, List.of(), List.of(), null, null);
  }

  /** Makes the error that reports a fault found before checking. */
  public static Diagnostic of(SyntaxError error) {
    Diagnostic plain = error(DiagnosticCode.of(error.code()), error.span(), error.message());
    return error.help().isPresent() ? plain.withHelp(error.help().get()) : plain;
  }

  /** Adds words about a place. A label at the diagnostic's own span is drawn beside its carets. */
  public Diagnostic withLabel(Span place, String text) {
    List<Label> more = append(labels, new Label(place, text));
    return new Diagnostic(severity, code, span, message, more, notes, help, counterexample);
  }

  /** Adds a remark that belongs to no place. */
  public Diagnostic withNote(String text) {
    List<String> more = append(notes, text);
    return new Diagnostic(severity, code, span, message, labels, more, help, counterexample);
  }

  /** Sets the likely fix. */
  public Diagnostic withHelp(String text) {
    return new Diagnostic(severity, code, span, message, labels, notes, text, counterexample);
  }

  /** Sets the description of an input on which the failure was seen to happen. */
  public Diagnostic withCounterexample(String text) {
    return new Diagnostic(severity, code, span, message, labels, notes, help, text);
  }

  /** Returns whether it is an error or a warning. */
  public Severity severity() {
    return severity;
  }

  /** Tells whether it is an error. */
  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** Returns its cause. */
  public DiagnosticCode code() {
    return code;
  }

  /** Returns the place at fault. */
  public Span span() {
    return span;
  }

  /** Returns what is wrong, in one line. */
  public String message() {
    return message;
  }

  /** Returns the other places that bear on it. */
  public List<Label> labels() {
    return labels;
  }

  /** Returns remarks, such as what is known at the place and the path that led there. */
  public List<String> notes() {
    return notes;
  }

  /** Returns a likely fix. */
  public Optional<String> help() {
    return Optional.ofNullable(help);
  }

  /** Returns an input on which the interpreter confirmed the failure, if one was found. */
  public Optional<String> counterexample() {
    return Optional.ofNullable(counterexample);
  }

  private static <T> List<T> append(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return List.copyOf(longer);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Diagnostic that
        && severity == that.severity
        && code == that.code
        && span.equals(that.span)
        && message.equals(that.message)
        && labels.equals(that.labels)
        && notes.equals(that.notes)
        && Objects.equals(help, that.help)
        && Objects.equals(counterexample, that.counterexample);
  }

  @Override
  public int hashCode() {
    return Objects.hash(span, message);
  }

  /** Returns one line: the place, severity, code and message. */
  @Override
  public String toString() {
    return span + ": " + severity.text() + "[" + code.text() + "]: " + message;
  }
}
