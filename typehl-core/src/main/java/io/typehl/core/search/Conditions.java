package io.typehl.core.search;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;

/** Collects {@link Bounds} by laying two formulas, or two signatures, side by side. */
final class Conditions {
  private final Bounds bounds;
  private final State state;

  Conditions(Bounds bounds, State state) {
    this.bounds = bounds;
    this.state = state;
  }

  void functions(Signature known, Type wantedType) {
    Signature wanted = Signature.of(wantedType);
    if (known.parameters().size() != wanted.parameters().size()
        || known.cases().size() != wanted.cases().size()) {
      return;
    }
    Bindings alike = new Bindings().bind(known.result(), wanted.result());
    for (int i = 0; i < known.parameters().size(); i++) {
      alike.bind(known.parameters().get(i), wanted.parameters().get(i));
    }
    for (int i = 0; i < known.cases().size(); i++) {
      if (known.cases().get(i).binders().isEmpty()) {
        cases(known.cases().get(i), wanted.cases().get(i), alike);
      }
    }
  }

  private void cases(Signature.Case first, Signature.Case second, Bindings alike) {
    implies(second.guard(), alike.apply(first.guard()));
    for (Formula given : alike.apply(first.postcondition()).disjuncts()) {
      for (Formula needed : second.postcondition().disjuncts()) {
        if (!contradict(given, needed)) {
          implies(given, needed);
        }
      }
    }
    for (Formula part : second.postcondition().conjuncts()) {
      if (part instanceof Formula.Is is
          && first.postcondition().conjuncts().stream()
              .noneMatch(
                  each ->
                      each instanceof Formula.Is other
                          && alike.apply(other.subject()).equals(is.subject()))) {
        bounds.include(Types.ANY, is.type());
      }
    }
  }

  private boolean contradict(Formula first, Formula second) {
    for (Formula one : first.conjuncts()) {
      for (Formula other : second.conjuncts()) {
        if (one instanceof Formula.Is left
            && other instanceof Formula.Is right
            && left.subject().equals(right.subject())
            && left.type().isGround()
            && right.type().isGround()
            && state.subtyping().isEmpty(Types.intersection(left.type(), right.type()))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Collects what it takes for one formula to give another, from conjuncts on the same subject. */
  void implies(Formula known, Formula wanted) {
    for (Formula first : known.conjuncts()) {
      for (Formula second : wanted.conjuncts()) {
        if (first instanceof Formula.Is left
            && second instanceof Formula.Is right
            && left.subject().equals(right.subject())) {
          bounds.include(left.type(), right.type());
        } else if (first instanceof Formula.Owns left
            && second instanceof Formula.Owns right
            && left.cell().equals(right.cell())
            && left.field() == right.field()) {
          bounds.include(left.content(), right.content());
        } else if (first instanceof Formula.Slice left
            && second instanceof Formula.Slice right
            && left.array().equals(right.array())) {
          bounds.include(left.content(), right.content());
        } else if (first instanceof Formula.Predicate left
            && second instanceof Formula.Predicate right
            && left.definition().equals(right.definition())
            && left.root().equals(right.root())) {
          bounds.arguments(
              left.definition(), left.types(), left.values(), right.types(), right.values());
        } else if (first instanceof Formula.Equal left
            && second instanceof Formula.Equal right
            && left.left().equals(right.left())) {
          bounds.match(left.right(), right.right());
        }
      }
    }
  }

  /** Lays two conditions side by side, as when both are instances of one written type. */
  void match(Formula first, Formula second) {
    List<Formula> left = new ArrayList<>(first.conjuncts());
    List<Formula> right = new ArrayList<>(second.conjuncts());
    left.removeIf(part -> part instanceof Formula.Is is && is.type().equals(Types.INT));
    right.removeIf(part -> part instanceof Formula.Is is && is.type().equals(Types.INT));
    for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
      if (left.get(i) instanceof Formula.Less known
          && right.get(i) instanceof Formula.Less wanted) {
        bounds.match(known.left(), wanted.left());
        bounds.match(known.right(), wanted.right());
      } else if (left.get(i) instanceof Formula.Equal known
          && right.get(i) instanceof Formula.Equal wanted) {
        bounds.match(known.left(), wanted.left());
        bounds.match(known.right(), wanted.right());
      } else if (left.get(i) instanceof Formula.Is known
          && right.get(i) instanceof Formula.Is wanted) {
        bounds.include(known.type(), wanted.type());
      } else if (left.get(i) instanceof Formula.Exists known
          && right.get(i) instanceof Formula.Exists wanted) {
        match(known.body(), wanted.body());
      }
    }
  }
}
