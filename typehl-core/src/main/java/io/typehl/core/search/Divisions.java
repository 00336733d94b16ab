package io.typehl.core.search;

import io.typehl.core.kernel.program.Exit;
import io.typehl.core.kernel.program.Exits;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.kernel.program.Use;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Lists;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Departure;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Divides the heap between the sides of a {@code par}, by trying each side to see what it uses. */
final class Divisions {
  /** A division of a heap: the expression that uses each chunk of either side. */
  private record Plan(
      Code.Par code, List<Chunk> heap, Map<Chunk, Code> left, Map<Chunk, Code> right) {}

  private final Prover prover;

  /** The divisions that a trial made of inner {@code par}s, so that those are not tried again. */
  private final IdentityHashMap<Code, Deque<Plan>> planned = new IdentityHashMap<>();

  private final IdentityHashMap<Code, List<Departure>> rivals = new IdentityHashMap<>();
  private @Nullable List<Plan> inTrial;

  Divisions(Prover prover) {
    this.prover = prover;
  }

  /** Returns what the left side of a {@code par} was last given, each with where it is used. */
  List<Departure> rivals(Code par) {
    return rivals.getOrDefault(par, List.of());
  }

  Oracle.Division divide(Code.Par code, Path before) {
    List<Chunk> heap = before.state().heap();
    Plan earlier = planned.getOrDefault(code, new ArrayDeque<>(0)).poll();
    Plan plan = new Plan(code, heap, new IdentityHashMap<>(), new IdentityHashMap<>());
    if (earlier != null && earlier.heap().size() == heap.size()) {
      for (int index = 0; index < heap.size(); index++) {
        copy(earlier.left().get(earlier.heap().get(index)), heap.get(index), plan.left());
        copy(earlier.right().get(earlier.heap().get(index)), heap.get(index), plan.right());
      }
    } else if (!heap.isEmpty()) {
      Path start = before.in(prover.own(before.state()));
      if (!share(plan, start, heap)) {
        List<Chunk> needed = withoutSpareSlices(code.left(), start);
        Plan lean = new Plan(code, heap, new IdentityHashMap<>(), new IdentityHashMap<>());
        plan = needed.size() < heap.size() && share(lean, start, needed) ? lean : plan;
      }
    }
    if (inTrial != null) {
      inTrial.add(plan);
    }
    return follow(plan);
  }

  /**
   * Gives the left side what it uses of an offer and the right what it uses of the rest; returns
   * whether both pass.
   */
  private boolean share(Plan plan, Path start, List<Chunk> offer) {
    Code.Par code = plan.code();
    boolean leftPasses = attempt(code.left(), start.in(start.state().withHeap(offer)), plan.left());
    List<Chunk> rest = new ArrayList<>(plan.heap());
    rest.removeIf(plan.left()::containsKey);
    boolean rightPasses =
        attempt(code.right(), start.in(start.state().withHeap(rest)), plan.right());
    // A side that fails gets all that is spare, lest its error be blamed on the division.
    rest.removeIf(chunk -> (leftPasses && rightPasses) || plan.right().containsKey(chunk));
    rest.forEach(
        chunk ->
            (leftPasses ? plan.right() : plan.left())
                .put(chunk, leftPasses ? code.right() : code.left()));
    return leftPasses && rightPasses;
  }

  /** A loop may take more of an array than it needs. */
  private List<Chunk> withoutSpareSlices(Code side, Path start) {
    State state = start.state();
    List<Chunk> needed = state.heap();
    for (int index = needed.size() - 1; index >= 0; index--) {
      if (needed.get(index) instanceof Chunk.Slice slice
          && Stretches.of(state, state.heap(), slice.root()).size() > 1) {
        List<Chunk> fewer = Lists.without(needed, index);
        Exits exits = rehearse(side, start.in(state.withHeap(fewer)), Trace.NONE);
        needed =
            exits.complete()
                    && exits.uses().list().stream()
                        .noneMatch(
                            use ->
                                use.kind() == Use.Kind.FIELD
                                    && state.find(use.subject()).equals(state.find(slice.root())))
                ? fewer
                : needed;
      }
    }
    return needed;
  }

  /** Runs a side on trial, and keeps none of the divisions made in it. */
  Exits rehearse(Code side, Path before, Trace trace) {
    List<Plan> outer = inTrial;
    inTrial = new ArrayList<>();
    try {
      return prover.rules(trace).run(side, before);
    } finally {
      inTrial = outer;
    }
  }

  private static void copy(@Nullable Code user, Chunk chunk, Map<Chunk, Code> users) {
    if (user != null) {
      users.put(chunk, user);
    }
  }

  private Oracle.Division follow(Plan plan) {
    Oracle.Division division = new Oracle.Division(new TreeSet<>(), new TreeSet<>());
    List<Departure> lefts = new ArrayList<>();
    for (int index = 0; index < plan.heap().size(); index++) {
      Chunk chunk = plan.heap().get(index);
      if (plan.left().containsKey(chunk)) {
        division.left().add(index);
        lefts.add(new Departure(chunk, List.of(), null, plan.left().get(chunk)));
      } else if (plan.right().containsKey(chunk)) {
        division.right().add(index);
      }
    }
    rivals.put(plan.code(), lefts);
    return division;
  }

  /** Adds the chunks that a side uses, and returns whether all its premises were met. */
  private boolean attempt(Code side, Path before, Map<Chunk, Code> users) {
    List<Plan> outer = inTrial;
    List<Plan> inner = new ArrayList<>();
    Footprint footprint = new Footprint(side);
    Exits exits;
    inTrial = inner;
    try {
      exits = prover.rules(footprint).run(side, before);
    } finally {
      inTrial = outer;
    }
    for (Exit exit : Lists.concat(exits.normal(), exits.abrupt().list())) {
      footprint.compare(before.state(), exit.state(), side);
    }
    List<Chunk> spare = new ArrayList<>();
    for (Chunk chunk : before.state().heap()) {
      copy(footprint.user(chunk), chunk, users);
      spare.addAll(users.containsKey(chunk) ? List.of() : List.of(chunk));
    }
    for (Plan plan : inner) {
      List<Chunk> heap = new ArrayList<>(plan.heap());
      heap.removeAll(Chunk.identities(spare));
      planned
          .computeIfAbsent(plan.code(), unused -> new ArrayDeque<>())
          .add(new Plan(plan.code(), heap, plan.left(), plan.right()));
    }
    return exits.complete()
        && exits.uses().list().stream()
            .noneMatch(
                use ->
                    use.site() instanceof Code.Index
                        && before.state().birth(use.subject()) < before.state().nextIdentifier());
  }
}
