package io.typehl.examples.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/**
 * A {@code java} block as a program. The block is a class with a {@code main}, or imports and
 * statements. Imports carry over to the rest of the page, and a block that starts with {@code //
 * continued} runs after the one before it, with its variables. An {@code output} block that follows
 * is what it must print.
 */
record JavaExample(String place, String className, String source, Optional<String> output) {
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final Pattern CLASS = Pattern.compile("(?m)^(?:public )?(?:final )?class (\\w+)");
  private static final String START_OF_OUTPUT = "<<start of this block's output>>";

  static List<JavaExample> of(Page page) {
    List<JavaExample> examples = new ArrayList<>();
    Set<String> imports = new LinkedHashSet<>();
    String earlier = "";
    for (int i = 0; i < page.blocks().size(); i++) {
      Page.Block block = page.blocks().get(i);
      if (!block.language().equals("java")) {
        continue;
      }
      Optional<String> output =
          page.blocks().stream()
              .skip(i + 1L)
              .findFirst()
              .filter(next -> next.language().equals("output"))
              .map(Page.Block::text);
      IMPORT.matcher(block.text()).results().forEach(found -> imports.add(found.group()));
      String code = IMPORT.matcher(block.text()).replaceAll("");
      String head = String.join("\n", imports) + "\n";
      Matcher whole = CLASS.matcher(code);
      if (code.contains("static void main(") && whole.find()) {
        examples.add(new JavaExample(block.place(), whole.group(1), head + code, output));
      } else {
        earlier = code.startsWith("// continued") ? earlier : "";
        String body = earlier + "System.out.print(\"" + START_OF_OUTPUT + "\");\n" + code;
        examples.add(
            new JavaExample(
                block.place(),
                "Example",
                head
                    + "class Example { public static void main(String[] args) throws Exception {\n"
                    + body
                    + "}}",
                output));
        earlier += code;
      }
    }
    return examples;
  }

  /** Compiles it in an empty folder, runs it with assertions on, and returns what it printed. */
  String run(Path folder) throws IOException, ReflectiveOperationException {
    Path file = Files.writeString(folder.resolve(className + ".java"), source);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                file.toString());
    assertEquals(0, status, place + "\n" + errors.toString(StandardCharsets.UTF_8));

    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream standard = System.out;
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.setClassAssertionStatus(className, true);
      var main = loader.loadClass(className).getDeclaredMethod("main", String[].class);
      main.setAccessible(true);
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      main.invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(standard);
    }
    String text = printed.toString(StandardCharsets.UTF_8).replace(System.lineSeparator(), "\n");
    return text.contains(START_OF_OUTPUT)
        ? text.substring(text.indexOf(START_OF_OUTPUT) + START_OF_OUTPUT.length())
        : text;
  }

  @Override
  public String toString() {
    return place;
  }
}
