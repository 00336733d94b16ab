package io.typehl.examples.command;

import io.typehl.api.Checker;
import io.typehl.api.IncrementalChecker;
import io.typehl.api.imports.ImportResolver;
import io.typehl.api.render.Report;
import io.typehl.core.ast.Declaration;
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
    ImportResolver imports = new RememberedImports(CommonOptions.imports(call));
    ProgressLine progress = new ProgressLine(terminal);
    Checker checker = progress.listeningTo(CommonOptions.checker(call).withImports(imports));
    Report report = CommonOptions.report(call, terminal);
    Set<String> files = new LinkedHashSet<>();
    for (String operand : call.getArgList()) {
      files.addAll(Inputs.expand(operand, ".thl"));
    }
    if (files.isEmpty()) {
      throw new WrongCallException("`check` needs a file, a folder, or - for standard input");
    }
    Set<String> named = new HashSet<>(call.getArgList());
    IncrementalChecker session = checker.incremental();
    int status = SUCCESS;
    for (String file : files) {
      try {
        String name = Inputs.name(file);
        Program program =
            named.contains(file)
                ? Inputs.read(file, checker, terminal)
                : Inputs.readFound(file, checker, imports, terminal);
        CheckResult result = progress.check(session, program, name);
        if (!hasImports(program)) {
          // What programs share is what they import, so this one's proofs would only take room.
          session = checker.incremental();
        }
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

  private static boolean hasImports(Program program) {
    for (Declaration declaration : program.declarations()) {
      if (declaration.kind() == Declaration.Kind.IMPORT) {
        return true;
      }
    }
    return false;
  }
}
