package io.typehl.examples.host.report;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Writes maps, collections, strings, numbers and booleans as JSON, with each item of a list on a
 * line.
 */
final class Json {
  private Json() {}

  /** Makes an object from names and values in turn. */
  static Map<Object, Object> object(Object... members) {
    Map<Object, Object> object = new LinkedHashMap<>();
    for (int i = 0; i + 1 < members.length; i += 2) {
      object.put(members[i], members[i + 1]);
    }
    return object;
  }

  static void write(Object value, Appendable out) throws IOException {
    StringBuilder text = new StringBuilder();
    append(value, text);
    out.append(text).append('\n');
  }

  private static void append(Object value, StringBuilder text) {
    if (value instanceof Map<?, ?> object) {
      String separator = "";
      text.append('{');
      for (Map.Entry<?, ?> member : object.entrySet()) {
        append(member.getKey(), text.append(separator));
        append(member.getValue(), text.append(": "));
        separator = ", ";
      }
      text.append('}');
    } else if (value instanceof Collection<?> items) {
      String separator = items.size() > 1 ? "\n" : "";
      text.append('[');
      for (Object item : items) {
        append(item, text.append(separator));
        separator = ",\n";
      }
      text.append(']');
    } else if (value instanceof String string) {
      text.append('"');
      string
          .chars()
          .forEach(
              unit ->
                  text.append(
                      unit == '"' || unit == '\\'
                          ? "\\" + (char) unit
                          : unit < ' ' || unit > '~'
                              ? String.format("\\u%04x", unit)
                              : String.valueOf((char) unit)));
      text.append('"');
    } else {
      text.append(value);
    }
  }
}
