package io.typehl.core.explanation;

import io.typehl.core.kernel.program.Races;
import io.typehl.core.logic.Code;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.List;

/** Explains the calls in a {@code par} whose callees may use a field that they do not own. */
public final class RacingCalls {
  private RacingCalls() {}

  /** Calls that race because of one access make one error, which points to each of them. */
  public static List<Diagnostic> explain(List<Races.Race> races) {
    List<Diagnostic> errors = new ArrayList<>();
    for (Races.Race race : races) {
      add(errors, explain(race));
    }
    return errors;
  }

  private static void add(List<Diagnostic> errors, Diagnostic error) {
    for (int index = 0; index < errors.size(); index++) {
      Diagnostic known = errors.get(index);
      if (known.span().equals(error.span())) {
        return;
      } else if (known.notes().equals(error.notes())
          && known.labels().containsAll(error.labels())) {
        errors.set(index, Phrases.label(known, error.span(), "and so may this call"));
        return;
      }
    }
    errors.add(error);
  }

  private static Diagnostic explain(Races.Race race) {
    Diagnostic error =
        Diagnostic.error(
            DiagnosticCode.RACE,
            race.call().site().source().span(),
            "this call of `"
                + race.call().callee().name()
                + "` may use a field that its side of `par` does not own");
    String callee = "`" + race.culprit().name() + "`";
    Code access = race.access();
    if (access == null) {
      return error
          .withNote(callee + " is not verified, so what it touches is not known")
          .withHelp("mend the errors in " + callee + " first");
    }
    String help =
        access instanceof Code.Call
            ? "in `par`, call only functions whose bodies are known"
            : "the other side may use the same field; give "
                + callee
                + " a guard that owns it, with `|->`";
    return Phrases.label(error, access.source().span(), callee + " " + access(access))
        .withHelp(help);
  }

  private static String access(Code code) {
    if (code instanceof Code.Read read) {
      return "reads field "
          + (read.field() + 1)
          + " of `"
          + Phrases.text(read.subject())
          + "`, which it does not own";
    } else if (code instanceof Code.Write write) {
      return "writes field "
          + (write.field() + 1)
          + " of `"
          + Phrases.text(write.subject())
          + "`, which it does not own";
    }
    return code instanceof Code.Call
        ? "calls a function that might use any field"
        : "reads a field that it does not own, to match it";
  }
}
