package io.typehl.examples.host.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The findings that a project has accepted. It names no line, so it outlives edits that move them.
 */
public final class Baseline {
  private static final String FORMAT = "typehl-baseline ";
  private static final String HEADER = FORMAT + 1;

  private final Multiset<String> entries = HashMultiset.create();

  /** Makes one that accepts nothing. */
  public Baseline() {}

  /**
   * Reads a file.
   *
   * @throws IllegalArgumentException if it is not a baseline of a known version
   */
  public Baseline(Path file) throws IOException {
    List<String> lines = new String(Files.readAllBytes(file), UTF_8).lines().toList();
    String first = Iterables.getFirst(lines, "");
    if (!HEADER.equals(first)) {
      throw new IllegalArgumentException(
          file
              + (String.valueOf(first).startsWith(FORMAT)
                  ? " is a baseline of a later version of TypeHL"
                  : " does not start with `" + HEADER + "`"));
    }
    entries.addAll(lines.subList(1, lines.size()));
  }

  /** Marks the findings that it accepts. Each entry accepts one, and is then used up. */
  public List<Finding> apply(List<Finding> findings) {
    List<Finding> marked = new ArrayList<>();
    for (Finding finding : findings) {
      marked.add(
          finding.counts() && entries.remove(finding.identity()) ? finding.inBaseline() : finding);
    }
    return marked;
  }

  /** Returns the text of a baseline that accepts some findings. */
  public static String of(List<Finding> findings) {
    StringBuilder text = new StringBuilder(HEADER + "\n");
    findings.stream()
        .filter(finding -> !finding.isSafe() && finding.silence() != Finding.Silence.ANNOTATION)
        .map(Finding::identity)
        .sorted()
        .forEach(entry -> text.append(entry).append('\n'));
    return text.toString();
  }
}
