package io.typehl.api.render;

/** Whether text is written plain or for a terminal. */
public enum Style {
  /** No escape sequences. */
  PLAIN,
  /** ANSI colours. */
  COLORED;

  /** The roles that a stretch of text can have, with their ANSI attributes. */
  enum Ink {
    ERROR("1;31"),
    WARNING("1;33"),
    SUCCESS("1;32"),
    MARGIN("1;34"),
    STRONG("1"),
    FAINT("2");

    private final String attributes;

    Ink(String attributes) {
      this.attributes = attributes;
    }
  }

  /** Returns a text, made safe to print, in an ink. */
  String paint(Ink ink, String text) {
    String shown = Glyphs.visible(text);
    return this == PLAIN ? shown : "\033[" + ink.attributes + "m" + shown + "\033[0m";
  }
}
