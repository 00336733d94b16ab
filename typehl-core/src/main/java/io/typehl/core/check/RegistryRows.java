package io.typehl.core.check;

import io.typehl.core.derivation.Rows;
import io.typehl.core.elaboration.Group;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Established;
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
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Shows as rows the very definitions and laws that the kernel is given. */
final class RegistryRows {
  private static final long STEPS_FOR_EACH_PROOF = 20_000_000;

  private RegistryRows() {}

  /** Returns all that a check knows in the end, in the order that it learns it. */
  static List<Row> of(Run.Memory memory) {
    Theory theory = memory.established().theory();
    List<Row> rows = new ArrayList<>();
    for (Group group : memory.elaboration().groups()) {
      for (Definition definition : group.definitions()) {
        rows.addAll(derived(definition, theory, EnumSet.allOf(Row.Kind.class)));
      }
    }
    for (Law law : theory.laws()) {
      rows.add(Rows.of(law));
    }
    return List.copyOf(rows);
  }

  /** Returns a definition's rows of some kinds. */
  static List<Row> derived(Definition definition, Theory theory, Set<Row.Kind> kinds) {
    Formula body = definition.body();
    Formula instance = Rows.instance(definition);
    List<Row> rows = new ArrayList<>();
    List<Formula> heads = heads(definition);
    for (Row.Kind kind : kinds) {
      List<List<Formula>> sides =
          switch (kind) {
            case FOLD -> body == null ? List.of() : List.of(List.of(body, instance));
            case UNFOLD -> body == null ? List.of() : List.of(List.of(instance, body));
            case COVER ->
                definition.shape().equals(Types.ANY)
                    ? List.of()
                    : List.of(List.of(instance, Formula.either(heads)));
            case DISJOINT -> disjoint(heads);
            case IMPLIES ->
                strongest(definition, theory).stream()
                    .map(fact -> List.of(instance, fact))
                    .toList();
          };
      for (List<Formula> both : sides) {
        rows.add(Rows.of(definition, kind, both.get(0), both.get(1)));
      }
    }
    return rows;
  }

  private static List<Formula> heads(Definition definition) {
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
    return heads;
  }

  /**
   * One row for each constructor against those after it, which stays short where pairs would not.
   */
  private static List<List<Formula>> disjoint(List<Formula> heads) {
    List<Formula> built = new ArrayList<>(heads);
    built.removeIf(head -> !(((Formula.Is) head).type() instanceof Type.Construct));
    List<List<Formula>> sides = new ArrayList<>();
    for (int i = 0; i + 1 < built.size(); i++) {
      Formula later = Formula.either(built.subList(i + 1, built.size()));
      sides.add(List.of(Formula.all(List.of(built.get(i), later)), Formulas.FALSE));
    }
    return sides;
  }

  /** Leaves out each fact that follows from the others. */
  private static List<Formula> strongest(Definition definition, Theory theory) {
    List<Binder> binders = Lists.append(definition.parameters(), definition.subject());
    List<Formula> kept = theory.invariants().getOrDefault(definition, Formulas.TRUE).conjuncts();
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
}
