package io.typehl.core.check;

import io.typehl.core.derivation.Rows;
import io.typehl.core.elaboration.Group;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.program.CheckedProof;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.registry.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Spells out what the checker knows from a registry, in the order that a check learns it. */
final class RegistryRows {
  private static final long STEPS_FOR_EACH_PROOF = 20_000_000;

  private final RegistryContents contents;
  private final List<Row> rows = new ArrayList<>();
  private Established theory = Established.NOTHING;

  RegistryRows(RegistryContents contents) {
    this.contents = contents;
  }

  List<Row> list() {
    theory =
        new Facts(contents.elaboration.groups(), () -> Budget.of(STEPS_FOR_EACH_PROOF), null, null)
            .established();
    Map<Definition, Formula> facts = theory.theory().invariants();
    for (Group group : contents.elaboration.groups()) {
      for (Definition definition : group.definitions()) {
        derive(definition, facts.getOrDefault(definition, Formulas.TRUE));
      }
    }
    for (Map.Entry<Integer, Claim> entry : contents.claims.entrySet()) {
      state(entry.getKey(), entry.getValue());
    }
    return List.copyOf(rows);
  }

  private void derive(Definition definition, Formula facts) {
    Formula body = definition.body();
    if (body == null) {
      return;
    }
    Formula instance = Rows.instance(definition);
    addDerived(definition, Row.Kind.FOLD, body, instance);
    addDerived(definition, Row.Kind.UNFOLD, instance, body);
    List<Formula> heads = new ArrayList<>();
    Type shape = definition.shape();
    for (Type member : shape instanceof Type.Union union ? union.members : List.of(shape)) {
      Type head =
          member instanceof Type.Construct construct
              ? Types.builtBy(construct.constructor)
              : member;
      Formula shown = new Formula.Is(definition.subject(), head);
      if (!heads.contains(shown)) {
        heads.add(shown);
      }
    }
    if (!shape.equals(Types.ANY)) {
      addDerived(definition, Row.Kind.COVER, instance, Formula.either(heads));
    }
    // One row for each constructor against those after it, which stays short where pairs would not.
    heads.removeIf(head -> !(((Formula.Is) head).type() instanceof Type.Construct));
    for (int i = 0; i + 1 < heads.size(); i++) {
      Formula later = Formula.either(heads.subList(i + 1, heads.size()));
      addDerived(
          definition, Row.Kind.DISJOINT, Formula.all(List.of(heads.get(i), later)), Formulas.FALSE);
    }
    for (Formula fact : strongest(definition, facts.conjuncts())) {
      addDerived(definition, Row.Kind.IMPLIES, instance, fact);
    }
  }

  /** Leaves out each fact that follows from the others. */
  private static List<Formula> strongest(Definition definition, List<Formula> facts) {
    List<Binder> binders = Lists.append(definition.parameters(), definition.subject());
    List<Formula> kept = facts;
    for (int i = kept.size() - 1; i >= 0; i--) {
      List<Formula> others = Lists.without(kept, i);
      Obligation follows =
          new Obligation.Entailment(new Claim(binders, Formula.all(others), kept.get(i), false));
      if (RegistryContents.prove(follows, Established.NOTHING, STEPS_FOR_EACH_PROOF) != null) {
        kept = others;
      }
    }
    return kept;
  }

  private void addDerived(Definition definition, Row.Kind kind, Formula left, Formula right) {
    rows.add(Row.of(definition.name(), kind, Row.Origin.DERIVED, Rows.statement(left, right)));
  }

  private void state(int position, Claim claim) {
    String name = contents.name(position);
    boolean assumed = contents.isAssumed(position);
    CheckedProof proof =
        assumed
            ? null
            : RegistryContents.prove(
                new Obligation.Entailment(claim), theory, STEPS_FOR_EACH_PROOF);
    if (assumed || proof != null) {
      theory = proof == null ? theory.assuming(name, claim) : theory.with(name, proof);
      rows.add(Rows.of(new Law(name, claim, assumed)));
    }
  }
}
