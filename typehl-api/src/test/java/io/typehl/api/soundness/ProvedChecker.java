package io.typehl.api.soundness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.Checker;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the Lean program that {@code typehl-core/proofs/check} builds and names in a property. */
final class ProvedChecker {
  static final String PROPERTY = "typehl.confirm";
  static final String CONFIRMED = "confirmed";
  static final String REFUSED = "refused";
  static final String OUTSIDE = "outside the proved fragment: ";

  /** A check, and the certificate that it wrote. */
  record Exported(CheckResult result, String certificate) {
    static Exported of(Checker checker, Program program) {
      StringBuilder json = new StringBuilder();
      try {
        return new Exported(checker.export(program, json), json.toString());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** What one run of the program printed, and its status. */
  record Output(int status, List<String> lines) {}

  private ProvedChecker() {}

  /** Returns the answer for each declaration of a certificate, with so many steps for each case. */
  static List<String> answers(String certificate, int steps) {
    Output output = run(List.of("--steps", Integer.toString(steps)), List.of(certificate));
    assertTrue(output.status() <= 1, output + " for " + certificate);
    return output.lines().stream().map(line -> line.replaceFirst("^.*\": ", "")).toList();
  }

  /** Returns the outcome of each of the calls, which are one JSON array. */
  static List<String> outcomes(String certificate, String calls) {
    Output output = run(List.of("--run"), List.of(certificate, calls));
    assertEquals(0, output.status(), output + " for " + calls);
    return output.lines().stream().map(line -> line.replaceFirst("^[^ ]*: ", "")).toList();
  }

  /** Runs it on files that hold these texts. */
  static Output run(List<String> options, List<String> texts) {
    List<String> command = new ArrayList<>(List.of(System.getProperty(PROPERTY)));
    command.addAll(options);
    try {
      Path folder = Files.createTempDirectory("typehl");
      for (int i = 0; i < texts.size(); i++) {
        command.add(
            Files.writeString(folder.resolve(i + ".json"), texts.get(i)).getFileName() + "");
      }
      Process process =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
      List<String> lines =
          new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList();
      int status = process.onExit().join().exitValue();
      for (int i = 0; i < texts.size(); i++) {
        Files.delete(folder.resolve(i + ".json"));
      }
      Files.delete(folder);
      return new Output(status, lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
