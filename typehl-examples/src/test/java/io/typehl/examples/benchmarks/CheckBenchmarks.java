package io.typehl.examples.benchmarks;

import static com.google.common.base.Preconditions.checkState;

import io.typehl.api.Checker;
import io.typehl.api.Document;
import io.typehl.api.IncrementalChecker;
import io.typehl.api.Questions;
import io.typehl.api.TypeHL;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.Relation;
import io.typehl.core.report.Answer;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The default checker on a JVM with default options. Every check must verify its program. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 4)
@Measurement(iterations = 5, time = 1)
public class CheckBenchmarks {
  /** Red-black insertion, with no wrong twins. */
  @State(Scope.Benchmark)
  public static class RedBlack {
    @Param("red-black.thl")
    public String redBlackFile;

    String text;

    @Setup
    public void read() throws IOException {
      text = Files.readString(Path.of(redBlackFile));
    }
  }

  /** A program that {@code scale.py} wrote. */
  @State(Scope.Benchmark)
  public static class Scale {
    @Param("scale10000.thl")
    public String scaleFile;

    String text;
    Program program;

    @Setup
    public void read() throws IOException {
      text = Files.readString(Path.of(scaleFile));
      program = TypeHL.parse(text);
    }
  }

  /**
   * Two versions of that program, which differ by a line in the body of the middle function. They
   * are parsed apart, so they share no node, and all that follows the edit has moved.
   */
  @State(Scope.Benchmark)
  public static class Edits {
    final IncrementalChecker checker = TypeHL.checker().incremental();
    Program[] versions;
    int turn;

    @Setup
    public void edit(Scale scale) {
      String text = scale.text;
      int body = text.indexOf("=\n", text.indexOf("\ndef ", text.length() / 2)) + 2;
      String edited = text.substring(0, body) + "  let edit = 1 in\n" + text.substring(body);
      versions = new Program[] {scale.program, TypeHL.parse(edited)};
      verified(checker.check(versions[turn]));
    }
  }

  /** That program in an editor, with a line that comes and goes in its middle function. */
  @State(Scope.Benchmark)
  public static class Editor {
    Document document;
    int body;
    int inserted;

    @Setup
    public void open(Scale scale) {
      document = TypeHL.checker().open("scale.thl", scale.text);
      body = scale.text.indexOf("=\n", scale.text.indexOf("\ndef ", scale.text.length() / 2)) + 2;
    }

    CheckResult put(String line) {
      document = document.edit(body, body + inserted, line);
      inserted = line.length();
      return document.result();
    }
  }

  /** Includes making the new text, and parsing what has changed. */
  @Benchmark
  @Warmup(iterations = 2, time = 3)
  public CheckResult edit(Editor editor) {
    return verified(editor.put(editor.inserted == 0 ? "  let edit = 1 in\n" : ""));
  }

  /** Includes the search for a counterexample. */
  @Benchmark
  @Warmup(iterations = 2, time = 3)
  public CheckResult editWithError(Editor editor) {
    String wrong = "  let edit = 1 + () in\n";
    CheckResult result = editor.put(editor.inserted == wrong.length() ? wrong + "\n" : wrong);
    checkState(!result.isVerified(), "the edit gives no error");
    return result;
  }

  /** Two types, of which the first is a subtype of the second. */
  @State(Scope.Benchmark)
  public static class Types {
    final Questions questions =
        TypeHL.checker().questions(TypeHL.parse("data List(T) = Nil | Cons(T, List(T))"));
    final Declaration.Subtype pair =
        (Declaration.Subtype)
            TypeHL.parse("subtype pair: Cons(Int, List(Int)) | Nil <: List(Int | Str)")
                .declarations()
                .get(0);
  }

  /** No answer is remembered from one question to the next. */
  @Benchmark
  @Warmup(iterations = 3, time = 2)
  public Answer subtyping(Types types) {
    Answer answer = types.questions.subtype(types.pair.left(), types.pair.right());
    if (!answer.holds()) {
      throw new IllegalStateException(answer.diagnostics().toString());
    }
    return answer;
  }

  /** A program of one line, alone and with each sort of prelude. */
  @State(Scope.Benchmark)
  public static class OneLine {
    @Param({"bare", "imports", "calls", "prepared", "rows"})
    public String prelude;

    Checker checker;
    Program program;

    @Setup
    public void prepare() {
      String list = "import \"std:list\"\n";
      String plain = "def f(n: Int): Int = n + 1";
      String call = "def f(xs: List(Int)): Int = list_length(xs)";
      checker = TypeHL.checker();
      program =
          TypeHL.parse(
              switch (prelude) {
                case "imports" -> list + plain;
                case "calls" -> list + call;
                case "prepared" -> call;
                default -> plain;
              });
      if (prelude.equals("prepared")) {
        checker = checker.withRegistry(checker.prepare(TypeHL.parse(list)));
      } else if (prelude.equals("rows")) {
        PredicateRegistry.Builder rows = PredicateRegistry.builder();
        for (int i = 0; i < 1000; i++) {
          rows.opaque("P" + i).assume("row" + i, Relation.implies("P" + i, "Str"));
        }
        checker = checker.withRegistry(rows.build());
      }
    }
  }

  @Benchmark
  @Warmup(iterations = 2, time = 3)
  public CheckResult oneLine(OneLine input) {
    return verified(input.checker.check(input.program));
  }

  /** Includes parsing. */
  @Benchmark
  public CheckResult redBlack(RedBlack input) {
    return verified(TypeHL.check(TypeHL.parse(input.text)));
  }

  @Benchmark
  @Warmup(iterations = 2, time = 3)
  public Program parse(Scale input) {
    return TypeHL.parse(input.text);
  }

  @Benchmark
  public CheckResult fullCheck(Scale input) {
    return verified(TypeHL.check(input.program));
  }

  @Benchmark
  @Warmup(iterations = 2, time = 4)
  public CheckResult checkAfterEdit(Edits edits) {
    edits.turn = 1 - edits.turn;
    return verified(edits.checker.check(edits.versions[edits.turn]));
  }

  private static CheckResult verified(CheckResult result) {
    checkState(result.isVerified(), "the program is not verified");
    return result;
  }
}
