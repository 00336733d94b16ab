package io.typehl.examples.command;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.api.imports.ImportResolver;
import io.typehl.api.render.Report;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;

/** The options that several subcommands take. Of two values for one setting, the last counts. */
final class CommonOptions {
  private static final double NANOSECONDS_IN_SECOND = 1e9;
  private static final List<String> REPORTS = List.of("text", "json", "sarif");

  private CommonOptions() {}

  /** Makes an option that takes a value. */
  static Option valued(String name, String value, String description) {
    Option option = new Option(null, name, true, description);
    option.setArgName(value);
    return option;
  }

  /** Makes the option that picks a format, of which the first is the default. */
  static Option format(List<String> formats) {
    return valued("format", String.join("|", formats), "Default: " + formats.get(0) + ".");
  }

  static String format(CommandLine call, List<String> formats) throws WrongCallException {
    String format = call.hasOption("format") ? value(call, "format") : formats.get(0);
    if (!formats.contains(format)) {
      throw new WrongCallException(
          "`--format` takes one of " + String.join(", ", formats) + ", not `" + format + "`");
    }
    return format;
  }

  /** Adds the option that picks the form of a report. */
  static Options addReporting(Options options) {
    return options.addOption(format(REPORTS));
  }

  /** Starts the report that the options ask for. */
  static Report report(CommandLine call, Terminal terminal) throws WrongCallException {
    return switch (format(call, REPORTS)) {
      case "json" -> Report.json(terminal.out());
      case "sarif" -> Report.sarif(terminal.out());
      default -> Report.text(terminal.out(), terminal.style());
    };
  }

  /** Adds the options that configure a checker. */
  static Options addChecking(Options options) {
    return addLimits(options)
        .addOption(null, "no-certify", false, "Has no effect: the kernel checks every proof.");
  }

  /** Adds the options that bound a checker's work and what it may read. */
  static Options addLimits(Options options) {
    return addEffort(options)
        .addOption(
            valued(
                "import-root", "FOLDER", "Import only from under this folder; may be repeated."));
  }

  /** Adds the options that bound a checker's work. */
  static Options addEffort(Options options) {
    return options
        .addOption(valued("timeout", "SECONDS", "Give up on a declaration after this long."))
        .addOption(valued("steps", "COUNT", "Give up on a declaration after this many steps."))
        .addOption(valued("threads", "COUNT", "Default: one for each processor."));
  }

  /** Returns the checker that the options describe. */
  static Checker checker(CommandLine call) throws WrongCallException {
    Checker checker = TypeHL.checker();
    checker = checker.withImports(imports(call));
    if (call.hasOption("timeout")) {
      checker = checker.withTimeout(duration(value(call, "timeout")));
    }
    if (call.hasOption("steps")) {
      checker = checker.withStepLimit(count(call, "steps"));
    }
    if (call.hasOption("threads")) {
      checker = checker.withThreads((int) Math.min(count(call, "threads"), Integer.MAX_VALUE));
    }
    return checker;
  }

  /** Returns the resolver that the options describe. */
  static ImportResolver imports(CommandLine call) throws WrongCallException {
    if (!call.hasOption("import-root")) {
      return ImportResolver.files();
    }
    String[] names = call.getOptionValues("import-root");
    Path[] folders = new Path[names.length];
    for (int i = 0; i < names.length; i++) {
      folders[i] = Inputs.path(names[i]);
      if (!Files.isDirectory(folders[i])) {
        throw new WrongCallException("`--import-root` takes a folder, not `" + names[i] + "`");
      }
    }
    return ImportResolver.within(folders);
  }

  /** Returns the value of an option that is present. */
  static String value(CommandLine call, String name) {
    String[] values = call.getOptionValues(name);
    return values[values.length - 1];
  }

  /** Returns the value of an option that is present and takes a positive whole number. */
  static long count(CommandLine call, String name) throws WrongCallException {
    String text = value(call, name);
    String complaint = "`--" + name + "` takes a positive whole number, not `" + text + "`";
    long count;
    try {
      count = Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new WrongCallException(complaint, e);
    }
    if (count <= 0) {
      throw new WrongCallException(complaint);
    }
    return count;
  }

  private static Duration duration(String text) throws WrongCallException {
    String complaint =
        "`--timeout` takes a positive number of seconds, such as 2 or 0.5, not `" + text + "`";
    double seconds;
    try {
      seconds = new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw new WrongCallException(complaint, e);
    }
    if (seconds <= 0) {
      throw new WrongCallException(complaint);
    }
    return Duration.ofNanos((long) Math.ceil(seconds * NANOSECONDS_IN_SECOND));
  }
}
