package io.typehl.api.link;

import io.typehl.api.syntax.Decoder;
import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.check.LibraryTypes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A library in this jar. It is parsed when it is first imported, and the build has proved it. */
public final class Bundled {
  private static final List<Bundled> ALL =
      List.of(
          new Bundled("array"),
          new Bundled("list"),
          new Bundled("option"),
          new Bundled("queue"),
          new Bundled("rbtree"),
          new Bundled("ref"));

  /** What checks that use these libraries have worked out about their types. */
  public static final LibraryTypes TYPES = new LibraryTypes();

  /** A library as it was read. */
  record Text(Source source, Program program, Set<Declaration> declarations) {}

  private final String name;
  private final String path;
  private volatile @Nullable Text text;

  private Bundled(String name) {
    this.name = name;
    this.path = "std:".concat(name);
  }

  static @Nullable Bundled find(String path) {
    for (Bundled library : ALL) {
      if (library.path.equals(path)) {
        return library;
      }
    }
    return null;
  }

  /** Whether this very node was read from the jar. No text or file name can pass for one. */
  public static boolean holds(Declaration declaration) {
    Bundled library = find(declaration.span().file());
    Text read = library == null ? null : library.text;
    return read != null && read.declarations().contains(declaration);
  }

  synchronized Text read() throws IOException {
    Text read = text;
    if (read == null) {
      try (InputStream bytes =
          Bundled.class.getModule().getResourceAsStream("/io/typehl/api/std/" + name + ".thl")) {
        if (bytes == null) {
          throw new IOException("it is missing from the jar");
        }
        Source source = Decoder.read(path, bytes);
        Program program = Parser.parse(source);
        read = new Text(source, program, Collections.newSetFromMap(new IdentityHashMap<>()));
        read.declarations().addAll(program.declarations());
        text = read;
      }
    }
    return read;
  }

  static List<Declaration> declarations() {
    List<Declaration> all = new ArrayList<>();
    try {
      for (Bundled library : ALL) {
        all.addAll(library.read().program().declarations());
      }
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
    return all;
  }
}
