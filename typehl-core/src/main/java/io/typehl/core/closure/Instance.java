package io.typehl.core.closure;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A predicate of a parameter or a result, at values that may differ from one call to the next.
 *
 * @param ghosts the variables that stand for those values
 */
record Instance(
    Term.Variable root, Definition definition, List<Type> types, List<Term.Variable> ghosts) {
  /** A case of a state, with what the ghosts are there. */
  record Reading(State state, Environment scope) {}

  /** Whether a recursion over its values needs more than a type. */
  static boolean suits(Definition definition) {
    return definition.isRecursive()
        && (definition.isOwning() || !definition.valueParameters().isEmpty());
  }

  /** Adds, for a root, each such predicate that a phrase names. */
  static void addAll(Term.Variable root, Phrase phrase, List<Instance> found) {
    if (phrase instanceof Formula.Predicate held && suits(held.definition())) {
      found.add(of(root, held.definition(), held.types()));
    } else if (phrase instanceof Type.Named named && !named.shapeOnly && suits(named.definition)) {
      found.add(of(root, named.definition, named.types));
    } else {
      phrase.children().forEach(child -> addAll(root, child, found));
    }
  }

  /** Returns an instance with new ghosts. */
  static Instance of(Term.Variable root, Definition definition, List<Type> types) {
    return new Instance(
        root,
        definition,
        types,
        Lists.map(
            definition.valueParameters(),
            each -> new Term.Variable(each.name() + "_" + root.name())));
  }

  Formula formula() {
    return definition.isOwning()
        ? new Formula.Predicate(definition, root, types, List.copyOf(ghosts))
        : new Formula.Is(root, new Type.Named(definition, types, List.copyOf(ghosts)));
  }

  /** Returns the cases that are left once it is proved in each of some, or null if it is not. */
  @Nullable List<Reading> read(Probe probe, List<Reading> before) {
    List<Reading> after = new ArrayList<>();
    for (Reading reading : before) {
      List<Goals> cases = probe.choose(reading.state, ghosts, reading.scope.apply(formula()));
      if (cases == null) {
        return null;
      }
      for (Goals each : cases) {
        Environment scope = reading.scope;
        for (int index = 0; index < ghosts.size(); index++) {
          scope = scope.with(ghosts.get(index), each.witnesses().get(index));
        }
        after.add(new Reading(each.state(), scope));
      }
    }
    return after;
  }

  /** Returns those of some instances that hold together, the first for each root. */
  static List<Instance> held(Probe probe, Reading where, List<Instance> candidates) {
    List<Instance> held = new ArrayList<>();
    List<Reading> cases = List.of(where);
    for (Instance candidate : candidates) {
      List<Reading> rest =
          held.stream().anyMatch(other -> other.root.equals(candidate.root))
              ? null
              : candidate.read(probe, cases);
      if (rest != null) {
        held.add(candidate);
        cases = rest;
      }
    }
    return held;
  }
}
