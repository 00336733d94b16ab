package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JSON value that can be edited in place. It reads only what is well formed. */
final class Json {
  private static final Pattern TOKEN =
      Pattern.compile("[\\s,:]*+([\\[\\]{}]|\"(?:[^\"\\\\]++|\\\\.)*+\"|[^\\s,:\\[\\]{}]++)");

  /** The text of a scalar, or the bracket that opens an object or an array. */
  String token;

  /** The names, in their quotes, of an object's members. */
  List<String> names = new ArrayList<>();

  List<Json> parts = new ArrayList<>();

  private Json(String token) {
    this.token = token;
  }

  static Json read(String text) {
    Matcher tokens = TOKEN.matcher(text);
    return read(next(tokens), tokens);
  }

  private static Json read(String first, Matcher tokens) {
    Json json = new Json(first);
    if (json.isObject() || json.isArray()) {
      for (String token = next(tokens); !"]}".contains(token); token = next(tokens)) {
        if (json.isObject()) {
          json.names.add(token);
        }
        json.parts.add(read(json.isObject() ? next(tokens) : token, tokens));
      }
    }
    return json;
  }

  private static String next(Matcher tokens) {
    if (!tokens.find()) {
      throw new IllegalArgumentException("the JSON ends early");
    }
    return tokens.group(1);
  }

  Json member(String name) {
    return parts.get(names.indexOf('"' + name + '"'));
  }

  boolean isObject() {
    return token.equals("{");
  }

  boolean isArray() {
    return token.equals("[");
  }

  boolean isNumber() {
    return token.matches("-?\\d{1,9}");
  }

  Json copy() {
    Json copy = new Json(token);
    copy.names.addAll(names);
    parts.forEach(part -> copy.parts.add(part.copy()));
    return copy;
  }

  void become(Json other) {
    Json copy = other.copy();
    token = copy.token;
    names = copy.names;
    parts = copy.parts;
  }

  /**
   * Returns the values inside this one by their role: the member that holds them, or their array.
   */
  Map<String, List<Json>> byRole() {
    Map<String, List<Json>> roles = new LinkedHashMap<>();
    collect("", roles);
    return roles;
  }

  private void collect(String role, Map<String, List<Json>> roles) {
    for (int i = 0; i < parts.size(); i++) {
      String inner = isObject() ? names.get(i) : role + "[]";
      roles.computeIfAbsent(inner, unused -> new ArrayList<>()).add(parts.get(i));
      parts.get(i).collect(inner, roles);
    }
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    write(text);
    return text.toString();
  }

  private void write(StringBuilder text) {
    text.append(token);
    for (int i = 0; i < parts.size(); i++) {
      text.append(i == 0 ? "" : ",").append(isObject() ? names.get(i) + ":" : "");
      parts.get(i).write(text);
    }
    text.append(isObject() ? "}" : isArray() ? "]" : "");
  }
}
