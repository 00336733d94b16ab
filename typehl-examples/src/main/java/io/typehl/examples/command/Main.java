package io.typehl.examples.command;

import io.typehl.api.TypeHL;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.MissingArgumentException;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;

/** The {@code typehl} command: picks a subcommand, and turns every failure into an exit status. */
public final class Main {
  private static final int REPLACEMENT_CHARACTER = 0xFFFD;

  private static final List<Subcommand> SUBCOMMANDS =
      List.of(
          new CheckCommand(),
          new ExplainCommand(),
          new RunCommand(),
          new ExportCommand(),
          new ValidateCommand(),
          new JavaCommand());

  private Main() {}

  /** Runs the command and exits. */
  public static void main(String[] arguments) {
    System.exit(run(arguments, Terminal.ofProcess()));
  }

  static int run(String[] arguments, Terminal terminal) {
    try {
      try {
        return dispatch(arguments, terminal);
      } finally {
        terminal.out().flush();
        terminal.err().flush();
      }
    } catch (WrongCallException e) {
      terminal.complain(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      terminal.complain("cannot write the output: " + e.getMessage());
    } catch (OutOfMemoryError e) {
      terminal.complain("out of memory; allow more with, for example, JAVA_OPTS=-Xmx4g");
    } catch (RuntimeException | StackOverflowError e) {
      terminal.complain("internal error, which is a fault in TypeHL: " + e);
    }
    return Subcommand.WRONG_CALL;
  }

  private static int dispatch(String[] arguments, Terminal terminal)
      throws WrongCallException, IOException {
    if (arguments.length == 0) {
      terminal.err().append(Help.overview(SUBCOMMANDS));
      return Subcommand.WRONG_CALL;
    }
    requireDecoded(arguments);
    switch (arguments[0]) {
      case "--help", "-h", "help" ->
          terminal
              .out()
              .append(
                  arguments.length == 1 ? Help.overview(SUBCOMMANDS) : Help.of(find(arguments[1])));
      case "--version" -> terminal.out().append("typehl " + TypeHL.version() + "\n");
      default -> {
        Subcommand subcommand = find(arguments[0]);
        CommandLine call = parse(subcommand, Arrays.copyOfRange(arguments, 1, arguments.length));
        if (!call.hasOption("help")) {
          return subcommand.run(call, terminal);
        }
        terminal.out().append(Help.of(subcommand));
      }
    }
    return Subcommand.SUCCESS;
  }

  /** The JVM replaces each byte that its locale cannot decode, which would change an argument. */
  private static void requireDecoded(String[] arguments) throws WrongCallException {
    for (String argument : arguments) {
      if (argument.indexOf(REPLACEMENT_CHARACTER) >= 0
          && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
        throw new WrongCallException(
            "this locale cannot decode the argument `" + argument + "`; set LC_ALL=C.UTF-8");
      }
    }
  }

  private static Subcommand find(String name) throws WrongCallException {
    for (Subcommand subcommand : SUBCOMMANDS) {
      if (subcommand.name().equals(name)) {
        return subcommand;
      }
    }
    String advice = name.endsWith(".thl") ? "typehl check " + name : "typehl --help";
    throw new WrongCallException("there is no command `" + name + "`; try `" + advice + "`");
  }

  private static CommandLine parse(Subcommand subcommand, String[] arguments)
      throws WrongCallException {
    Options options = subcommand.options().addOption("h", "help", false, "");
    String advice = "; try `typehl " + subcommand.name() + " --help`";
    try {
      return new DefaultParser(false).parse(options, arguments, subcommand.endsOptionsAtOperand());
    } catch (UnrecognizedOptionException e) {
      throw new WrongCallException("there is no option `" + e.getOption() + "`" + advice, e);
    } catch (MissingArgumentException e) {
      String option = e.getOption().getLongOpt();
      throw new WrongCallException("`--" + option + "` needs a value" + advice, e);
    } catch (ParseException e) {
      throw new WrongCallException(e.getMessage() + advice, e);
    }
  }
}
