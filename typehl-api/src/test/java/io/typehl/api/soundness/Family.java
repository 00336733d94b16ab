package io.typehl.api.soundness;

import com.google.common.collect.Maps;
import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Signature;
import io.typehl.core.report.DeclarationResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** The sources of programs, with the share of each that must verify for the test to mean much. */
enum Family {
  HEAP(50),
  INDEXED(50),
  TYPES(30),
  LINKED(15),
  MUTANTS(8),
  WRAPPERS(10),
  OPERATORS(15),
  THROWS(40),
  NAMED(50),
  FLOW(40),
  SLICES(20),
  COUNTERS(15),
  ELEMENTS(15),
  RECORDS(20),
  MEASURES(15),
  CLOSURES(15),
  ERASED(10),
  RELATIONS(10),
  PLAIN(8);

  private static final Path RESOURCES = Path.of("src/test/resources/io/typehl/api/soundness");
  static final Path HAZARDS = RESOURCES.resolve("hazards.thl");
  private static final Library PRELUDE =
      new Library(Mutator.parse(read(RESOURCES.resolve("prelude.thl"))));
  private static final List<Library> CORPUS = corpus();
  private static final Library TYPING =
      new Library(Mutator.parse(read(Path.of("../typehl-examples/programs/rules/typing.thl"))));

  private static final Map<Family, Templates> TEMPLATES =
      Maps.toMap(
          List.of(COUNTERS, ELEMENTS, RECORDS, MEASURES, CLOSURES, RELATIONS),
          family ->
              new Templates(
                  read(RESOURCES.resolve(family.name().toLowerCase(Locale.ROOT) + ".txt"))));

  final int leastPercentVerified;

  Family(int leastPercentVerified) {
    this.leastPercentVerified = leastPercentVerified;
  }

  /** Returns how many programs a round has. Those with loops take longest to check. */
  int programsInARound() {
    return switch (this) {
      case FLOW, SLICES, COUNTERS, MEASURES, CLOSURES, ERASED -> 40;
      case RELATIONS -> 8;
      default -> 100;
    };
  }

  /** Returns a checker with enough steps for its programs. */
  Checker checker() {
    return this == RELATIONS ? Layout.CHECKER.withStepLimit(600_000) : Layout.CHECKER;
  }

  /** Whether its programs end in a function that needs no input, or in a claim. */
  boolean isClosed() {
    return this == OPERATORS || this == THROWS || this == NAMED;
  }

  String program(Random random) {
    Dice dice = new Dice(random);
    return switch (this) {
      case HEAP -> complete(dice, new HeapPrograms(dice).program());
      case INDEXED -> complete(dice, new IndexedPrograms(dice).program());
      case TYPES -> complete(dice, new TypePrograms(dice).program());
      case LINKED -> complete(dice, new LinkedPrograms(dice).program());
      case MUTANTS -> mutant(dice, dice.of(CORPUS));
      case PLAIN -> mutant(dice, TYPING);
      case WRAPPERS -> wrapper(dice);
      case OPERATORS -> sometimesMutated(dice, new OperatorPrograms(dice).program());
      case THROWS -> sometimesMutated(dice, new ThrowPrograms(dice).program());
      case NAMED -> sometimesMutated(dice, new NamedPrograms(dice).program());
      case FLOW -> complete(dice, new FlowPrograms(dice).program());
      case SLICES -> complete(dice, new SlicePrograms(dice).program());
      case ERASED ->
          Eraser.erase(
              dice,
              dice.of(List.of(HEAP, HEAP, INDEXED, THROWS, FLOW, SLICES, LINKED, MUTANTS, CLOSURES))
                  .program(random));
      case COUNTERS, ELEMENTS, RECORDS, MEASURES, CLOSURES, RELATIONS ->
          complete(dice, TEMPLATES.get(this).program(dice));
    };
  }

  private static String sometimesMutated(Dice dice, String text) {
    return dice.oneIn(5) ? Mutator.mutate(dice, text) : text;
  }

  private static String complete(Dice dice, String generated) {
    String text = sometimesMutated(dice, generated);
    return String.join("\n", PRELUDE.neededBy(Mutator.parse(text))) + "\n" + text + "\n";
  }

  /** Changes a declaration of a file, right or wrong, or else something that it needs. */
  private static String mutant(Dice dice, Library library) {
    List<Declaration> roots = new ArrayList<>(library.declarations());
    roots.removeIf(
        each ->
            !(each instanceof Declaration.Function
                || each instanceof Declaration.Claim
                || each instanceof Declaration.Subtype));
    Declaration root = dice.of(roots);
    List<String> texts = library.neededBy(root);
    texts.add(root.toString());
    do {
      int chosen = dice.oneIn(4) ? dice.below(texts.size()) : texts.size() - 1;
      texts.set(chosen, Mutator.mutate(dice, texts.get(chosen)));
    } while (dice.oneIn(4));
    return String.join("\n", texts) + "\n";
  }

  /** Calls a function of the corpus, or passes it on, under a changed copy of its signature. */
  private static String wrapper(Dice dice) {
    Library library = dice.of(CORPUS);
    List<Declaration> functions = new ArrayList<>(library.declarations());
    functions.removeIf(
        each ->
            !(each instanceof Declaration.Function function
                && !function.signature().parameters().isEmpty()));
    if (functions.isEmpty()) {
      return wrapper(dice);
    }
    Signature signature = ((Declaration.Function) dice.of(functions)).signature();
    String declared = "extern def inner" + signature;
    String changed = Mutator.mutate(dice, declared).replaceFirst("(?s)^extern def \\w+", "");
    List<String> names = signature.parameters().stream().map(each -> each.name().text()).toList();
    String call = "inner(" + String.join(", ", names) + ")";
    boolean outwards = dice.oneIn(2);
    String given = outwards ? signature.toString() : changed;
    String wanted = outwards ? changed : signature.toString();
    String text =
        switch (dice.below(5)) {
          case 0, 1 -> "def main(inner: (fun" + given + ")): (fun" + wanted + ") = inner";
          case 2 ->
              "def main(inner: (fun"
                  + given
                  + ")): (fun"
                  + wanted
                  + ") = fun"
                  + wanted
                  + " => "
                  + call;
          case 3 -> "extern def inner" + given + "\ndef main" + wanted + " = " + call;
          default ->
              "def main(inner: (fun"
                  + given
                  + ") & (fun"
                  + wanted
                  + ")): (fun"
                  + Mutator.mutate(dice, declared).replaceFirst("(?s)^extern def \\w+", "")
                  + ") = inner";
        };
    return String.join("\n", library.neededBy(Mutator.parse(text))) + "\n" + text + "\n";
  }

  static List<Path> corpusFiles() {
    return filesIn(
        Path.of(
            System.getProperty("typehl.soundness.corpus", "../typehl-examples/programs/corpus")));
  }

  static List<Path> filesIn(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".thl")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Library> corpus() {
    List<Library> libraries = new ArrayList<>();
    for (Path file : corpusFiles()) {
      Program program = withImports(file);
      if (new Text(read(file)).parses()
          && program.declarations().stream()
              .anyMatch(
                  each ->
                      each instanceof Declaration.Function || each instanceof Declaration.Claim)) {
        libraries.add(new Library(program));
      }
    }
    // The hazards count as several files, so that they give about a quarter of the mutants.
    libraries.addAll(
        Collections.nCopies(1 + libraries.size() / 3, new Library(Mutator.parse(read(HAZARDS)))));
    return libraries;
  }

  private static Program withImports(Path file) {
    Program program = TypeHL.parse(file.toString(), read(file));
    if (program.declarations().stream().noneMatch(each -> each instanceof Declaration.Import)) {
      return program;
    }
    return Program.of(
        Layout.CHECKER.withStepLimit(1).check(program).declarations().stream()
            .map(DeclarationResult::declaration)
            .toList());
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
