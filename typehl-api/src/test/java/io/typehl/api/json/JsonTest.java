package io.typehl.api.json;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  private static final ObjectMapper JACKSON = new ObjectMapper();

  @Property(seed = "1", tries = 200)
  void whatIsWrittenIsAsciiAndReadsBack(
      @ForAll String name, @ForAll List<String> texts, @ForAll long number) throws Exception {
    StringBuilder out = new StringBuilder();
    JsonWriter json = new JsonWriter(out).beginObject().name(name).beginArray();
    json.values(texts).newLine().value(number).value(true).endArray().endObject().finish();
    String text = out.toString();
    assertTrue(text.chars().allMatch(c -> c == '\n' || (c >= ' ' && c <= '~')));
    Object expected = Map.of(name, List.of(texts, number, true));
    assertEquals(expected, JsonReader.read(text));
    String relaid = JACKSON.readTree(text).toPrettyString();
    assertEquals(expected, JsonReader.read(relaid));
  }

  @Test
  void readsAnyDepth() throws ParseException {
    assertInstanceOf(List.class, JsonReader.read("[".repeat(200_000) + "]".repeat(200_000)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[",
        "[1,]",
        "[1 2]",
        "{\"a\"}",
        "{\"a\":1,}",
        "{\"a\":1,\"a\":2}",
        "{1:2}",
        "\"a",
        "\"\\x\"",
        "\"\\u12\"",
        "\"\n\"",
        "01",
        "1 1",
        "99999999999999999999",
        "[}",
        "tru"
      })
  void refusesWhatIsNotJson(String text) {
    assertThrows(ParseException.class, () -> JsonReader.read(text));
  }
}
