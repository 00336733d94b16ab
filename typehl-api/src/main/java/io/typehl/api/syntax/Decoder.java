package io.typehl.api.syntax;

import io.typehl.core.ast.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Turns bytes into text: UTF-8, or UTF-16 or UTF-32 after a byte-order mark. It never fails. A byte
 * that cannot be decoded becomes a lone surrogate, which the parser reports where it stands.
 */
public final class Decoder {
  private Decoder() {}

  /** Reads a file, whose source is named by the path as it was given. */
  public static Source read(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      return read(file.toString(), bytes);
    }
  }

  /** Reads a stream to its end, or just past the parser's limit, and leaves it open. */
  public static Source read(String name, InputStream stream) throws IOException {
    return decode(name, stream.readNBytes(Parser.MAX_LENGTH + 2));
  }

  /** Decodes bytes. Too many of them give a text that the parser refuses for its length. */
  public static Source decode(String name, byte[] bytes) {
    if (bytes.length > Parser.MAX_LENGTH) {
      return Source.of(name, " ".repeat(Parser.MAX_LENGTH + 1));
    }
    Charset charset = charset(bytes);
    String text = new String(bytes, charset);
    return Source.of(name, text.indexOf(0xFFFD) < 0 ? text : markUndecodable(bytes, charset));
  }

  private static Charset charset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    return startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)
        ? StandardCharsets.UTF_16
        : StandardCharsets.UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    boolean found = bytes.length >= mark.length;
    for (int i = 0; found && i < mark.length; i++) {
      found = (bytes[i] & 0xFF) == mark[i];
    }
    return found;
  }

  private static String markUndecodable(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    for (CoderResult result = decoder.decode(input, text, true);
        result.isError();
        result = decoder.decode(input, text, true)) {
      int first = input.get(input.position()) & 0xFF;
      input.position(input.position() + result.length());
      text.put(
          charset.equals(StandardCharsets.UTF_8)
              ? (char) (Characters.UNDECODABLE + first)
              : Character.MAX_SURROGATE);
    }
    return text.flip().toString();
  }
}
