package io.typehl.examples.command;

import io.typehl.api.Checker;
import io.typehl.api.render.Render;
import io.typehl.api.run.Runner;
import io.typehl.core.report.CheckResult;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;

/** {@code typehl run}. Standard output gets the returned value and nothing else. */
final class RunCommand implements Subcommand {
  /** The exit status when the function raises, aborts or is stopped. */
  private static final int NO_VALUE = 3;

  @Override
  public String name() {
    return "run";
  }

  @Override
  public String operands() {
    return "FILE [FUNCTION ARGUMENT...]";
  }

  @Override
  public String summary() {
    return "Check a program, then call `main` or another function and print its value.";
  }

  @Override
  public Options options() {
    return CommonOptions.addChecking(new Options())
        .addOption(
            CommonOptions.valued("run-steps", "COUNT", "Stop the run after this many steps."));
  }

  @Override
  public boolean endsOptionsAtOperand() {
    return true;
  }

  @Override
  public int run(CommandLine call, Terminal terminal) throws WrongCallException, IOException {
    List<String> operands = call.getArgList();
    if (operands.isEmpty()) {
      throw new WrongCallException("`run` needs a file");
    }
    for (String operand : operands) {
      if (operand.startsWith("--")) {
        throw new WrongCallException(
            "`" + operand + "` is no option, or comes after the file; try `typehl run --help`");
      }
    }
    String file = operands.get(0);
    Checker checker = CommonOptions.checker(call);
    CheckResult result =
        ProgressLine.check(
            checker, Inputs.read(file, checker, terminal), Inputs.name(file), terminal);
    if (!result.isVerified()) {
      terminal.err().append(Render.text(result));
      terminal.complain("the program is not verified, so nothing was run");
      return FAILURE;
    }
    Runner runner = Runner.of(result);
    if (call.hasOption("run-steps")) {
      runner = runner.withStepLimit(CommonOptions.count(call, "run-steps"));
    }
    String function = operands.size() > 1 ? operands.get(1) : "main";
    Outcome outcome =
        call(runner, function, operands.subList(Math.min(2, operands.size()), operands.size()));
    if (outcome instanceof Outcome.Returned returned) {
      terminal.out().append(returned.value().toString()).append('\n');
      return SUCCESS;
    }
    String place =
        outcome instanceof Outcome.Aborted aborted && aborted.span().isKnown()
            ? aborted.span() + ": "
            : "";
    terminal.complain(place + "`" + function + "` " + outcome);
    return NO_VALUE;
  }

  private static Outcome call(Runner runner, String function, List<String> texts)
      throws WrongCallException {
    try {
      Value[] arguments = new Value[texts.size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = runner.parse(texts.get(i));
      }
      return runner.call(function, arguments);
    } catch (IllegalArgumentException refused) {
      throw new WrongCallException(String.valueOf(refused.getMessage()), refused);
    }
  }
}
