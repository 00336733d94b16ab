package io.typehl.api.imports;

import io.typehl.core.ast.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the text that an {@code import} names. A checker that is shared between threads calls its
 * resolver from each of them.
 *
 * <p>A path of the form {@code std:NAME} never reaches a resolver. It names a bundled library, the
 * resource {@code io/typehl/api/std/NAME.thl} of this module.
 */
@FunctionalInterface
public interface ImportResolver {
  /**
   * Returns the source that a path names, or nothing if there is none.
   *
   * @param path the string after {@code import}
   * @param importer the name of the source that holds the import
   * @throws IOException if it is there but cannot be read, which becomes a diagnostic
   */
  Optional<Source> resolve(String path, String importer) throws IOException;

  /**
   * Returns what tells one source from another, so that each is loaded once. By default this is the
   * source's name.
   */
  default String identity(String sourceName) {
    return sourceName;
  }

  /**
   * Returns the resolver that reads files, relative to the importing file, or to the working
   * directory for a program that has no file. A program can then import any file that the process
   * can read. One whose real name does not end in {@code .thl} is refused unless it parses, so no
   * diagnostic quotes a file of another kind.
   */
  static ImportResolver files() {
    return new FileResolver(null);
  }

  /**
   * Returns a resolver like {@link #files()} that refuses a file unless, with all symbolic links
   * followed, it lies under one of some folders.
   */
  static ImportResolver within(Path... folders) {
    return new FileResolver(Stream.of(folders).map(Path::toAbsolutePath).toList());
  }

  /** Returns the resolver that finds nothing, which leaves a program only the bundled libraries. */
  static ImportResolver none() {
    return of(Map.of());
  }

  /** Returns a resolver that looks each path up, exactly as it is written, in a map of texts. */
  static ImportResolver of(Map<String, String> texts) {
    Map<String, String> copy = Map.copyOf(texts);
    return (path, importer) ->
        Optional.ofNullable(copy.get(path)).map(text -> Source.of(path, text));
  }
}
