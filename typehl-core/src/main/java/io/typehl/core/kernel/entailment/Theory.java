package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Table;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.List;
import java.util.Map;

/**
 * The law rows that a declaration may use, beside those that follow from a definition's body.
 *
 * @param invariants for a definition, a pure formula that holds of its every instance
 */
public record Theory(Chain<Law> stated, Table<Definition, Formula> invariants) {
  public static final Theory EMPTY = new Theory(new Chain<>(), new Table<>());

  public List<Law> laws() {
    return stated.view();
  }

  public Theory withLaw(Law law) {
    return new Theory(stated.plus(law), invariants);
  }

  public Theory withFacts(Map<Definition, Formula> facts) {
    Table<Definition, Formula> all = invariants;
    for (Map.Entry<Definition, Formula> fact : facts.entrySet()) {
      all = all.with(fact.getKey(), fact.getValue());
    }
    return new Theory(stated, all);
  }

  /** Whether an axiom's left side may speak of a shared field, and so rest on what that holds. */
  boolean trustsSharedContents() {
    for (Law law : stated.from(0)) {
      if (law.isAssumed() && maySpeakOfSharing(leftAtAnyType(law.claim()))) {
        return true;
      }
    }
    return false;
  }

  /** A law cannot look into a type variable that has no bound, so that may be read as Any. */
  private static Formula leftAtAnyType(Claim claim) {
    Bindings anyTypes = new Bindings();
    for (Type.Parameter parameter : FreeVariables.of(claim.left()).types()) {
      if (parameter.bound().equals(Types.ANY) && parameter.instances().isEmpty()) {
        anyTypes.bind(parameter, Types.ANY);
      }
    }
    return anyTypes.apply(claim.left());
  }

  private static boolean maySpeakOfSharing(Formula formula) {
    return switch (formula.form()) {
      case ALL -> formula.operands().stream().anyMatch(Theory::maySpeakOfSharing);
      case OWNS -> !Stability.isStable(((Formula.Owns) formula).content());
      case SLICE -> !Stability.isStable(((Formula.Slice) formula).content());
      case PREDICATE -> ((Formula.Predicate) formula).definition().body() != null;
      case IS, EQUAL, LESS, NOT, EITHER, EXISTS, SUBTYPE, HAS_FIELD -> !Stability.isStable(formula);
    };
  }
}
