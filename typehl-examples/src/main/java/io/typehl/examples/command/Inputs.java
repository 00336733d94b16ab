package io.typehl.examples.command;

import static java.util.Objects.requireNonNull;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.api.imports.ImportResolver;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Finds and reads the programs that operands name: files, folders, and {@code -}. */
final class Inputs {
  private static final String STANDARD_INPUT = "-";

  private Inputs() {}

  /** Returns the operand itself or, for a folder, the files under it with a suffix, sorted. */
  static List<String> expand(String operand, String suffix) throws WrongCallException {
    if (operand.equals(STANDARD_INPUT) || !Files.isDirectory(path(operand))) {
      return List.of(operand);
    }
    List<String> files = new ArrayList<>();
    collect(path(operand), suffix, files);
    if (files.isEmpty()) {
      throw new WrongCallException("there is no " + suffix + " file under " + operand);
    }
    Collections.sort(files);
    return files;
  }

  /** Leaves out hidden entries, and links to folders, which could lead round in a circle. */
  private static void collect(Path folder, String suffix, List<String> files)
      throws WrongCallException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = entry.getFileName().toString();
        if (name.startsWith(".")) {
          continue;
        }
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          collect(entry, suffix, files);
        } else if (name.endsWith(suffix) && (Files.isRegularFile(entry) || !Files.exists(entry))) {
          files.add(entry.toString());
        }
      }
    } catch (IOException e) {
      throw cannot("read", folder.toString(), e);
    } catch (DirectoryIteratorException e) {
      throw cannot("read", folder.toString(), requireNonNull(e.getCause()));
    }
  }

  /** Returns the name under which a file is reported. */
  static String name(String file) {
    return file.equals(STANDARD_INPUT) ? "<stdin>" : file;
  }

  static Program read(String file, Checker checker, Terminal terminal) throws WrongCallException {
    try (InputStream bytes =
        file.equals(STANDARD_INPUT) ? null : Files.newInputStream(path(file))) {
      return bytes == null
          ? checker.read(name(file), terminal.in())
          : checker.read(path(file).toString(), bytes);
    } catch (IOException e) {
      throw cannot("read", name(file), e);
    }
  }

  /**
   * Reads a file found in a folder. Nobody named a link's target, so it is held to an import's
   * rules.
   */
  static Program readFound(String file, Checker checker, ImportResolver imports, Terminal terminal)
      throws WrongCallException {
    if (!Files.isSymbolicLink(path(file))) {
      return read(file, checker, terminal);
    }
    try {
      Source source =
          imports.resolve(file, "<command>").orElseThrow(() -> new NoSuchFileException(file));
      return TypeHL.parse(file, source.text());
    } catch (IOException e) {
      throw cannot("read", file, e);
    }
  }

  /** Reads a text that is no program: UTF-8, or UTF-16 as some shells save redirected output. */
  static String text(String file, Terminal terminal) throws WrongCallException {
    try {
      byte[] bytes =
          file.equals(STANDARD_INPUT)
              ? terminal.in().readAllBytes()
              : Files.readAllBytes(path(file));
      boolean marked = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
      return new String(bytes, marked ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw cannot("read", name(file), e);
    }
  }

  static Path path(String operand) throws WrongCallException {
    if (operand.isEmpty()) {
      throw new WrongCallException("the name of a file is empty");
    }
    try {
      return Path.of(operand);
    } catch (InvalidPathException e) {
      throw new WrongCallException("`" + operand + "` is not a valid path: " + e.getReason(), e);
    }
  }

  /** Says in plain words why a file could not be read or written. */
  static WrongCallException cannot(String verb, String file, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "No such file or directory";
    } else if (cause instanceof AccessDeniedException) {
      reason = "Permission denied";
    } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      reason = failure.getReason();
    }
    return new WrongCallException("cannot " + verb + " " + file + ": " + reason, cause);
  }
}
