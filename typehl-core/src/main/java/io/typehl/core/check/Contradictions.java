package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Notation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a sign that an axiom is false: a state that plainly exists, or that the axiom itself
 * speaks of, is refuted with it and not without it. It can miss a contradiction.
 */
final class Contradictions {
  private static final long STEPS_FOR_EACH_PROBE = 100_000;

  private final Established before;
  private final Established after;
  private final Budget budget;

  Contradictions(Established before, Established after, Budget budget) {
    this.before = before;
    this.after = after;
    this.budget = budget;
  }

  /** Returns the warning for an axiom, if it gets one. */
  @Nullable Diagnostic find(Declaration axiom, Claim claim) {
    String consequence = null;
    if (!claim.right().isFalse() || isTransparent(claim.left())) {
      boolean refuted = isNewlyRefuted(claim.binders(), claim.left());
      consequence = refuted ? "no state satisfies its left side" : null;
    }
    Term.Variable value = new Term.Variable("value");
    for (Type type : List.of(Types.INT, Types.STR)) {
      if (consequence == null && isNewlyRefuted(List.of(value), new Formula.Is(value, type))) {
        consequence = "`" + Notation.PLAIN.show(type) + "` has no value";
      }
    }
    if (consequence == null) {
      return null;
    }
    return Diagnostic.warning(
            DiagnosticCode.VACUOUS,
            axiom.name().span(),
            "the axiom `"
                + axiom.name().text()
                + "` leads to a contradiction: with it, "
                + consequence)
        .withNote("anything can be proved from a contradiction");
  }

  /** An axiom that ends in {@code false} is how one says that declared predicates are disjoint. */
  private static boolean isTransparent(Formula left) {
    for (Formula part : left.conjuncts()) {
      if (!(part instanceof Formula.Is is && is.type() instanceof Type.Basic)) {
        return false;
      }
    }
    return true;
  }

  private boolean isNewlyRefuted(List<Binder> binders, Formula formula) {
    // The goal is false, but it names the values, which tells the search where to apply laws.
    List<Formula> absurd = new ArrayList<>();
    for (Binder binder : binders) {
      if (binder instanceof Term.Variable value) {
        absurd.add(new Formula.Is(value, Types.NEVER));
      }
    }
    Obligation refutation =
        new Obligation.Entailment(new Claim(binders, formula, Formula.either(absurd), false));
    return holds(refutation, after) && !holds(refutation, before);
  }

  private boolean holds(Obligation obligation, Established theory) {
    Budget probe = new Budget(STEPS_FOR_EACH_PROBE, () -> budget.spend(STEPS_FOR_EACH_PROBE / 100));
    return Attempt.probe(obligation, theory, probe) != null;
  }
}
