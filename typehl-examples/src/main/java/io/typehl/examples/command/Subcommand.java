package io.typehl.examples.command;

import java.io.IOException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;

/** One thing that the command can do, chosen by its first word. */
interface Subcommand {
  /** The exit status when everything is verified. */
  int SUCCESS = 0;

  /** The exit status when something is not. */
  int FAILURE = 1;

  /** The exit status for a wrong call or an unreadable file. */
  int WRONG_CALL = 2;

  String name();

  /** Returns what follows the options, as the usage line shows it. */
  String operands();

  /** Returns one sentence on what it does. */
  String summary();

  Options options();

  /** Tells whether all that follows the first operand is an operand too, such as {@code -5}. */
  default boolean endsOptionsAtOperand() {
    return false;
  }

  /** Does the work, and returns the exit status. */
  int run(CommandLine call, Terminal terminal) throws WrongCallException, IOException;
}
