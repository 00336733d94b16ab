package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Table;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The positions of a theory's laws, filed by what can set each off. A theory only grows, so each
 * law is filed once, for all the obligations that come after it.
 *
 * @param loose the laws that any obligation may use
 * @param filed the other laws, each under some predicates and measures
 * @param definitions the law that defines each measure
 */
record LawFiles(
    Chain<Integer> loose, Table<Object, Chain<Integer>> filed, Table<Global, Integer> definitions) {
  private static final LawFiles NONE = new LawFiles(new Chain<>(), new Table<>(), new Table<>());

  static LawFiles of(List<Law> laws) {
    int known = laws.size();
    while (known > 0 && laws.get(known - 1).note().get() == null) {
      known--;
    }
    LawFiles files =
        known > 0 && laws.get(known - 1).note().get() instanceof LawFiles kept ? kept : NONE;
    for (int position = known; position < laws.size(); position++) {
      files = files.with(laws.get(position), position);
      laws.get(position).note().set(files);
    }
    return files;
  }

  /** Returns the laws that a predicate or a measure may set off. */
  List<Integer> under(Object key) {
    Chain<Integer> laws = filed.get(key);
    return laws == null ? List.of() : laws.from(0);
  }

  private LawFiles with(Law law, int position) {
    Global measure = Instances.measureOf(law);
    List<Object> keys = measure != null ? List.of(measure) : keys(law.claim());
    Table<Object, Chain<Integer>> more = filed;
    for (Object key : keys) {
      Chain<Integer> others = more.get(key);
      more = more.with(key, (others == null ? new Chain<Integer>() : others).plus(position));
    }
    return new LawFiles(
        keys.isEmpty() ? loose.plus(position) : loose,
        more,
        measure == null ? definitions : definitions.with(measure, position));
  }

  /**
   * Returns things of which one must be met for a law to be applied, or none if there are no such.
   * No fold gives an opaque premise. Any other law is applied forward from a trigger, or backward
   * from a goal that is like one of its conclusions.
   */
  private static List<Object> keys(Claim claim) {
    for (Formula part : claim.left().conjuncts()) {
      Definition needed = definition(part);
      if (needed != null && needed.body() == null) {
        return List.of(needed);
      }
    }
    List<Object> keys = claim.mentionsApplication() ? measures(claim) : trigger(claim);
    for (Formula part : keys.isEmpty() ? List.<Formula>of() : Atoms.of(claim.right())) {
      Definition given = definition(part);
      if (given != null) {
        keys.add(given);
      } else if (Atoms.areAlike(part, part)) {
        return List.of();
      }
    }
    return keys;
  }

  private static List<Object> measures(Claim claim) {
    List<Object> measures = new ArrayList<>();
    for (Term.Applied pattern : Triggers.patterns(claim)) {
      Global measure = pattern.operation().measure();
      if (measure == null || !claim.left().isPure()) {
        return List.of();
      }
      measures.add(measure);
    }
    return measures;
  }

  /** Returns the first predicate on the left, if only a known instance of it sets the law off. */
  private static List<Object> trigger(Claim claim) {
    for (Formula part : Atoms.of(claim.left())) {
      Definition first = definition(part);
      if (first != null) {
        boolean needsInstance =
            first.isOwning() || (first.isRecursive() && first.structure() == null);
        return needsInstance ? new ArrayList<>(List.of(first)) : List.of();
      }
    }
    return List.of();
  }

  /** Returns the definition that a type or an atom is an instance of. */
  static @Nullable Definition definition(Phrase phrase) {
    return (phrase instanceof Formula.Is is ? is.type() : phrase) instanceof Type.Named named
        ? named.definition
        : phrase instanceof Formula.Predicate owned ? owned.definition() : null;
  }
}
