package io.typehl.examples.command;

import io.typehl.api.Checker;
import io.typehl.api.render.Render;
import io.typehl.core.ast.Declaration;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;

/** {@code typehl explain}. Its exit status is that of the one declaration. */
final class ExplainCommand implements Subcommand {
  private static final List<String> FORMATS = List.of("text", "html");
  private static final int NAMES_SUGGESTED = 10;

  @Override
  public String name() {
    return "explain";
  }

  @Override
  public String operands() {
    return "FILE NAME|LINE";
  }

  @Override
  public String summary() {
    return "Show the derivation of one declaration, or where its proof stopped.";
  }

  @Override
  public Options options() {
    return CommonOptions.addChecking(new Options().addOption(CommonOptions.format(FORMATS)));
  }

  @Override
  public int run(CommandLine call, Terminal terminal) throws WrongCallException, IOException {
    String format = CommonOptions.format(call, FORMATS);
    Checker checker = CommonOptions.checker(call);
    List<String> operands = call.getArgList();
    if (operands.size() != 2) {
      throw new WrongCallException("`explain` needs a file and the name of a declaration");
    }
    String file = Inputs.name(operands.get(0));
    CheckResult result =
        ProgressLine.check(
            checker, Inputs.read(operands.get(0), checker, terminal), file, terminal);
    DeclarationResult chosen = find(result, file, operands.get(1), terminal);
    terminal
        .out()
        .append(
            format.equals("html")
                ? Render.derivationPage(chosen)
                : Render.derivation(chosen, terminal.style()));
    return chosen.verdict().isAccepted() ? SUCCESS : FAILURE;
  }

  /** Finds a declaration by its name, or by its first line, since scopes may share a name. */
  private static DeclarationResult find(
      CheckResult result, String file, String wanted, Terminal terminal) throws WrongCallException {
    List<DeclarationResult> all = result.declarations();
    List<DeclarationResult> found = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (DeclarationResult candidate : all) {
      boolean own = candidate.span().file().equals(all.get(all.size() - 1).span().file());
      if (candidate.name().equals(wanted)
          || (own && Integer.toString(candidate.span().line()).equals(wanted))) {
        found.add(candidate);
      }
      if (own && candidate.kind() != Declaration.Kind.IMPORT) {
        names.add(candidate.name());
      }
    }
    if (found.isEmpty()) {
      for (Diagnostic diagnostic : result.programDiagnostics()) {
        terminal.err().append(Render.text(diagnostic));
      }
      String some = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SUGGESTED)));
      String more = names.size() > NAMES_SUGGESTED ? " and more" : "";
      String others = names.isEmpty() ? "" : "; it declares " + some + more;
      throw new WrongCallException(file + " does not declare `" + wanted + "`" + others);
    }
    if (found.size() > 1) {
      StringJoiner places = new StringJoiner(", ");
      found.forEach(candidate -> places.add(candidate.span().toString()));
      terminal.complain(
          "`" + wanted + "` is declared at " + places + "; showing the last, or give a line");
    }
    return found.get(found.size() - 1);
  }
}
