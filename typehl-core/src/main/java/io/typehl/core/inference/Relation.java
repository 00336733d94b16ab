package io.typehl.core.inference;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The unknown arithmetic of one loop's head, or of the elements that it stores in one slice. */
final class Relation {
  /** The variable whose kind it refines, if it is about elements. */
  final Term.@Nullable Variable kind;

  /** What stands for an element, if it is about elements. */
  final Term.@Nullable Variable element;

  /** What stands for an element's index. */
  final Term.Variable index = new Term.Variable("k");

  /** The terms that its facts are built from. */
  List<Term> dimensions = List.of();

  /** What is known to be inductive. */
  final List<Formula> facts = new ArrayList<>();

  /** What is being weakened until it is inductive too. */
  List<Region> regions = List.of();

  Relation(Term.@Nullable Variable kind, Term.@Nullable Variable element) {
    this.kind = kind;
    this.element = element;
  }

  Formula formula() {
    List<Formula> all = new ArrayList<>(facts);
    for (Region region : regions) {
      all.add(region.guarded(region.facts()));
    }
    return Formula.all(all);
  }
}
