package io.typehl.core.text;

import java.util.List;

/** The text of one state of a derivation. Two states that share a past are compared without it. */
public interface Facts {
  /** A step that gives its states so. */
  interface Source {
    Facts stateText();

    List<Facts> outcomeTexts();
  }

  /** Returns all the facts, in order. */
  List<String> all();

  /** Returns, in order, the facts that another state may lack. */
  List<String> beyond(Facts other);
}
