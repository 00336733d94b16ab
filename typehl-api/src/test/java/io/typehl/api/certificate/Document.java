package io.typehl.api.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.Resources;
import io.typehl.api.TypeHL;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.util.Iterator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The exported certificate of a program, to be edited and validated. */
final class Document {
  private static final Pattern TOKEN = Pattern.compile("[()\\[\\]]|[^\\s()\\[\\]]+");

  final String program;
  final ObjectNode json;

  Document(String program) throws IOException {
    StringBuilder out = new StringBuilder();
    TypeHL.checker().export(TypeHL.parse(program), out);
    this.program = program;
    this.json = (ObjectNode) new ObjectMapper().readTree(out.toString());
  }

  static String resource(String name) throws IOException {
    return Resources.toString(Resources.getResource(Document.class, name), UTF_8);
  }

  static CheckResult validate(String program, Object certificate) {
    return TypeHL.checker().validate(TypeHL.parse(program), certificate.toString());
  }

  CheckResult validate() {
    return validate(program, json);
  }

  ObjectNode entry(String name) {
    for (JsonNode entry : json.get("declarations")) {
      if (entry.get("name").asText().equals(name)) {
        return (ObjectNode) entry;
      }
    }
    throw new AssertionError(name);
  }

  /** Says that a declaration is verified, with these steps as its one proof. */
  void forge(String name, String premise, String place, String cases, String steps) {
    ObjectNode proof = entry(name).put("verdict", "verified").putArray("proofs").addObject();
    proof.put("premise", premise).put("place", place).put("turn", "0").putArray("marks");
    proof.set("cases", read(name, cases));
    proof.set("choice", read(name, steps));
  }

  /** Reads a value in which {@code (...)} is a new node of an entry, and {@code [...]} an array. */
  JsonNode read(String name, String text) {
    Iterator<String> tokens = TOKEN.matcher(text).results().map(MatchResult::group).iterator();
    return read(tokens.next(), tokens, entry(name).withArray("nodes"));
  }

  private static JsonNode read(String first, Iterator<String> rest, ArrayNode table) {
    JsonNodeFactory json = JsonNodeFactory.instance;
    if (!"([".contains(first)) {
      return first.matches("true|false")
          ? json.booleanNode(first.equals("true"))
          : json.textNode(first);
    }
    ArrayNode parts = json.arrayNode();
    for (String token = rest.next(); !")]".contains(token); token = rest.next()) {
      parts.add(read(token, rest, table));
    }
    return first.equals("[") ? parts : json.numberNode(table.add(parts).size() - 1);
  }
}
