package io.typehl.api.syntax;

import com.google.common.base.Throwables;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.util.concurrent.Uninterruptibles;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.SyntaxError;
import io.typehl.core.limit.Budget;
import io.typehl.core.text.Parsed;
import io.typehl.core.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * Parses a text into a program. A mistake spoils one declaration, and parsing goes on at the next.
 * Shallow text is parsed on the caller's thread, and the rest on one with a stack of its own.
 */
public final class Parser {
  /** How many characters a text may have, and bytes a file. */
  public static final int MAX_LENGTH = 32 << 20;

  private static final long LARGE_STACK_BYTES = 256L << 20;

  private final Tokens in;
  private final Parsed<Declaration> declarations = new Parsed<>();
  private final List<SyntaxError> errors = new ArrayList<>();

  private final ImmutableIntArray.Builder starts = ImmutableIntArray.builder();

  /**
   * A program, and the offset at which each declaration starts. There are no offsets if the text
   * uses a word of the grammar as a name, since one declaration then bears on how another is read.
   */
  public record Reading(Program program, ImmutableIntArray starts) {}

  private static final class Unwatched implements Supplier<Budget> {
    @Override
    public Budget get() {
      return Budget.of(0);
    }
  }

  private Parser(Tokens in) {
    this.in = in;
  }

  /** Parses any text. What is wrong with it is part of the program that comes back. */
  public static Program parse(Source source) {
    return parse(source, Map.of(), Set.of());
  }

  /**
   * Parses any text. A declaration is refused if the watch of its budget throws a limit.
   *
   * @throws CancellationException if the text is long and the thread is interrupted
   */
  public static Reading read(Source source, Supplier<Budget> budgets) {
    return read(source, Map.of(), Set.of(), budgets);
  }

  /** Parses a part of a text that starts at a line and a column. Offsets count from its start. */
  public static Reading read(
      Source source, String part, int line, int column, Supplier<Budget> budgets) {
    return new Parser(
            new Tokens(
                source,
                new Lexer(source, part, line, column),
                Map.of(),
                new Vocabulary(Set.of()),
                budgets))
        .reading();
  }

  /**
   * Parses a program's text again, now that its imports are known to declare some words as names. A
   * program that is not just what one text gave comes back as it is.
   */
  public static Program reread(Program program, Set<Word> imported) {
    Source source = program.declarations().get(0).span().source();
    if (source.name().equals(Locator.PRINTED) || !parse(source).equals(program)) {
      return program;
    }
    Program again = parse(source, Map.of(), imported);
    return imports(again).equals(imports(program)) ? again : program;
  }

  private static List<Boolean> imports(Program program) {
    return program.declarations().stream().map(Declaration.Import.class::isInstance).toList();
  }

  /** Returns the word of the grammar that a declaration makes a name, if it makes one. */
  public static Optional<Word> declaredWord(Declaration declaration) {
    Declaration.Kind kind = declaration.kind();
    Name name = declaration.name();
    boolean function =
        kind == Declaration.Kind.DEF
            || kind == Declaration.Kind.EXTERN
            || kind == Declaration.Kind.MEASURE;
    boolean hidden =
        declaration instanceof Declaration.Function own
            && own.role() == Declaration.Role.PRIVATE_DEF;
    boolean quoted = name.span().endColumn() - name.span().column() != name.text().length();
    return function && !hidden && !quoted
        ? Optional.ofNullable(Word.of(name.text()))
        : Optional.empty();
  }

  /** Parses with spans to replace, and with words that are names although the text binds none. */
  static Program parse(Source source, Map<Span, Span> replacements, Set<Word> names) {
    return read(source, replacements, names, new Unwatched()).program();
  }

  private static Reading read(
      Source source, Map<Span, Span> replacements, Set<Word> names, Supplier<Budget> budgets) {
    if (source.text().length() > MAX_LENGTH) {
      return refuse(source, "the text is longer than " + (MAX_LENGTH >> 20) + " MiB");
    }
    int zero = source.text().indexOf(0);
    if (zero == 0 || zero == 1) {
      Span span = Span.of(source, 1, 1, 1, zero + 2);
      return refuse(Characters.unexpected(0, span));
    }
    try {
      Vocabulary vocabulary = new Vocabulary(names);
      Lexer lexer = new Lexer(source, source.text(), 1, 1);
      Reading reading =
          new Parser(new Tokens(source, lexer, replacements, vocabulary, budgets)).reading();
      return vocabulary.misread()
          ? read(source, replacements, vocabulary.names(), budgets)
          : reading;
    } catch (OutOfMemoryError e) {
      // All that was built is garbage by now, so there is room to say so.
      return refuse(source, "there is not enough memory to parse this text");
    }
  }

  /** Returns the reading of a text that passes a limit. */
  public static Reading refuse(Source source, String message) {
    Span start = Span.of(Source.of(source.name(), ""), 1, 1, 1, 1);
    return refuse(
        SyntaxError.of(
            SyntaxError.Code.LIMIT, message, Optional.of("split it into several programs"), start));
  }

  private static Reading refuse(SyntaxError error) {
    return new Reading(Program.of(List.of(), List.of(error)), ImmutableIntArray.of());
  }

  private Reading reading() {
    try {
      parseRest();
    } catch (Tokens.NeedsStack e) {
      parseRestOnLargeStack();
    }
    if (in.commentError().isPresent()) {
      errors.add(in.commentError().get());
    }
    return new Reading(
        Program.of(declarations, errors),
        in.vocabulary.names().isEmpty() ? starts.build() : ImmutableIntArray.of());
  }

  private void parseRest() {
    while (in.readDeclaration()) {
      parseDeclaration();
    }
  }

  private void parseDeclaration() {
    int known = declarations.size();
    DeclarationParser.parse(in, declarations, errors);
    if (declarations.size() > known) {
      starts.add(in.start());
      // Where a word is a name, the same text may give another tree in another file.
      if (in.vocabulary.names().isEmpty()) {
        declarations.setLastText(in.text(0, in.count() - 1));
      }
    }
  }

  private void parseRestOnLargeStack() {
    boolean interrupted = Thread.currentThread().isInterrupted();
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              if (interrupted) {
                Thread.currentThread().interrupt();
              }
              in.restartOnLargeStack();
              parseDeclaration();
              parseRest();
              return true;
            });
    Thread thread = new Thread(null, task, "typehl-parser", LARGE_STACK_BYTES);
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException e) {
      thread.interrupt();
      Thread.currentThread().interrupt();
    }
    try {
      Uninterruptibles.getUninterruptibly(task);
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
