package io.typehl.core.kernel.program;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Obligation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides, from the bodies and transitively, whether the calls in a {@code par} may race. */
public final class Races {
  /**
   * A call in a side of {@code par} that may touch a field which that side does not own.
   *
   * @param culprit the nearest function that it leads to, and that touches the field itself
   * @param access where that one does, or null if it has no proof and so might touch anything
   */
  public record Race(Effects.Call call, Global culprit, @Nullable Code access) {}

  /** What each case of each proved function may touch. */
  private final Map<Global, List<Effects>> effects = new LinkedHashMap<>();

  /** For each case that may touch a foreign field, by function and index, one way that it does. */
  private final Map<List<Object>, Race> touching = new HashMap<>();

  private Races() {}

  /** Returns the races in each function. Its proof stands only if there are none. */
  public static Map<Global, List<Race>> find(List<CheckedProof> proofs) {
    Races races = new Races();
    boolean parallel = proofs.stream().anyMatch(Races::isParallel);
    for (CheckedProof proof : parallel ? proofs : List.<CheckedProof>of()) {
      if (proof.obligation instanceof Obligation.Function function) {
        races.effects.put(function.function(), proof.shown.effects());
      }
    }
    races.spread();
    return races.inParallel();
  }

  /** Whether it calls a defined function in a side of {@code par}. */
  public static boolean isParallel(CheckedProof proof) {
    boolean parallel = false;
    for (Effects each : proof.shown.effects()) {
      for (Effects.Call call : each.calls()) {
        parallel |= call.parallel();
      }
    }
    return parallel;
  }

  /** Goes from the cases that touch a field themselves to all that call them, nearest first. */
  private void spread() {
    Map<List<Object>, List<List<Object>>> callers = new HashMap<>();
    Deque<List<Object>> waiting = new ArrayDeque<>();
    for (Map.Entry<Global, List<Effects>> function : effects.entrySet()) {
      for (int index = 0; index < function.getValue().size(); index++) {
        for (Effects.Call call : function.getValue().get(index).calls()) {
          List<Object> caller = List.of(function.getKey(), index);
          callers.computeIfAbsent(key(call), unused -> new ArrayList<>()).add(caller);
          List<Effects> callee = effects.get(call.callee());
          Code access = callee == null ? null : callee.get(call.index()).foreign();
          if ((callee == null || access != null)
              && touching.putIfAbsent(key(call), new Race(call, call.callee(), access)) == null) {
            waiting.add(key(call));
          }
        }
      }
    }
    while (!waiting.isEmpty()) {
      List<Object> callee = waiting.remove();
      for (List<Object> caller : callers.getOrDefault(callee, List.of())) {
        if (touching.putIfAbsent(caller, touching.get(callee)) == null) {
          waiting.add(caller);
        }
      }
    }
  }

  private Map<Global, List<Race>> inParallel() {
    Map<Global, List<Race>> races = new LinkedHashMap<>();
    for (Map.Entry<Global, List<Effects>> function : effects.entrySet()) {
      for (Effects each : function.getValue()) {
        for (Effects.Call call : each.calls()) {
          Race reached = call.parallel() ? touching.get(key(call)) : null;
          if (reached != null) {
            Race race = new Race(call, reached.culprit(), reached.access());
            races.computeIfAbsent(function.getKey(), unused -> new ArrayList<>()).add(race);
          }
        }
      }
    }
    return races;
  }

  private static List<Object> key(Effects.Call call) {
    return List.of(call.callee(), call.index());
  }
}
