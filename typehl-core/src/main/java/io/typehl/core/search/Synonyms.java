package io.typehl.core.search;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Restates a claim with one predicate in place of others that mean the same. The one that is kept
 * starts at its root, so induction and composition work on it.
 */
final class Synonyms {
  private final Search search;
  private final Goals goals;
  private final Claim claim;

  /** The predicate that takes the place of each other one. */
  private final Map<Definition, Definition> replaced = new HashMap<>();

  private Synonyms(Search search, Goals goals, Claim claim) {
    this.search = search;
    this.goals = goals;
    this.claim = claim;
  }

  /** Returns a proof of a claim by way of its restatement, or null. */
  static @Nullable Proof prove(Search search, Goals goals) {
    Claim claim = requireNonNull(goals.hypothesis()).claim();
    boolean conversion =
        search.prover.conjectures.isBusy()
            && claim.left() instanceof Formula.Predicate
            && claim.right() instanceof Formula.Predicate;
    return conversion || claim.left().isPure() ? null : new Synonyms(search, goals, claim).prove();
  }

  private @Nullable Proof prove() {
    Set<Definition> known = predicates(claim.left(), new LinkedHashSet<>());
    Set<Definition> wanted = predicates(claim.right(), new LinkedHashSet<>());
    Set<Definition> all = new LinkedHashSet<>(wanted);
    all.addAll(known);
    Set<Definition> near = new LinkedHashSet<>(all);
    all.stream()
        .filter(each -> !each.isRecursive())
        .forEach(each -> Parameters.alternatives(each).forEach(part -> predicates(part, near)));
    for (Definition awkward : all) {
      for (Definition plain : near) {
        if (!replaced.containsKey(awkward)
            && isPlain(plain)
            && !isPlain(awkward)
            && awkward.body() != null
            && (!known.contains(awkward) || conversion(awkward, plain) != null)
            && (!wanted.contains(awkward) || conversion(plain, awkward) != null)) {
          replaced.put(awkward, plain);
        }
      }
    }
    Claim restated =
        new Claim(claim.binders(), restate(claim.left()), restate(claim.right()), claim.exact());
    Proof proof =
        replaced.isEmpty()
                || claim.binders().stream().anyMatch(binder -> !binder.instances().isEmpty())
            ? null
            : new Induction(search.prover).prove(LawRules.start(restated, search.prover.context()));
    return proof == null
        ? null
        : transfer(new Laws.Usable(new Step.Row.Derived(restated, proof), restated));
  }

  /** Converts the heap, applies the restated claim, and converts back what that gives. */
  private @Nullable Proof transfer(Laws.Usable restated) {
    Attempt attempt = Attempt.of(goals);
    for (Chunk chunk : goals.state().heap()) {
      if (chunk.formula() instanceof Formula.Predicate instance
          && replaced.containsKey(instance.definition())) {
        attempt = convert(attempt, instance, requireNonNull(replaced.get(instance.definition())));
      }
    }
    List<Type> given = new ArrayList<>();
    for (Term value : requireNonNull(goals.hypothesis()).values()) {
      given.add(
          claim.binders().get(given.size()) instanceof Term.Variable
              ? new Type.Singleton(value)
              : Types.UNSPECIFIED);
    }
    Attempt applied = new Laws(search).applyWhole(attempt.goals(), restated, given, Branch.CLAIM);
    if (applied == null) {
      return null;
    }
    attempt = attempt.followedBy(applied);
    List<Formula> asked =
        Atoms.of(claim.right()).stream().filter(Formula.Predicate.class::isInstance).toList();
    List<Chunk> got =
        applied.state().heap().stream().filter(Chunk.Instance.class::isInstance).toList();
    for (int index = 0; got.size() == asked.size() && index < got.size(); index++) {
      Definition original = ((Formula.Predicate) asked.get(index)).definition();
      if (replaced.containsKey(original)) {
        attempt = convert(attempt, (Formula.Predicate) got.get(index).formula(), original);
      }
    }
    Proof rest = search.solve(attempt.goals(), Branch.CLAIM);
    return rest == null ? null : attempt.before(rest);
  }

  private Attempt convert(Attempt attempt, Formula.Predicate instance, Definition to) {
    Laws.Usable law = conversion(instance.definition(), to);
    Attempt done =
        law == null
            ? null
            : new Laws(search)
                .applyWhole(attempt.goals(), law, Atoms.arguments(instance), Branch.CLAIM);
    return done == null ? attempt : attempt.followedBy(done);
  }

  private Laws.@Nullable Usable conversion(Definition from, Definition to) {
    Claim inPlace = Conversions.inPlace(goals, from, to);
    return inPlace == null ? null : search.prover.conjectures.prove(inPlace);
  }

  private static boolean isPlain(Definition definition) {
    return definition.isRecursive()
        && definition.body() != null
        && Parameters.startsAtRoot(definition);
  }

  private static Set<Definition> predicates(Formula formula, Set<Definition> found) {
    for (Formula atom : Atoms.of(formula)) {
      if (atom instanceof Formula.Predicate instance) {
        found.add(instance.definition());
      }
    }
    return found;
  }

  private Formula restate(Formula formula) {
    if (formula instanceof Formula.All all) {
      return new Formula.All(all.parts().stream().map(this::restate).toList());
    } else if (formula instanceof Formula.Exists exists) {
      return new Formula.Exists(exists.variables(), restate(exists.body()));
    }
    return formula instanceof Formula.Predicate instance
        ? new Formula.Predicate(
            replaced.getOrDefault(instance.definition(), instance.definition()),
            instance.root(),
            instance.types(),
            instance.values())
        : formula;
  }
}
