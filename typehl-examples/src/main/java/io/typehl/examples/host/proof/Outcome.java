package io.typehl.examples.host.proof;

import io.typehl.examples.host.survey.Site;
import java.util.Locale;

/**
 * The verdict on one site, or on a call that may break a precondition.
 *
 * @param message what is missing, or the precondition, in Java's terms
 */
public record Outcome(Site site, boolean call, Verdict verdict, String message) {
  /** How far a site is proved. */
  public enum Verdict {
    SAFE,
    CONDITIONAL,
    UNPROVED;

    public String text() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
