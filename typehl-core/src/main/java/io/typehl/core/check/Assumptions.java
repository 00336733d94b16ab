package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.report.Assumption;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Components;
import io.typehl.core.review.Review;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds all that each verdict takes on trust, through callees and lemmas. */
final class Assumptions {
  private final List<Assumption> assumed = new ArrayList<>();

  /** For each position, the indices in {@link #assumed} of what it rests on. */
  private final Map<Integer, BitSet> reached = new HashMap<>();

  Assumptions(Assembly assembly, Review elaboration, List<Checked> checked) {
    Map<String, Integer> laws = new HashMap<>();
    boolean tests = false;
    for (int position = 0; position < checked.size(); position++) {
      if (checked.get(position).claim() != null) {
        laws.put(assembly.get(position).name().text(), position);
      }
      Verdict verdict = checked.get(position).verdict();
      boolean tested = assembly.traits(position).test() != null;
      tests |= tested;
      if (verdict == Verdict.VERIFIED && !tested) {
        continue;
      }
      // An extern is trusted by its callers even where it is rejected itself.
      Declaration declaration = assembly.get(position);
      boolean extern = declaration.kind() == Declaration.Kind.EXTERN;
      if (extern || tested || verdict == Verdict.ASSUMED) {
        Assumption.Origin origin =
            extern
                ? Assumption.Origin.EXTERN
                : assembly.registered.get(position)
                    ? Assumption.Origin.REGISTRY
                    : Assumption.Origin.AXIOM;
        BitSet itself = new BitSet();
        itself.set(assumed.size());
        reached.put(position, itself);
        assumed.add(Assumption.of(origin, declaration.name().text(), declaration.span()));
      }
    }
    if (!assumed.isEmpty()) {
      Map<Integer, List<Integer>> graph = uses(elaboration, checked, laws);
      // A host's test is trusted by whatever mentions its type.
      for (int position = 0; tests && position < checked.size(); position++) {
        for (int used : elaboration.elaborate(position).uses()) {
          if (Review.declaresType(assembly.get(used))) {
            Objects.requireNonNull(graph.get(position)).add(used);
          }
        }
      }
      spread(graph);
    }
  }

  boolean exist() {
    return !assumed.isEmpty();
  }

  /** Returns what the declaration at a position rests on, in the order of the program. */
  List<Assumption> of(int position) {
    BitSet indices = reached.isEmpty() ? null : reached.get(position);
    if (indices == null) {
      return List.of();
    }
    List<Assumption> assumptions = new ArrayList<>();
    for (int i = indices.nextSetBit(0); i >= 0; i = indices.nextSetBit(i + 1)) {
      assumptions.add(assumed.get(i));
    }
    return assumptions;
  }

  private static Map<Integer, List<Integer>> uses(
      Review elaboration, List<Checked> checked, Map<String, Integer> laws) {
    Map<Integer, List<Integer>> graph = new HashMap<>(2 * checked.size());
    for (int position = 0; position < checked.size(); position++) {
      List<Integer> uses = new ArrayList<>();
      for (String law : checked.get(position).laws()) {
        uses.add(laws.getOrDefault(law, elaboration.functionPosition(law)));
      }
      for (String function : checked.get(position).functions()) {
        uses.add(elaboration.functionPosition(function));
      }
      graph.put(position, uses);
    }
    return graph;
  }

  private void spread(Map<Integer, List<Integer>> graph) {
    BitSet nothing = new BitSet();
    for (List<Integer> component : Components.of(graph)) {
      BitSet all = new BitSet(0);
      for (Integer member : component) {
        all.or(reached.getOrDefault(member, nothing));
        for (Integer used : graph.getOrDefault(member, List.of())) {
          all.or(reached.getOrDefault(used, nothing));
        }
      }
      for (Integer member : all.isEmpty() ? List.<Integer>of() : component) {
        reached.put(member, all);
      }
    }
  }
}
