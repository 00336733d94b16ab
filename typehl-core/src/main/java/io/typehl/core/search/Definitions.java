package io.typehl.core.search;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The laws of the measures in a theory, and the weaker ones that only give what each promises. */
final class Definitions {
  private final Prover prover;
  private final Map<Global, Optional<Laws.Usable>> promises = new HashMap<>();

  Definitions(Prover prover) {
    this.prover = prover;
  }

  Laws.@Nullable Usable law(Global measure) {
    List<Law> stated = prover.theory.laws();
    Integer position = LawFiles.of(stated).definitions().get(measure);
    return position == null
        ? null
        : new Laws.Usable(new Step.Row.Stated(position), stated.get(position).claim());
  }

  /** Returns the law that a measure meets its postcondition, which leaves nothing to split. */
  Laws.@Nullable Usable promise(Global measure) {
    if (!promises.containsKey(measure)) {
      promises.put(measure, Optional.ofNullable(derive(measure, requireNonNull(law(measure)))));
    }
    return requireNonNull(promises.get(measure)).orElse(null);
  }

  private Laws.@Nullable Usable derive(Global measure, Laws.Usable law) {
    Signature signature = measure.signature();
    Term result = new Term.Applied(Operation.measure(measure), List.copyOf(signature.parameters()));
    Formula promised =
        new Bindings()
            .bind(signature.result(), result)
            .apply(signature.cases().get(0).postcondition());
    Claim claim = new Claim(law.claim().binders(), law.claim().left(), promised, true);
    Goals goals = LawRules.start(claim, prover.context());
    List<Type> given = new ArrayList<>();
    for (Term value : requireNonNull(goals.hypothesis()).values()) {
      given.add(new Type.Singleton(value));
    }
    Search search = new Search(prover, Expectation.NONE);
    Attempt applied = new Laws(search).applyWhole(goals, law, given, Branch.ROOT);
    Attempt done =
        applied == null
            ? null
            : new Direct(search, applied.goals(), Branch.ROOT)
                .run(Attempt.of(applied.goals()).among(2));
    return applied == null || done == null
        ? null
        : new Laws.Usable(
            new Step.Row.Derived(claim, applied.before(new Proof(done.steps()))), claim);
  }
}
