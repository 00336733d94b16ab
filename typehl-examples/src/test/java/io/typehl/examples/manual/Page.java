package io.typehl.examples.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** The fenced blocks and the links of one Markdown file. */
record Page(Path file, List<Block> blocks, List<String> links) {
  private static final Path ROOT = Path.of("..");

  /** A fenced block, whose place is {@code file:line}. */
  record Block(String place, String language, String text) {}

  static List<Page> all() throws IOException {
    List<Page> pages = new ArrayList<>();
    for (Path folder : List.of(ROOT, ROOT.resolve("docs"))) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.filter(each -> each.toString().endsWith(".md")).sorted().toList()) {
          pages.add(read(file));
        }
      }
    }
    return pages;
  }

  /** Returns the names by which a link reaches the headings of a Markdown file. */
  static List<String> anchors(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList();
  }

  static Page read(Path file) throws IOException {
    Page page = new Page(file, new ArrayList<>(), new ArrayList<>());
    Parser.builder()
        .includeSourceSpans(IncludeSourceSpans.BLOCKS)
        .build()
        .parse(Files.readString(file))
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(FencedCodeBlock block) {
                int line = block.getSourceSpans().get(0).getLineIndex() + 1;
                page.blocks.add(new Block(page + ":" + line, block.getInfo(), block.getLiteral()));
              }

              @Override
              public void visit(Link link) {
                page.links.add(link.getDestination());
              }
            });
    return page;
  }

  List<Block> blocks(String language) {
    return blocks.stream().filter(block -> block.language().equals(language)).toList();
  }

  @Override
  public String toString() {
    return ROOT.relativize(file).toString();
  }
}
