package io.typehl.examples.command;

import io.typehl.api.Checker;
import io.typehl.api.imports.ImportResolver;
import io.typehl.api.render.Report;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;

/** {@code typehl check}. A file that cannot be read does not keep the others from their turn. */
final class CheckCommand implements Subcommand {
  @Override
  public String name() {
    return "check";
  }

  @Override
  public String operands() {
    return "FILE|FOLDER|-...";
  }

  @Override
  public String summary() {
    return "Check files, the .thl files under folders, or standard input (-).";
  }

  @Override
  public Options options() {
    return CommonOptions.addChecking(CommonOptions.addReporting(new Options()));
  }

  @Override
  public int run(CommandLine call, Terminal terminal) throws WrongCallException, IOException {
    Checker checker = CommonOptions.checker(call);
    Report report = CommonOptions.report(call, terminal);
    Set<String> files = new LinkedHashSet<>();
    for (String operand : call.getArgList()) {
      files.addAll(Inputs.expand(operand));
    }
    if (files.isEmpty()) {
      throw new WrongCallException("`check` needs a file, a folder, or - for standard input");
    }
    Set<String> named = new HashSet<>(call.getArgList());
    ImportResolver imports = CommonOptions.imports(call);
    int status = SUCCESS;
    for (String file : files) {
      try {
        String name = Inputs.name(file);
        Program program =
            named.contains(file)
                ? Inputs.read(file, terminal)
                : Inputs.readFound(file, imports, terminal);
        CheckResult result = ProgressLine.check(checker, program, name, terminal);
        report.add(name, result);
        terminal.out().flush();
        status = Math.max(status, result.isVerified() ? SUCCESS : FAILURE);
      } catch (WrongCallException e) {
        terminal.complain(String.valueOf(e.getMessage()));
        report.addUnreadable(Inputs.name(file), String.valueOf(e.getMessage()));
        status = WRONG_CALL;
      }
    }
    report.finish();
    return status;
  }
}
