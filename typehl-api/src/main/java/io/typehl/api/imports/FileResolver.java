package io.typehl.api.imports;

import io.typehl.api.syntax.Decoder;
import io.typehl.core.ast.Source;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Resolves imports in the file system. Two paths to one file, by links or not, are one source. */
final class FileResolver implements ImportResolver {
  @Override
  public Optional<Source> resolve(String path, String importer) throws IOException {
    Path file;
    try {
      file = importer.startsWith("<") ? Path.of(path) : Path.of(importer).resolveSibling(path);
    } catch (InvalidPathException e) {
      throw new IOException("it is not a valid path", e);
    }
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    if (!Files.isRegularFile(file)) {
      throw new IOException("it is not a regular file");
    }
    // After a link, ".." does not undo the name before it, so the short path may be another file.
    Path shorter = file.normalize();
    try {
      return Optional.of(
          Decoder.read(Files.exists(shorter) && Files.isSameFile(shorter, file) ? shorter : file));
    } catch (AccessDeniedException e) {
      throw new IOException("permission is denied", e);
    }
  }

  @Override
  public String identity(String sourceName) {
    try {
      return Path.of(sourceName).toRealPath().toString();
    } catch (IOException | InvalidPathException e) {
      return sourceName;
    }
  }
}
