package io.typehl.core.report;

/** Whether a diagnostic stands in the way of verification. */
public enum Severity {
  /** The program is not verified. */
  ERROR("error"),
  /** The program is probably not what was meant. No verdict depends on it. */
  WARNING("warning");

  private final String text;

  Severity(String text) {
    this.text = text;
  }

  /** Returns the severity as reports spell it. */
  public String text() {
    return text;
  }
}
