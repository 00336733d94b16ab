package io.typehl.core.search;

import io.typehl.core.logic.Lists;
import java.util.List;

/**
 * What the splits on the way to a case have used up. These bounds make a failing search end.
 *
 * @param unfoldings of recursive predicates, that left several cases
 * @param descents of recursive predicates, that left one case
 * @param guesses splits that no obstacle pointed to
 * @param used the case distinctions made and the laws applied forward
 * @param noted what {@link Instances} has done
 */
record Branch(int unfoldings, int descents, int guesses, List<Object> used, List<Object> noted) {
  static final Branch ROOT = new Branch(0, 0, 0, List.of(), List.of());
  static final int MOST_UNFOLDINGS = 7;
  static final int MOST_DESCENTS = 24;
  static final int MOST_GUESSES = 4;
  static final int MOST_USED = 48;

  /** For a first try. */
  static final Branch SHALLOW =
      new Branch(MOST_UNFOLDINGS - 2, MOST_DESCENTS - 4, MOST_GUESSES - 2, List.of(), List.of());

  /** For the proof of a claim, where induction must do what deep unfolding cannot. */
  static final Branch CLAIM =
      new Branch(MOST_UNFOLDINGS - 4, MOST_DESCENTS - 8, 0, List.of(), List.of());

  /** For a question that is not worth much. */
  static final Branch GLANCE =
      new Branch(MOST_UNFOLDINGS - 1, MOST_DESCENTS - 3, 0, List.of(), List.of());

  /** Returns enough to ask of each chunk of a heap whether it is empty. */
  static Branch forChunks(int chunks) {
    return new Branch(Math.min(0, MOST_UNFOLDINGS - chunks), 0, 0, List.of(), List.of());
  }

  /** Returns what is left for a proof inside a proof. */
  Branch deeper() {
    return new Branch(
        Math.max(unfoldings, MOST_UNFOLDINGS - 2),
        Math.max(descents, MOST_DESCENTS - 4),
        guesses + 1,
        used,
        noted);
  }

  Branch using(Object key) {
    return new Branch(unfoldings, descents, guesses, Lists.append(used, key), noted);
  }

  /** Marks a use that costs no split, and so does not count against the others. */
  Branch noting(Object key) {
    return new Branch(unfoldings, descents, guesses, used, Lists.append(noted, key));
  }

  boolean mayUse(Object key) {
    return used.size() < MOST_USED && !used.contains(key);
  }
}
