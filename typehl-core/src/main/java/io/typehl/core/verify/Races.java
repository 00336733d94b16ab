package io.typehl.core.verify;

import io.typehl.core.explanation.Phrases;
import io.typehl.core.kernel.Effects;
import io.typehl.core.logic.Code;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides, from the bodies and transitively, whether the calls in a {@code par} may race. */
public final class Races {
  private Races() {}

  /** Returns the errors of each function. One that is not in the map might touch anything. */
  public static Map<String, List<Diagnostic>> find(Map<String, Effects> effects) {
    Map<String, List<Diagnostic>> errors = new LinkedHashMap<>();
    for (Map.Entry<String, Effects> entry : effects.entrySet()) {
      for (Effects.Call call : entry.getValue().parallelCalls()) {
        Diagnostic error = check(call, effects);
        if (error != null) {
          add(errors.computeIfAbsent(entry.getKey(), name -> new ArrayList<>()), error);
        }
      }
    }
    return errors;
  }

  /** Calls that race because of one access make one error, which points to each of them. */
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

  private static @Nullable Diagnostic check(Effects.Call first, Map<String, Effects> effects) {
    Deque<Effects.Call> waiting = new ArrayDeque<>(List.of(first));
    Set<List<Object>> seen = new HashSet<>();
    while (!waiting.isEmpty()) {
      Effects.Call call = waiting.remove();
      Effects known = effects.get(call.callee().name());
      Diagnostic error =
          Diagnostic.error(
              DiagnosticCode.RACE,
              first.site().source().span(),
              "this call of `"
                  + first.callee().name()
                  + "` may use a field that its side of `par` does not own");
      if (known == null || call.index() >= known.cases().size()) {
        return error
            .withNote(
                "`" + call.callee().name() + "` is not verified, so what it touches is not known")
            .withHelp("mend the errors in `" + call.callee().name() + "` first");
      }
      Effects.Usage usage = known.cases().get(call.index());
      Code foreign = usage.foreign();
      if (foreign != null) {
        String callee = "`" + call.callee().name() + "`";
        String help =
            foreign instanceof Code.Call
                ? "in `par`, call only functions whose bodies are known"
                : "the other side may use the same field; give "
                    + callee
                    + " a guard that owns it, with `|->`";
        return Phrases.label(error, foreign.source().span(), callee + " " + access(foreign))
            .withHelp(help);
      }
      if (seen.add(List.of(call.callee(), call.index()))) {
        waiting.addAll(usage.calls());
      }
    }
    return null;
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
