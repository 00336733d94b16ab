package io.typehl.core.certificate;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Table;
import io.typehl.core.proof.Refutation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names the premises of arithmetic by content. A variable is ranked among those that earlier
 * premises mention, so a premise keeps its name in every question that begins in the same way.
 */
final class PremiseNames {
  /**
   * The names in one sequence of premises.
   *
   * @param positions of the first premise with each content
   * @param last the name of the last premise
   * @param noted the longest shorter sequence whose last premise is one of note
   */
  record Prefix(Scope scope, Table<Node, Integer> positions, Node last, @Nullable Prefix noted) {}

  private final Naming naming;
  private final Set<Node> ofNote;
  private final Map<Chain<Formula>, Prefix> prefixes = new HashMap<>();

  PremiseNames(Naming naming, Set<Node> ofNote) {
    this.naming = naming;
    this.ofNote = ofNote;
    prefixes.put(
        Meaning.NO_PREMISES, new Prefix(Scope.EMPTY, new Table<>(), naming.nodes.none(), null));
  }

  Prefix of(Chain<Formula> premises) {
    Prefix known = prefixes.get(premises);
    if (known != null) {
      return known;
    }
    Prefix earlier = of(premises.earlier());
    Scope scope = earlier.scope;
    FreeVariables free = FreeVariables.of(premises.last());
    for (Binder variable :
        Lists.<Binder>concat(List.copyOf(free.values()), List.copyOf(free.types()))) {
      scope = scope.with(variable, naming.made(variable), premises.size, naming.nodes);
    }
    Node last = new View(naming, scope, List.of()).node(premises.last());
    Table<Node, Integer> positions = earlier.positions;
    Prefix prefix =
        new Prefix(
            scope,
            positions.get(last.content) == null
                ? positions.with(last.content, premises.size - 1)
                : positions,
            last,
            ofNote.contains(earlier.last.content) ? earlier : earlier.noted);
    prefixes.put(premises, prefix);
    return prefix;
  }

  View view(Chain<Formula> premises) {
    return new View(naming, of(premises).scope, List.of());
  }

  /** Returns what a step concludes, if that may have parts or alternatives, and else truth. */
  static Formula conclusion(Refutation step, Chain<Formula> premises, List<Formula> from) {
    return switch (step.rule()) {
      case PREMISE -> premises.view().get(index(step));
      case PART -> Meaning.parts(from.get(0)).get(index(step));
      case CASE -> from.get(0).disjuncts().get(index(step));
      case DEFINITION -> Meaning.definition(step.terms().get(0));
      case PRODUCT -> Meaning.product(step.terms().get(0), step.terms().get(1));
      case SUM, CUT, ASSUME, OTHERWISE, CASES -> Formulas.TRUE;
    };
  }

  static int index(Refutation step) {
    return step.numbers().get(0).intValue();
  }
}
