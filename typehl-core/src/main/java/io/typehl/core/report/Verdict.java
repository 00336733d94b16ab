package io.typehl.core.report;

/** What the checker concluded of one declaration. */
public enum Verdict {
  /** It is well formed and proved, given its {@linkplain Assumption assumptions}. */
  VERIFIED("verified"),
  /** It is ill formed, or no proof of it was found. */
  REJECTED("rejected"),
  /** It is an {@code axiom} or an {@code extern def}, which is taken on trust. */
  ASSUMED("assumed"),
  /** A limit stopped the search. */
  UNKNOWN("unknown");

  private final String text;

  Verdict(String text) {
    this.text = text;
  }

  /** Tells whether a verified program may hold a declaration with this verdict. */
  public boolean isAccepted() {
    return this == VERIFIED || this == ASSUMED;
  }

  /** Returns the verdict as reports spell it. */
  public String text() {
    return text;
  }
}
