package io.typehl.core.logic;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A total function on values, which terms may apply. Where the language gives a term no value, the
 * elaborator puts a guard beside it, and the operation gives one that nothing depends on.
 *
 * @param position for a field given by its position, that; else -1
 * @param named for a field given by its name, its position in each constructor that has it
 */
public record Operation(
    Kind kind,
    String name,
    @Nullable Global measure,
    int position,
    Map<Constructor, Integer> named) {
  public static final Operation LENGTH = new Operation(Kind.LENGTH, "len", null, -1, Map.of());
  public static final Operation TEXT_LENGTH =
      new Operation(Kind.TEXT_LENGTH, "str_len", null, -1, Map.of());

  public static final Operation ELEMENT =
      new Operation(Kind.ELEMENT, "element", null, -1, Map.of());
  public static final Operation TOTAL = new Operation(Kind.TOTAL, "total", null, -1, Map.of());

  /** What an operation gives. */
  public enum Kind {
    /** The length of an array, and 0 for any other value. */
    LENGTH,
    /** The {@linkplain Operation#length length} of a string, and 0 for any other value. */
    TEXT_LENGTH,
    /** An immutable field. */
    FIELD,
    /** Whether a value has that immutable field. */
    HAS_FIELD,
    /** The integer at a position, from 0, of a list of integers; 0 if there is none. */
    ELEMENT,
    /** The sum of the {@link #ELEMENT}s before a position. */
    TOTAL,
    /** The result of a measure. */
    MEASURE
  }

  /**
   * Counts code points, but no second half of a surrogate pair, even if it stands alone. Two halves
   * may meet in {@code ++}, and the lengths must still add up.
   */
  public static int length(String text) {
    int length = 0;
    for (int i = 0; i < text.length(); i++) {
      length += Character.isLowSurrogate(text.charAt(i)) ? 0 : 1;
    }
    return length;
  }

  public static Operation measure(Global measure) {
    return new Operation(Kind.MEASURE, measure.name(), measure, -1, Map.of());
  }

  /** The name is the field's own, or else its position as the text writes it. */
  public static Operation field(String name, int position, Map<Constructor, Integer> named) {
    return new Operation(Kind.FIELD, name, null, position, named);
  }

  /** Returns the test for the field that this one takes. */
  public Operation presence() {
    return new Operation(Kind.HAS_FIELD, name, null, position, named);
  }

  /** Returns where a constructor has the field, or -1 if it has no such immutable one. */
  public int indexIn(Constructor constructor) {
    int index = named.getOrDefault(constructor, position);
    return constructor.hasField(index) && !constructor.isMutable(index) ? index : -1;
  }

  public Term.Applied of(Term... arguments) {
    return new Term.Applied(this, List.of(arguments));
  }

  /**
   * Whether it takes a list and the reading of a position, where any other but a measure takes one
   * value.
   */
  public boolean isPositional() {
    return kind == Kind.ELEMENT || kind == Kind.TOTAL;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Operation that
        && kind == that.kind
        && name.equals(that.name)
        && position == that.position
        && named.equals(that.named);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
