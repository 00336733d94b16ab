package io.typehl.core.verify;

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
        if (error != null && !errors.computeIfAbsent(entry.getKey(), name -> new ArrayList<>()).contains(error)) {
          errors.computeIfAbsent(entry.getKey(), name -> new ArrayList<>()).add(error);
        }
      }
    }
    return errors;
  }

  private static @Nullable Diagnostic check(Effects.Call first, Map<String, Effects> effects) {
    Deque<Effects.Call> waiting = new ArrayDeque<>(List.of(first));
    Set<List<Object>> seen = new HashSet<>();
    while (!waiting.isEmpty()) {
      Effects.Call call = waiting.remove();
      Effects known = effects.get(call.callee().name());
      Diagnostic error =
          Diagnostic.error(DiagnosticCode.RACE, first.site().source().span(), "this call of `" + first.callee().name() + "` may use a field that its side of `par` does not own");
      if (known == null || call.index() >= known.cases().size()) {
        return error.withNote("`" + call.callee().name() + "` is not verified, so what it touches is not known");
      }
      Effects.Usage usage = known.cases().get(call.index());
      Code foreign = usage.foreign();
      if (foreign != null) {
        String access = foreign instanceof Code.Call ? "calls a function that might touch any field" : "uses `" + Phrases.text(foreign) + "`, a field that it does not own";
        return error
            .withLabel(foreign.source().span(), "`" + call.callee().name() + "` " + access)
            .withHelp("the other side may use the same field; give `" + call.callee().name() + "` a guard that owns it, with `|->`");
      }
      if (seen.add(List.of(call.callee(), call.index()))) {
        waiting.addAll(usage.calls());
      }
    }
    return null;
  }
}
