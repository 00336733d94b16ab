package io.typehl.api.syntax;

import static io.typehl.api.syntax.Texts.describe;
import static io.typehl.api.syntax.Texts.onlyError;
import static io.typehl.api.syntax.Texts.parse;
import static io.typehl.api.syntax.Texts.parseWell;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.ast.Program;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them give the same program, and errors at the same columns. */
class SavedFilesTest {
  private static final String TEXT =
      "// größe 😀\ndef größe(数) =\n  \"😀\" ++ 数 )\n\ndef f() = 1\n";

  private static void assertSameAsPlain(Program program) {
    assertEquals(
        "3:12 expected the end of the declaration, found `)` (this `)` closes nothing)",
        describe(onlyError(program)));
    assertEquals("größe", program.declarations().get(0).name().text());
    assertEquals(parseWell("def f() = 1").declarations().get(0), program.declarations().get(1));
    assertEquals(5, program.declarations().get(1).span().line());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkNamesTheEncoding(String charset) {
    assertSameAsPlain(
        Parser.parse(
            Decoder.decode("a.thl", ("\uFEFF" + TEXT).getBytes(Charset.forName(charset)))));
  }

  @Test
  void lineEndsAndSpacesDoNotMatter() {
    for (String variant :
        List.of(
            TEXT,
            "\uFEFF" + TEXT,
            TEXT.strip(),
            TEXT.replace("\n", "\r\n"),
            TEXT.replace('\n', '\r'),
            TEXT.replace(' ', '\t'),
            TEXT.replace(' ', '\u00A0'),
            TEXT.replace(' ', '\u202F'),
            TEXT.replace(' ', '\u3000'))) {
      Program program = parse(variant);
      assertSameAsPlain(program);
      assertTrue(onlyError(program).span().source().line(3).orElseThrow().endsWith(")"));
    }
  }

  @Test
  void anAccentIsOneNameHoweverItIsEncoded() {
    assertEquals(parseWell("def caf\u00E9() = 1"), parseWell("def cafe\u0301() = 1"));
  }

  @ParameterizedTest
  @CsvSource({
    "def café() = 1, 8",
    "def f() = \"café\", 15",
    "def f() = 1 // café, 19",
    "/* é */, 4"
  })
  void aLegacyCodePageIsNamedWhereverItShows(String text, int column) {
    Program program =
        Parser.parse(Decoder.decode("a.thl", text.getBytes(StandardCharsets.ISO_8859_1)));
    assertEquals(
        "1:"
            + column
            + " the byte 0xE9 is not valid UTF-8 (the file may be in a legacy code page; save it as UTF-8)",
        describe(onlyError(program)));
  }

  @Test
  void aReplacementCharacterThatWasWrittenIsText() {
    String text = "def f() = \"\uFFFD\"";
    assertEquals(
        parseWell(text),
        Parser.parse(Decoder.decode("a.thl", text.getBytes(StandardCharsets.UTF_8))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16WithoutAMarkIsNamed(String charset) {
    for (String text : List.of("def f() = 1", "// note\ndef f() = 1")) {
      Program program =
          Parser.parse(Decoder.decode("a.thl", text.getBytes(Charset.forName(charset))));
      assertTrue(describe(onlyError(program)).contains("UTF-16 without a byte-order mark"));
    }
  }
}
