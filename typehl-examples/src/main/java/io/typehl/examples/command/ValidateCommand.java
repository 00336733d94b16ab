package io.typehl.examples.command;

import io.typehl.api.Checker;
import io.typehl.api.render.Report;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;

/** {@code typehl validate}. It reports as {@code check} does. */
final class ValidateCommand implements Subcommand {
  @Override
  public String name() {
    return "validate";
  }

  @Override
  public String operands() {
    return "FILE CERTIFICATE";
  }

  @Override
  public String summary() {
    return "Replay an exported certificate against a file, with no search.";
  }

  @Override
  public Options options() {
    return CommonOptions.addLimits(CommonOptions.addReporting(new Options()));
  }

  @Override
  public int run(CommandLine call, Terminal terminal) throws WrongCallException, IOException {
    Checker checker = CommonOptions.checker(call);
    Report report = CommonOptions.report(call, terminal);
    List<String> operands = call.getArgList();
    if (operands.size() != 2) {
      throw new WrongCallException("`validate` needs a file and a certificate");
    }
    Program program = Inputs.read(operands.get(0), checker, terminal);
    CheckResult result = checker.validate(program, Inputs.text(operands.get(1), terminal));
    report.add(Inputs.name(operands.get(0)), result);
    report.finish();
    return result.isVerified() ? SUCCESS : FAILURE;
  }
}
