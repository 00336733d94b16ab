package io.typehl.api.link;

import io.typehl.api.imports.ImportResolver;
import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.SyntaxError;
import io.typehl.core.text.Word;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Loads what a program imports. The declarations of a file come just before the first import of it,
 * so its lemmas are laws for the importer. An import that fails becomes a broken declaration.
 */
public final class Linker {
  /** How many files one program may import, which stops a resolver that never runs out. */
  public static final int MAX_FILES = 10_000;

  private static final String BUNDLED = "std:";

  /** A file that is being loaded, and the import that asked for it. */
  private record Open(
      String name,
      String identity,
      Program program,
      Iterator<Declaration> rest,
      @Nullable Declaration cause,
      List<Integer> positions,
      Set<Word> imported) {}

  private final ImportResolver resolver;
  private final Function<Source, Program> parser;
  private final List<Declaration> declarations = new ArrayList<>();
  private final List<SyntaxError> errors = new ArrayList<>();
  private final Deque<Open> open = new ArrayDeque<>();

  /** For each file met so far, the words of the grammar that it or its imports declare as names. */
  private final Map<String, Set<Word>> seen = new HashMap<>();

  private Linker(ImportResolver resolver, Function<Source, Program> parser) {
    this.resolver = resolver;
    this.parser = parser;
  }

  /** Returns the program with its imports loaded, or the same program if it has none. */
  public static Program link(Program program, ImportResolver resolver) {
    return link(program, resolver, Parser::parse);
  }

  /** Does the same, and takes each imported text's program from a function. */
  public static Program link(
      Program program, ImportResolver resolver, Function<Source, Program> parser) {
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.Import) {
        return new Linker(resolver, parser).load(program, declaration.span().file());
      }
    }
    return program;
  }

  /** Tells whether the name of a source is that of a bundled library, which is no file. */
  public static boolean isBundled(String name) {
    return name.startsWith(BUNDLED);
  }

  private Program load(Program root, String name) {
    begin(root, name, null);
    while (!open.isEmpty()) {
      Open file = open.element();
      if (!file.rest().hasNext()) {
        finish(open.pop());
        continue;
      }
      Declaration next = file.rest().next();
      if (next instanceof Declaration.Import request) {
        follow(request);
      } else {
        file.positions().add(declarations.size());
        declarations.add(next);
      }
    }
    return Program.of(declarations, errors);
  }

  private void begin(Program program, String name, @Nullable Declaration cause) {
    String identity = identity(name);
    seen.put(identity, Set.of());
    errors.addAll(program.errors());
    open.push(
        new Open(
            name,
            identity,
            program,
            program.declarations().iterator(),
            cause,
            new ArrayList<>(),
            new HashSet<>()));
  }

  /**
   * Ends a file, and reads it anew if it imports as a name what it may have taken for a keyword.
   */
  private void finish(Open file) {
    Set<Word> words = file.imported();
    Program program = words.isEmpty() ? file.program() : Parser.reread(file.program(), words);
    if (!words.isEmpty()) {
      for (SyntaxError error : file.program().errors()) {
        errors.remove(error);
      }
      errors.addAll(program.errors());
    }
    // Both readings have the same declarations in the same order.
    Iterator<Integer> positions = file.positions().iterator();
    for (Declaration declaration : program.declarations()) {
      if (!(declaration instanceof Declaration.Import)) {
        declarations.set(positions.next(), declaration);
        Optional<Word> word = Parser.declaredWord(declaration);
        if (word.isPresent()) {
          words.add(word.get());
        }
      }
    }
    seen.put(file.identity(), words);
    if (file.cause() != null) {
      declarations.add(file.cause());
      open.element().imported().addAll(words);
    }
  }

  private String identity(String name) {
    return isBundled(name) ? name : resolver.identity(name);
  }

  private void follow(Declaration.Import request) {
    String path = request.name().text();

    Bundled library = Bundled.find(path);
    Bundled.Text text;
    Optional<Source> found;
    try {
      text = library == null ? null : library.read();
      found =
          isBundled(path)
              ? Optional.ofNullable(text == null ? null : text.source())
              : resolver.resolve(path, request.span().file());
    } catch (IOException e) {
      fail(
          request,
          SyntaxError.Code.UNKNOWN_NAME,
          "cannot read " + Literal.of(path) + ": " + e.getMessage(),
          "");
      return;
    }
    if (found.isEmpty()) {
      fail(
          request,
          SyntaxError.Code.UNKNOWN_NAME,
          "cannot find " + Literal.of(path),
          notFoundHelp(path));
      return;
    }
    Source source = found.get();
    String identity = identity(source.name());
    Set<Word> words = seen.get(identity);
    if (words != null) {
      open.element().imported().addAll(words);
      String cycle = cycleTo(identity);
      if (cycle.isEmpty()) {
        declarations.add(request);
      } else {
        fail(
            request,
            SyntaxError.Code.MALFORMED,
            "the imports form a cycle: " + cycle,
            "move what the files share into a file of its own");
      }
    } else if (seen.size() > MAX_FILES) {
      fail(
          request,
          SyntaxError.Code.LIMIT,
          "the program imports more than " + MAX_FILES + " files",
          "");
    } else {
      begin(text == null ? parser.apply(source) : text.program(), source.name(), request);
    }
  }

  /** Lists the files from one that is still being loaded round to itself, or gives nothing. */
  private String cycleTo(String identity) {
    Deque<String> names = new ArrayDeque<>();
    for (Open file : open) {
      names.push(file.name());
      if (file.identity().equals(identity)) {
        names.addLast(file.name());
        return String.join(" -> ", names);
      }
    }
    return "";
  }

  private static String notFoundHelp(String path) {
    if (isBundled(path)) {
      return "the bundled libraries are std:array, std:list, std:option, std:queue, std:rbtree and std:ref";
    }
    return path.endsWith(".thl")
        ? "a path is relative to the importing file"
        : "a path includes its `.thl`, and the name of a bundled library starts with `std:`";
  }

  private void fail(
      Declaration.Import request, SyntaxError.Code code, String message, String help) {
    SyntaxError error =
        SyntaxError.of(
            code,
            message,
            help.isEmpty() ? Optional.empty() : Optional.of(help),
            request.name().span());
    declarations.add(
        Declaration.Broken.of(
            Declaration.Kind.IMPORT,
            request.name(),
            error,
            Optional.empty(),
            List.of(),
            request.toString(),
            request.span()));
  }
}
