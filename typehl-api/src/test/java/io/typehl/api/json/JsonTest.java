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
  void readsNullAndEveryFormOfNumber() throws Exception {
    Object read = JsonReader.read("[null, 1.0, -0, 2E+3, 0.5, 99999999999999999999, 1e999999999]");
    StringBuilder out = new StringBuilder();
    new JsonWriter(out).tree(read).flush();
    assertEquals("[null,1,0,2000,0.5,99999999999999999999,1E+999999999]", out.toString());
    assertEquals(1L, JsonReader.read("1.0"));
    for (String huge : List.of("9".repeat(1_000_000), "1e99999999999")) {
      Exception refusal = assertThrows(ParseException.class, () -> JsonReader.read(huge));
      assertEquals("the number at character 1 is too long", refusal.getMessage());
    }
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
        "1.",
        ".5",
        "+1",
        "1e",
        "nul",
        "[}",
        "tru"
      })
  void refusesWhatIsNotJson(String text) {
    assertThrows(ParseException.class, () -> JsonReader.read(text));
  }
}
