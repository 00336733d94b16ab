package io.typehl.examples.command;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProofCommandsTest {
  private static final String RIGHT = "def next(n : Int) ens[r] r > n = n + 1\n";
  private static final String MIXED = RIGHT + "def wrong() : Str = 1\nsubtype next: Int <: Any\n";

  @TempDir Path folder;

  @Test
  void explainGivesTheStatusOfOneDeclaration() {
    Call wrong = Call.withInput(MIXED, "explain", "-", "wrong");
    assertEquals(1, wrong.status());
    assertTrue(wrong.out().contains("the proof stopped here"), wrong.out());
    Call page = Call.withInput(MIXED, "explain", "--format", "html", "-", "1");
    assertEquals(0, page.status());
    assertTrue(page.out().startsWith("<!DOCTYPE html>") && page.out().contains("def next"));
  }

  @Test
  void explainSaysWhichNamesThereAre() {
    assertEquals(
        new Call(2, "", "typehl: <stdin> does not declare `nxt`; it declares next\n"),
        Call.withInput(RIGHT, "explain", "-", "nxt"));
    Call shared = Call.withInput(MIXED, "explain", "-", "next");
    assertTrue(shared.err().contains("<stdin>:1:1, <stdin>:3:1"), shared.err());
  }

  @Test
  void anExportedCertificateValidatesItsProgramAndNoOther() throws IOException {
    Call export = Call.withInput(RIGHT, "export", "-");
    assertEquals(new Call(0, export.out(), ""), export);
    Path certificate = Files.writeString(folder.resolve("proof.json"), export.out(), UTF_16);
    assertEquals(
        new Call(0, "<stdin>: verified (1 verified)\n", ""),
        Call.withInput("// Moved.\n" + RIGHT, "validate", "-", certificate));
    assertEquals(1, Call.withInput(RIGHT.replace('+', '-'), "validate", "-", certificate).status());
    assertEquals(2, Call.withInput(RIGHT, "validate", "-", folder.resolve("none")).status());
  }

  @Test
  void exportKeepsDiagnosticsOutOfTheCertificate() {
    Call export = Call.withInput(MIXED, "export", "-");
    assertEquals(1, export.status());
    assertTrue(export.out().startsWith("{") && export.err().startsWith("error[postcondition]"));
  }
}
