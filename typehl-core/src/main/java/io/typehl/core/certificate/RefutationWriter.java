package io.typehl.core.certificate;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.proof.Refutation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Stores refutations as nodes, so that they share their lemmas. */
final class RefutationWriter {
  /** A stored step, which means the same in every question that begins with the basis. */
  private record Written(Node node, Formula conclusion, Chain<Formula> basis) {}

  private final PremiseNames names;
  private final Map<Refutation, Written> written = new HashMap<>();

  RefutationWriter(Naming naming) {
    names = new PremiseNames(naming, Set.of());
  }

  /** Returns the last premise that a refutation needs, by which it is found, and its last step. */
  List<Node> entry(Chain<Formula> premises, Refutation refutation) {
    Written root = write(refutation, premises);
    return List.of(names.of(root.basis).last(), root.node);
  }

  private Written write(Refutation step, Chain<Formula> premises) {
    Written known = written.get(step);
    if (known != null && premises.startsWith(known.basis)) {
      return known;
    }
    List<Node> from = new ArrayList<>();
    List<Formula> conclusions = new ArrayList<>();
    int reach = step.rule() == Refutation.Rule.PREMISE ? PremiseNames.index(step) + 1 : 0;
    for (Refutation earlier : step.from()) {
      Written ground = write(earlier, premises);
      from.add(ground.node);
      conclusions.add(ground.conclusion);
      reach = Math.max(reach, ground.basis.size);
    }
    View view = names.view(premises);
    List<?> given =
        switch (step.rule()) {
          case PREMISE -> List.of(names.of(premises.prefix(reach)).last());
          case PART ->
              List.of(view.node(Meaning.parts(conclusions.get(0)).get(PremiseNames.index(step))));
          case CASE ->
              List.of(view.label(conclusions.get(0).disjuncts(), PremiseNames.index(step)));
          case CASES -> view.labels(conclusions.get(0).disjuncts());
          case SUM, CUT -> step.numbers();
          case DEFINITION, PRODUCT, ASSUME, OTHERWISE -> step.terms();
        };
    Node node = view.encoder().of("by-" + Tuple.word(step.rule()), from, given);
    Written result =
        new Written(
            node,
            PremiseNames.conclusion(step, premises, conclusions),
            premises.prefix(Math.max(reach, view.reach)));
    written.put(step, result);
    return result;
  }
}
