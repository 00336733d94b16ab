package io.typehl.api.imports;

import io.typehl.api.syntax.Decoder;
import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Resolves imports in the file system. Two paths to one file, by links or not, are one source. */
final class FileResolver implements ImportResolver {
  /** How many links in a row are followed, as on Linux. */
  private static final int MOST_LINKS = 40;

  /** The folders that hold all that may be imported, or null if any file may be. */
  private final @Nullable List<Path> folders;

  FileResolver(@Nullable List<Path> folders) {
    this.folders = folders;
  }

  @Override
  public Optional<Source> resolve(String path, String importer) throws IOException {
    try {
      return read(importer.startsWith("<") ? Path.of(path) : beside(Path.of(importer), path));
    } catch (InvalidPathException e) {
      throw new IOException("it is not a valid path", e);
    } catch (AccessDeniedException e) {
      throw new IOException("permission is denied", e);
    }
  }

  /** Looks beside the importer and then, if that is a link, beside what it leads to. */
  private static Path beside(Path importer, String path) throws IOException {
    Path file = importer;
    for (int links = 0;
        links < MOST_LINKS
            && !Files.exists(file.resolveSibling(path))
            && Files.isSymbolicLink(file);
        links++) {
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return file.resolveSibling(path);
  }

  private Optional<Source> read(Path file) throws IOException {
    Path real = real(file.toAbsolutePath());
    if (!isAllowed(real)) {
      throw new IOException("it is outside the folders that may be imported from");
    }
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    if (!Files.isRegularFile(real)) {
      throw new IOException("it is not a regular file");
    }
    // After a link, ".." does not undo the name before it, so the short path may be another file.
    Path shorter = file.normalize();
    Path name = Files.exists(shorter) && Files.isSameFile(shorter, file) ? shorter : file;
    Source source;
    try (InputStream bytes = Files.newInputStream(real)) {
      source = Decoder.read(name.toString(), bytes);
    }
    if (!real.toString().endsWith(".thl") && !parses(source)) {
      throw new IOException("it is not TypeHL source: it has no `.thl` name, and does not parse");
    }
    return Optional.of(source);
  }

  private boolean isAllowed(Path real) throws IOException {
    if (folders == null) {
      return true;
    }
    for (Path folder : folders) {
      if (real.startsWith(real(folder))) {
        return true;
      }
    }
    return false;
  }

  /** Resolves the links of a path as far as it exists, so a refusal does not tell if it does. */
  private static Path real(Path absolute) throws IOException {
    Path existing = absolute;
    while (existing.getParent() != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    Path real = existing.toRealPath();
    int known = existing.getNameCount();
    int all = absolute.getNameCount();
    return known == all ? real : real.resolve(absolute.subpath(known, all)).normalize();
  }

  private static boolean parses(Source source) {
    Program program = Parser.parse(source);
    return program.errors().isEmpty()
        && program.declarations().stream().noneMatch(Declaration.Broken.class::isInstance);
  }

  @Override
  public String identity(String sourceName) {
    try {
      return sourceName.startsWith("<") ? sourceName : Path.of(sourceName).toRealPath().toString();
    } catch (IOException | InvalidPathException e) {
      return sourceName;
    }
  }
}
