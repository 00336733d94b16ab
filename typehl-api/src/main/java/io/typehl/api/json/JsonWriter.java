package io.typehl.api.json;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * Writes compact JSON as it is told, in ASCII, so that no encoding or terminal can change what the
 * strings say. The caller keeps the brackets balanced.
 */
public final class JsonWriter {
  private static final int BUFFERED = 1 << 15;

  private final Appendable out;
  private final StringBuilder text = new StringBuilder();
  private boolean needsComma;

  /** Makes a writer, which holds text back until {@link #flush}. */
  public JsonWriter(Appendable out) {
    this.out = out;
  }

  public JsonWriter beginObject() {
    return open('{');
  }

  public JsonWriter endObject() throws IOException {
    return close('}');
  }

  public JsonWriter beginArray() {
    return open('[');
  }

  public JsonWriter endArray() throws IOException {
    return close(']');
  }

  /** Writes the name of the next member of an object. */
  public JsonWriter name(String name) {
    value(name);
    text.append(':');
    needsComma = false;
    return this;
  }

  public JsonWriter value(String value) {
    separate().append('"');
    for (int i = 0; i < value.length(); i++) {
      char next = value.charAt(i);
      if (next == '"' || next == '\\') {
        text.append('\\').append(next);
      } else if (next == '\n') {
        text.append("\\n");
      } else if (next < ' ' || next > '~') {
        text.append("\\u").append(Integer.toHexString(0x10000 | next), 1, 5);
      } else {
        text.append(next);
      }
    }
    text.append('"');
    return this;
  }

  public JsonWriter value(long value) {
    separate().append(value);
    return this;
  }

  public JsonWriter value(boolean value) {
    separate().append(value);
    return this;
  }

  /** Writes an array of strings. */
  public JsonWriter values(List<String> values) throws IOException {
    beginArray();
    for (String value : values) {
      value(value);
    }
    return endArray();
  }

  /** Writes a value of the sort that {@link JsonReader} gives, recursing as deep as it nests. */
  public JsonWriter tree(Object value) throws IOException {
    if (value instanceof Map<?, ?> members) {
      beginObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        name((String) member.getKey()).tree(member.getValue());
      }
      return endObject();
    } else if (value instanceof List<?> items) {
      beginArray();
      for (Object item : items) {
        tree(item);
      }
      return endArray();
    } else if (value instanceof Long number) {
      return value(number);
    } else if (value instanceof BigDecimal || value instanceof JsonReader.Null) {
      separate().append(value instanceof BigDecimal ? value.toString() : "null");
      return this;
    }
    return value instanceof Boolean flag ? value(flag) : value((String) value);
  }

  /** Puts the next value on a line of its own. */
  public JsonWriter newLine() {
    separate().append('\n');
    needsComma = false;
    return this;
  }

  /** Passes on all that has been written. */
  public void flush() throws IOException {
    out.append(text);
    text.setLength(0);
  }

  /** Ends the document with a newline, and passes it on. */
  public void finish() throws IOException {
    text.append('\n');
    flush();
  }

  private StringBuilder separate() {
    if (needsComma) {
      text.append(',');
    }
    needsComma = true;
    return text;
  }

  private JsonWriter open(char bracket) {
    separate().append(bracket);
    needsComma = false;
    return this;
  }

  private JsonWriter close(char bracket) throws IOException {
    text.append(bracket);
    needsComma = true;
    if (text.length() > BUFFERED) {
      flush();
    }
    return this;
  }
}
