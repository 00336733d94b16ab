package io.typehl.core.logic;

import java.util.List;

/** A resolved pattern. */
public sealed interface Matcher {
  /**
   * Tests a stable type without variables. Every pattern that binds no name and reads no {@code
   * mut} field is one of these, {@code _} too.
   */
  record Test(Type type) implements Matcher {}

  /** Matches any value, and names it. */
  record Bind(Term.Variable variable) implements Matcher {}

  /** Matches a constructor's fields. A {@code mut} one is read unless it has {@code Test(Any)}. */
  record Fields(Constructor constructor, List<Matcher> fields) implements Matcher {}

  /** Tries the left side, then the right. Both bind the same variables. */
  record Either(Matcher left, Matcher right) implements Matcher {}

  /** Matches where both sides do. */
  record Both(Matcher left, Matcher right) implements Matcher {}

  /** Matches where a pattern that binds nothing does not. */
  record Not(Matcher negated) implements Matcher {}
}
