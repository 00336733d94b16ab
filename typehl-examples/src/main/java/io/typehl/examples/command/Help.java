package io.typehl.examples.command;

import com.google.common.base.Strings;
import java.util.List;
import org.apache.commons.cli.Option;

/** The text of {@code --help}. */
final class Help {
  private Help() {}

  static String overview(List<Subcommand> subcommands) {
    StringBuilder text = new StringBuilder("TypeHL proves programs type-safe with Hoare logic.\n");
    text.append("\nusage: typehl COMMAND [OPTION...] OPERAND...\n\n");
    for (Subcommand subcommand : subcommands) {
      row(text, 12, subcommand.name(), subcommand.summary());
    }
    text.append('\n');
    row(text, 12, "--help", "Show this text or, after a command, its options.");
    row(text, 12, "--version", "Show the version.");
    return text.append("\nThe exit status is 0 if all is verified, 1 if not,")
        .append(" and 2 for a wrong call or an unreadable file.\n")
        .toString();
  }

  static String of(Subcommand subcommand) {
    StringBuilder text = new StringBuilder(subcommand.summary()).append("\n\nusage: typehl ");
    text.append(subcommand.name()).append(" [OPTION...] ").append(subcommand.operands());
    text.append("\n\n");
    for (Option option : subcommand.options().getOptions()) {
      String value = option.hasArg() ? " " + option.getArgName() : "";
      row(text, 26, "--" + option.getLongOpt() + value, option.getDescription());
    }
    return text.toString();
  }

  private static void row(StringBuilder text, int width, String term, String meaning) {
    text.append("  ").append(Strings.padEnd(term + " ", width, ' ')).append(meaning).append('\n');
  }
}
