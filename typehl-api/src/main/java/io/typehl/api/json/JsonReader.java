package io.typehl.api.json;

import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.text.ParseException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON, to any depth. A value is a {@code Map}, {@code List}, {@code String}, {@code Boolean}
 * or {@link Null}, a {@code Long} if it is such a number however it is written, and else a {@code
 * BigDecimal}. A repeated name is refused, since two readers might disagree on which one counts.
 */
public final class JsonReader {
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  /** Converting a number takes time in the square of its length. */
  private static final int LONGEST_NUMBER = 1000;

  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?(?:[eE][+-]?[0-9]+)?");

  /** JSON's {@code null}. */
  public enum Null {
    NULL
  }

  /** An array or object that is not closed yet. An object's items are names and values in turn. */
  private record Open(char closer, List<Object> items) {}

  private final String text;
  private int at;

  private JsonReader(String text) {
    this.text = text;
  }

  /** Reads a document. */
  public static Object read(String text) throws ParseException {
    JsonReader reader = new JsonReader(text);
    reader.accept((char) 0xFEFF);
    Object value = reader.value();
    reader.skipSpace();
    if (reader.at < text.length()) {
      throw reader.expected("the end of the text");
    }
    return value;
  }

  private Object value() throws ParseException {
    Deque<Open> open = new ArrayDeque<>();
    while (true) {
      if (!open.isEmpty() && open.element().closer() == '}') {
        open.element().items().add(string());
        require(':');
      }
      Object value;
      char closer = accept('[') ? ']' : accept('{') ? '}' : 0;
      if (closer == 0) {
        value = scalar();
      } else if (accept(closer)) {
        value = close(new Open(closer, List.of()));
      } else {
        open.push(new Open(closer, new ArrayList<>()));
        continue;
      }
      while (true) {
        if (open.isEmpty()) {
          return value;
        }
        open.element().items().add(value);
        if (accept(',')) {
          break;
        }
        require(open.element().closer());
        value = close(open.pop());
      }
    }
  }

  private Object close(Open finished) throws ParseException {
    List<Object> items = finished.items();
    if (finished.closer() == ']') {
      return items;
    }
    Map<Object, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i += 2) {
      if (members.put(items.get(i), items.get(i + 1)) != null) {
        throw new ParseException("the name \"" + items.get(i) + "\" is repeated", at);
      }
    }
    return members;
  }

  private Object scalar() throws ParseException {
    if (text.startsWith("\"", at)) {
      return string();
    }
    int start = at;
    while (at < text.length()
        && ("+-.".indexOf(text.charAt(at)) >= 0 || Character.isLetterOrDigit(text.charAt(at)))) {
      at++;
    }
    String word = text.substring(start, at);
    if (word.equals("true") || word.equals("false")) {
      return word.equals("true");
    }
    if (word.equals("null")) {
      return Null.NULL;
    }
    Long plain = Longs.tryParse(word);
    if (plain != null && plain.toString().equals(word)) {
      return plain;
    }
    if (!NUMBER.matcher(word).matches()) {
      at = start;
      throw expected("a value");
    }
    Object number = word.length() > LONGEST_NUMBER ? null : number(word);
    if (number == null) {
      throw new ParseException("the number at character " + (start + 1) + " is too long", start);
    }
    return number;
  }

  /** Returns null if the exponent is beyond what can be held. */
  private static @Nullable Object number(String word) {
    BigDecimal number;
    try {
      number = new BigDecimal(word);
    } catch (NumberFormatException e) {
      return null;
    }
    try {
      return number.longValueExact();
    } catch (ArithmeticException e) {
      return number;
    }
  }

  private String string() throws ParseException {
    require('"');
    StringBuilder value = new StringBuilder();
    while (at < text.length() && text.charAt(at) >= ' ') {
      char next = text.charAt(at++);
      if (next == '"') {
        return value.toString();
      }
      value.append(next == '\\' ? escaped() : next);
    }
    throw expected("the end of the string");
  }

  private char escaped() throws ParseException {
    int simple = at < text.length() ? ESCAPES.indexOf(text.charAt(at)) : -1;
    if (simple >= 0) {
      at++;
      return ESCAPED.charAt(simple);
    }
    if (!text.startsWith("u", at)
        || at + 5 > text.length()
        || !text.substring(at + 1, at + 5).chars().allMatch(HexFormat::isHexDigit)) {
      throw expected("an escape");
    }
    at += 5;
    return (char) HexFormat.fromHexDigits(text, at - 4, at);
  }

  private void skipSpace() {
    while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  private boolean accept(char wanted) {
    skipSpace();
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void require(char wanted) throws ParseException {
    if (!accept(wanted)) {
      throw expected("`" + wanted + "`");
    }
  }

  private ParseException expected(String what) {
    return new ParseException("expected " + what + " at character " + (at + 1), at);
  }
}
