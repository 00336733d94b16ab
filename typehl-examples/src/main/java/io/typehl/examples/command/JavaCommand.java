package io.typehl.examples.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import io.typehl.api.Checker;
import io.typehl.api.render.Render;
import io.typehl.core.ast.Program;
import io.typehl.examples.host.Compilation;
import io.typehl.examples.host.JavaHost;
import io.typehl.examples.host.contracts.Contracts;
import io.typehl.examples.host.report.Baseline;
import io.typehl.examples.host.report.Results;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;

/** {@code typehl java}. */
final class JavaCommand implements Subcommand {
  private static final List<String> FORMATS = List.of("text", "json", "sarif");

  @Override
  public String name() {
    return "java";
  }

  @Override
  public String operands() {
    return "FILE|FOLDER...";
  }

  @Override
  public String summary() {
    return "Prove that indexing, sizes, division and dereferences in Java source do not throw.";
  }

  @Override
  public Options options() {
    return CommonOptions.addEffort(
        new Options()
            .addOption(
                CommonOptions.valued("classpath", "PATH", "The libraries that the source uses."))
            .addOption(
                CommonOptions.valued("encoding", "NAME", "The source's encoding. Default: UTF-8."))
            .addOption(CommonOptions.format(FORMATS))
            .addOption(
                CommonOptions.valued(
                    "disable", "KIND,...", "Leave out index, range, size, divisor or null."))
            .addOption(
                null,
                "single-threaded",
                false,
                "Assume that no other thread writes a private field.")
            .addOption(
                CommonOptions.valued(
                    "contracts", "FILE", "More contracts of methods; may be repeated."))
            .addOption(
                CommonOptions.valued("baseline", "FILE", "Accept the findings in this file."))
            .addOption(
                CommonOptions.valued(
                    "write-baseline", "FILE", "Record today's findings, and succeed."))
            .addOption(CommonOptions.valued("emit", "FILE", "Write the lowered program as .thl.")));
  }

  @Override
  public int run(CommandLine call, Terminal terminal) throws WrongCallException, IOException {
    String format = CommonOptions.format(call, FORMATS);
    JavaHost host = host(call);
    List<Program> emitted = new ArrayList<>();
    Results results;
    try (Compilation compilation = compile(call)) {
      if (!compilation.errors().isEmpty()) {
        throw doesNotCompile(compilation, terminal);
      }
      ProgressLine line = new ProgressLine(terminal);
      line.start("methods");
      try {
        results =
            host.check(
                compilation.task(),
                compilation.classes(),
                call.hasOption("emit") ? emitted::add : null,
                line);
      } finally {
        line.erase();
      }
    }
    for (Program program : emitted) {
      write(CommonOptions.value(call, "emit"), program.toString());
    }
    if (call.hasOption("write-baseline")) {
      write(CommonOptions.value(call, "write-baseline"), Baseline.of(results.findings()));
    }
    switch (format) {
      case "json" -> results.writeJson(terminal.out());
      case "sarif" -> results.writeSarif(terminal.out());
      default -> results.writeText(terminal.out());
    }
    return results.isClean() || call.hasOption("write-baseline") ? SUCCESS : FAILURE;
  }

  private static JavaHost host(CommandLine call) throws WrongCallException {
    Checker checker = CommonOptions.checker(call);
    List<Path> contracts = new ArrayList<>();
    for (String file : values(call, "contracts")) {
      contracts.add(Inputs.path(file));
    }
    try {
      return new JavaHost(
          call.hasOption("steps") ? checker : checker.withStepLimit(JavaHost.STEPS),
          JavaHost.kindsWithout(values(call, "disable")),
          Contracts.read(contracts),
          call.hasOption("baseline")
              ? new Baseline(Inputs.path(CommonOptions.value(call, "baseline")))
              : new Baseline(),
          call.hasOption("single-threaded"));
    } catch (IOException e) {
      throw Inputs.cannot(
          "read",
          e instanceof java.nio.file.FileSystemException failure
              ? String.valueOf(failure.getFile())
              : "the contracts or the baseline",
          e);
    } catch (IllegalArgumentException e) {
      throw new WrongCallException(String.valueOf(e.getMessage()), e);
    }
  }

  private static List<String> values(CommandLine call, String option) {
    return call.hasOption(option) ? List.of(call.getOptionValues(option)) : List.of();
  }

  private static Compilation compile(CommandLine call) throws WrongCallException {
    if (call.getArgList().isEmpty()) {
      throw new WrongCallException("`java` needs a file or a folder");
    }
    Map<Path, Path> sources = new LinkedHashMap<>();
    for (String operand : call.getArgList()) {
      for (String name : Inputs.expand(operand, ".java")) {
        Path file = Inputs.path(name);
        if (!name.endsWith(".java") && Files.exists(file)) {
          throw new WrongCallException(name + " is not a .java file");
        }
        try {
          sources.putIfAbsent(file.toRealPath(), file);
        } catch (IOException e) {
          throw Inputs.cannot("read", name, e);
        }
      }
    }
    // The source is compiled on a class path, where a module's declaration plays no part.
    sources.values().removeIf(file -> file.endsWith("module-info.java"));
    if (sources.isEmpty()) {
      throw new WrongCallException("there is no .java file but module-info.java");
    }
    String encoding = call.hasOption("encoding") ? CommonOptions.value(call, "encoding") : "UTF-8";
    try {
      return new Compilation(
          List.copyOf(sources.values()), Charset.forName(encoding), classPath(call));
    } catch (java.nio.charset.IllegalCharsetNameException
        | java.nio.charset.UnsupportedCharsetException e) {
      throw new WrongCallException("there is no encoding `" + encoding + "`", e);
    } catch (IOException e) {
      throw Inputs.cannot("read", "the source", e);
    }
  }

  /** Returns the entries, with the jars of a folder in the place of {@code folder/*}. */
  private static List<Path> classPath(CommandLine call) throws WrongCallException {
    List<Path> entries = new ArrayList<>();
    for (String entry :
        Splitter.on(File.pathSeparatorChar)
            .omitEmptyStrings()
            .split(String.join(File.pathSeparator, values(call, "classpath")))) {
      Path path =
          Inputs.path(entry.endsWith("*") ? entry.substring(0, entry.length() - 1) + "." : entry);
      if (!Files.exists(path)) {
        throw new WrongCallException("the class path names " + entry + ", which does not exist");
      }
      if (entry.endsWith("*")) {
        try (Stream<Path> files = Files.list(path)) {
          files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(entries::add);
        } catch (IOException e) {
          throw Inputs.cannot("read", entry, e);
        }
      } else {
        entries.add(path);
      }
    }
    return entries;
  }

  private static WrongCallException doesNotCompile(Compilation compilation, Terminal terminal) {
    Set<String> advice = new LinkedHashSet<>(List.of("the source does not compile"));
    for (Diagnostic<? extends JavaFileObject> error : compilation.errors()) {
      error
          .toString()
          .lines()
          .forEach(
              line -> terminal.err().append(Render.escape(line.replace('\t', ' '))).append('\n'));
      String code = String.valueOf(error.getCode());
      if (error.getMessage(Locale.ROOT).contains("unmappable")) {
        advice.add("name its encoding with `--encoding`");
      } else if (code.contains("doesnt.exist") || code.contains("cant.access")) {
        advice.add("give the libraries that it uses with `--classpath`");
      }
    }
    return new WrongCallException(String.join("; ", advice));
  }

  private static void write(String file, String text) throws WrongCallException {
    try {
      Files.write(Inputs.path(file), text.getBytes(UTF_8));
    } catch (IOException e) {
      throw Inputs.cannot("write", file, e);
    }
  }
}
