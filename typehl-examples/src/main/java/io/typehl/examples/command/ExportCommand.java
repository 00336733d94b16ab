package io.typehl.examples.command;

import io.typehl.api.Checker;
import io.typehl.api.render.Render;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;

/** {@code typehl export}. The certificate goes to standard output, and diagnostics beside it. */
final class ExportCommand implements Subcommand {
  @Override
  public String name() {
    return "export";
  }

  @Override
  public String operands() {
    return "FILE";
  }

  @Override
  public String summary() {
    return "Check a file, and print its derivations and proofs as a JSON certificate.";
  }

  @Override
  public Options options() {
    return CommonOptions.addLimits(new Options());
  }

  @Override
  public int run(CommandLine call, Terminal terminal) throws WrongCallException, IOException {
    Checker checker = CommonOptions.checker(call);
    if (call.getArgList().size() != 1) {
      throw new WrongCallException("`export` needs one file");
    }
    CheckResult result =
        checker.export(Inputs.read(call.getArgList().get(0), checker, terminal), terminal.out());
    if (!result.diagnostics().isEmpty()) {
      terminal.err().append(Render.text(result));
    }
    return result.isVerified() ? SUCCESS : FAILURE;
  }
}
