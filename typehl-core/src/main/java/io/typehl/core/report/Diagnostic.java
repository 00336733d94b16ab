package io.typehl.core.report;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.SyntaxError;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One error or warning. It is immutable: each {@code with} method returns a copy. Two are equal if
 * they read the same.
 */
public final class Diagnostic {
  private final Severity severity;
  private final DiagnosticCode code;
  private final Span span;
  private final String message;
  private final Parts parts;

  /** All that is optional. It is changed only before a diagnostic is made from it. */
  private static final class Parts {
    List<Label> labels = List.of();
    List<String> notes = List.of();
    @Nullable String help;
    @Nullable String counterexample;
    @Nullable Assertion goal;
    @Nullable TypeExpression expected;
    @Nullable TypeExpression found;
    Map<TermExpression, Value> values = Map.of();
    @Nullable Supplier<List<Value>> arguments;
    List<Flow.HostLabel> hostLabels = List.of();
  }

  private Diagnostic(
      Severity severity, DiagnosticCode code, Span span, String message, Parts parts) {
    this.severity = severity;
    this.code = Objects.requireNonNull(code);
    this.span = Objects.requireNonNull(span);
    this.message = Objects.requireNonNull(message);
    this.parts = parts;
  }

  private Parts copy() {
    Parts copy = new Parts();
    copy.labels = parts.labels;
    copy.notes = parts.notes;
    copy.help = parts.help;
    copy.counterexample = parts.counterexample;
    copy.goal = parts.goal;
    copy.expected = parts.expected;
    copy.found = parts.found;
    copy.values = parts.values;
    copy.arguments = parts.arguments;
    copy.hostLabels = parts.hostLabels;
    return copy;
  }

  private Diagnostic with(Parts changed) {
    return new Diagnostic(severity, code, span, message, changed);
  }

  /** Makes an error. */
  public static Diagnostic error(DiagnosticCode code, Span span, String message) {
    return new Diagnostic(Severity.ERROR, code, span, message, new Parts());
  }

  /** Makes a warning. */
  public static Diagnostic warning(DiagnosticCode code, Span span, String message) {
    return new Diagnostic(Severity.WARNING, code, span, message, new Parts());
  }

  /** Makes the error that reports a fault found before checking. */
  public static Diagnostic of(SyntaxError error) {
    Diagnostic plain = error(DiagnosticCode.of(error.code()), error.span(), error.message());
    return error.help().isPresent() ? plain.withHelp(error.help().get()) : plain;
  }

  /** Adds words about a place. A label at the diagnostic's own span is drawn beside its carets. */
  public Diagnostic withLabel(Span place, String text) {
    Parts next = copy();
    next.labels = append(parts.labels, new Label(place, text));
    return with(next);
  }

  /** Replaces the line that says what is wrong. */
  public Diagnostic withMessage(String text) {
    return new Diagnostic(severity, code, span, text, parts);
  }

  /** Returns the same words about the places that a function gives for its own. */
  Diagnostic moved(UnaryOperator<Span> move) {
    Parts next = copy();
    List<Label> labels = new ArrayList<>();
    for (Label label : parts.labels) {
      labels.add(new Label(move.apply(label.span()), label.text()));
    }
    next.labels = List.copyOf(labels);
    return new Diagnostic(severity, code, move.apply(span), message, next);
  }

  /** Adds a remark that belongs to no place. */
  public Diagnostic withNote(String text) {
    Parts next = copy();
    next.notes = append(parts.notes, text);
    return with(next);
  }

  /** Sets the likely fix. */
  public Diagnostic withHelp(String text) {
    Parts next = copy();
    next.help = text;
    return with(next);
  }

  /** Sets the description of an input on which the failure was seen to happen. */
  public Diagnostic withCounterexample(String text) {
    Parts next = copy();
    next.counterexample = text;
    return with(next);
  }

  /** Sets what makes the arguments of the counterexample. It is called at each request. */
  public Diagnostic withFailingArguments(Supplier<List<Value>> maker) {
    Parts next = copy();
    next.arguments = maker;
    return with(next);
  }

  /** Sets what could not be proved. */
  public Diagnostic withGoal(Assertion goal) {
    Parts next = copy();
    next.goal = goal;
    return with(next);
  }

  /** Sets the type that a value should have had. */
  public Diagnostic withExpectedType(TypeExpression type) {
    Parts next = copy();
    next.expected = type;
    return with(next);
  }

  /** Sets the type that the value at fault is known to have. */
  public Diagnostic withFoundType(TypeExpression type) {
    Parts next = copy();
    next.found = type;
    return with(next);
  }

  /** Sets values at which the goal is false. */
  public Diagnostic withBreakingValues(Map<TermExpression, Value> values) {
    Parts next = copy();
    next.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    return with(next);
  }

  /** Sets the labelled expressions around the failure, innermost first. */
  public Diagnostic withHostLabels(Collection<Flow.HostLabel> around) {
    Parts next = copy();
    next.hostLabels = List.copyOf(around);
    return with(next);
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
    return parts.labels;
  }

  /** Returns remarks, such as what is known at the place and the path that led there. */
  public List<String> notes() {
    return parts.notes;
  }

  /** Returns a likely fix. */
  public Optional<String> help() {
    return Optional.ofNullable(parts.help);
  }

  /** Returns an input on which the interpreter confirmed the failure, if one was found. */
  public Optional<String> counterexample() {
    return Optional.ofNullable(parts.counterexample);
  }

  /**
   * Returns the arguments of the {@linkplain #counterexample counterexample}, ready for a runner.
   * Their cells are new at each request. There are none for a claim, or if the failure needs some
   * function to behave in a certain way.
   */
  public Optional<List<Value>> failingArguments() {
    return Optional.ofNullable(parts.arguments).map(Supplier::get);
  }

  /**
   * Returns what could not be proved, which is {@code false} where a place must be unreachable. A
   * value that has no name in the program is a variable named after its expression, or has a prime.
   */
  public Optional<Assertion> goal() {
    return Optional.ofNullable(parts.goal);
  }

  /** Returns the type that the goal asks of a value, if it has that form. */
  public Optional<TypeExpression> expectedType() {
    return Optional.ofNullable(parts.expected);
  }

  /**
   * Returns the type that this value is known to have, or what the arms of a {@code match} leave.
   */
  public Optional<TypeExpression> foundType() {
    return Optional.ofNullable(parts.found);
  }

  /**
   * Returns integers for names and for terms such as {@code len(a)}, those of the goal first, that
   * fit the arithmetic known at the place and break the goal. No run has confirmed them.
   */
  public Map<TermExpression, Value> breakingValues() {
    return parts.values;
  }

  /** Returns the expressions with a host's label that the failure is in, innermost first. */
  public List<Flow.HostLabel> hostLabels() {
    return parts.hostLabels;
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
        && parts.labels.equals(that.parts.labels)
        && parts.notes.equals(that.parts.notes)
        && Objects.equals(parts.help, that.parts.help)
        && Objects.equals(parts.counterexample, that.parts.counterexample);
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
