package io.typehl.examples.host.proof;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.typehl.api.dsl.Definition;
import io.typehl.api.dsl.Dsl;
import io.typehl.core.ast.Program;
import io.typehl.examples.host.steps.Intervals;
import io.typehl.examples.host.steps.Prelude;
import io.typehl.examples.host.steps.Slicer;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Translation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What was put to the checker, as one program that a person can read and check again. */
final class Listing {
  private record Entry(List<Step> steps, List<Prover.Answer> answers) {}

  private final boolean wanted;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  Listing(boolean wanted) {
    this.wanted = wanted;
  }

  /** Adds a definition, in place of any earlier one of that name. */
  void add(String name, List<Step> steps, List<Prover.Answer> answers) {
    if (wanted) {
      entries.put(name, new Entry(steps, answers));
    }
  }

  /** Returns the program. Of the failed checks it keeps only those that a predicate accepts. */
  Program program(Predicate<Step.Check> reported) {
    Prelude prelude = new Prelude();
    List<Definition> routines = new ArrayList<>();
    entries.forEach(
        (name, entry) -> {
          Set<Step.Check> kept = Sets.newIdentityHashSet();
          entry.answers().stream()
              .filter(answer -> answer.isProved() || reported.test(answer.check()))
              .forEach(answer -> kept.add(answer.check()));
          if (!kept.isEmpty()) {
            List<Step> steps =
                Slicer.select(
                    entry.steps(),
                    check -> kept.contains(check) || check.goal() instanceof Intervals.Shortcut);
            routines.add(new Translation(name, steps, prelude).definition());
          }
        });
    return Dsl.program(ImmutableList.copyOf(Iterables.concat(prelude.definitions(), routines)));
  }
}
