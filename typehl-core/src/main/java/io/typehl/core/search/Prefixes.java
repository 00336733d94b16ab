package io.typehl.core.search;

import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;

/**
 * Conjectures that a predicate which is defined from its last cell may gain a first one too, so
 * that it can be built in the order in which other predicates are taken apart.
 */
final class Prefixes {
  private Prefixes() {}

  /** Whether a goal is of such a predicate, at a cell that is owned. */
  static boolean mayHelp(State state, Conjectures.Instance wanted) {
    return wanted.definition().isOwning()
        && state.heap().stream()
            .anyMatch(
                chunk ->
                    chunk instanceof Chunk.Field field
                        && state.find(field.cell()).equals(state.find(wanted.subject())))
        && !Parameters.startsAtRoot(wanted.definition());
  }

  /** Returns the claim, if the fields of the last cell and of a lone one show the links. */
  static List<Claim> claims(State state, Definition definition, boolean exact) {
    List<Formula.Owns> last = cell(definition, false);
    List<Formula.Owns> lone = cell(definition, true);
    Generalization names = new Generalization(state);
    Term root = names.binder();
    List<Type> types =
        definition.typeParameters().stream().map(type -> names.typeBinder()).toList();
    List<Term> whole =
        new ArrayList<>(
            definition.valueParameters().stream().<Term>map(value -> names.binder()).toList());
    List<Term> rest = new ArrayList<>(whole);
    Term next = names.binder();
    List<Formula> left = new ArrayList<>();
    for (Formula.Owns field : last) {
      int back =
          lone.stream()
              .filter(each -> each.field() == field.field())
              .mapToInt(each -> parameter(definition, each))
              .findFirst()
              .orElse(-1);
      if (parameter(definition, field) >= 0) {
        left.add(new Formula.Owns(root, field.field(), new Type.Singleton(next)));
      } else if (back >= 0) {
        left.add(new Formula.Owns(root, field.field(), new Type.Singleton(whole.get(back))));
        rest.set(back, root);
      } else {
        return List.of();
      }
    }
    for (Formula atom :
        Atoms.of(
            Parameters.alternatives(definition)
                .get(Parameters.alternatives(definition).size() - 1))) {
      if (atom instanceof Formula.Is is
          && is.type() instanceof Type.Construct built
          && built.constructor.isCell()) {
        left.add(new Formula.Is(root, Types.builtBy(built.constructor)));
      }
    }
    int counter = Parameters.counter(state, definition);
    if (counter >= 0) {
      rest.set(counter, Linear.minus(whole.get(counter), Term.of(1)));
      left.add(new Formula.Is(whole.get(counter), Types.INT));
    }
    left.add(new Formula.Predicate(definition, next, types, rest));
    return List.of(
        names.claim(
            Formula.all(left), new Formula.Predicate(definition, root, types, whole), exact));
  }

  /** Returns the fields that some alternative owns of the root, or else of another cell. */
  private static List<Formula.Owns> cell(Definition definition, boolean ofRoot) {
    List<Formula.Owns> fields = new ArrayList<>();
    for (Formula alternative : Parameters.alternatives(definition)) {
      for (Formula atom : fields.isEmpty() ? Atoms.of(alternative) : List.<Formula>of()) {
        if (atom instanceof Formula.Owns owns
            && owns.cell().equals(definition.subject()) == ofRoot) {
          fields.add(owns);
        }
      }
    }
    return fields;
  }

  private static int parameter(Definition definition, Formula.Owns field) {
    return field.content() instanceof Type.Singleton content
        ? definition.valueParameters().indexOf(content.value)
        : -1;
  }
}
