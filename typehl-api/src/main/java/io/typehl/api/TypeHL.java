package io.typehl.api;

import io.typehl.api.syntax.Decoder;
import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Reads, prints and checks programs. A wrong program is a result and never an exception: a syntax
 * error is part of the program that is parsed, and checking reports it. The parsing of a long text
 * throws {@link java.util.concurrent.CancellationException} if the thread is interrupted.
 *
 * <pre>{@code
 * Program program = TypeHL.parse("def twice(n : Int) : Int = n + n");
 * CheckResult result = TypeHL.check(program);
 * result.isVerified();
 * }</pre>
 */
public final class TypeHL {
  private TypeHL() {}

  /** Parses a text that is no file. Its imports are relative to the working directory. */
  public static Program parse(String text) {
    return parse("<text>", text);
  }

  /** Parses a text under the name that diagnostics show and that its imports are relative to. */
  public static Program parse(String name, String text) {
    return Parser.parse(Source.of(name, text));
  }

  /** Reads and parses a file: UTF-8, or UTF-16 or UTF-32 after a byte-order mark. */
  public static Program read(Path file) throws IOException {
    return Parser.parse(Decoder.read(file));
  }

  /** Reads and parses a stream as if it were a file with a name, and leaves it open. */
  public static Program read(String name, InputStream bytes) throws IOException {
    return Parser.parse(Decoder.read(name, bytes));
  }

  /** Returns text that parses back to an equal program. */
  public static String print(Program program) {
    return program.toString();
  }

  /** Checks a program with the {@linkplain #checker() default checker}. */
  public static CheckResult check(Program program) {
    return checker().check(program);
  }

  /** Returns the default checker, from which others are configured. */
  public static Checker checker() {
    return Checker.DEFAULT;
  }

  /** Returns the version of this library. */
  public static String version() {
    return "0.2.0";
  }
}
