package io.typehl.core.certificate;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.arithmetic.RefutationChecker;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.proof.Refutation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Answers a question of arithmetic with a stored refutation whose premises are all among its own.
 */
final class RefutationReader {
  /** A resolved step, which serves in every question that begins with the basis. */
  private record Read(Refutation step, Formula conclusion, Chain<Formula> basis) {}

  private final Budget budget;
  private final PremiseNames names;
  private final Map<Node, List<Node>> byPremise = new HashMap<>();
  private final Map<Node, Read> read = new HashMap<>();

  /** The kernel refuses a whole proof for one wrong answer, so only right ones are passed on. */
  private final RefutationChecker checker = new RefutationChecker();

  RefutationReader(Naming naming, List<Tuple> entries) {
    for (Tuple entry : entries) {
      byPremise
          .computeIfAbsent(entry.node(0).content, unused -> new ArrayList<>())
          .add(entry.node(1));
    }
    budget = naming.budget;
    names = new PremiseNames(naming, byPremise.keySet());
  }

  @Nullable Refutation refute(Chain<Formula> premises) {
    for (PremiseNames.Prefix prefix = byPremise.isEmpty() ? null : names.of(premises);
        prefix != null;
        prefix = prefix.noted()) {
      for (Node root : byPremise.getOrDefault(prefix.last().content, List.of())) {
        Refutation refutation = attempt(root, premises);
        if (refutation != null) {
          return refutation;
        }
      }
    }
    return null;
  }

  private @Nullable Refutation attempt(Node root, Chain<Formula> premises) {
    try {
      Refutation refutation = read(root, premises).step;
      return checker.accepts(premises, refutation, budget) ? refutation : null;
    } catch (Refusal forAnotherQuestion) {
      return null;
    }
  }

  private Read read(Node node, Chain<Formula> premises) {
    budget.spend(1);
    Read known = read.get(node);
    if (known != null && premises.startsWith(known.basis)) {
      return known;
    }
    Refusal.unless(node.text(0).startsWith("by-"), "a form is of the wrong sort");
    Refutation.Rule rule =
        new Tuple(List.of(node.text(0).substring(3))).form(Refutation.Rule.values());
    List<Refutation> from = new ArrayList<>();
    List<Formula> conclusions = new ArrayList<>();
    int reach = 0;
    for (Node earlier : node.nodes(1)) {
      Read ground = read(earlier, premises);
      from.add(ground.step);
      conclusions.add(ground.conclusion);
      reach = Math.max(reach, ground.basis.size);
    }
    View view = names.view(premises);
    Tuple given = node.tuple(2);
    Refutation step =
        switch (rule) {
          case PREMISE ->
              at(
                  rule,
                  from,
                  Refusal.present(
                      names.of(premises).positions().get(given.node(0).content),
                      "a premise is not there"));
          case PART ->
              at(rule, from, view.find(Meaning.parts(Refusal.at(conclusions, 0)), given.node(0)));
          case CASE ->
              at(rule, from, view.find(Refusal.at(conclusions, 0).disjuncts(), given.node(0)));
          case CASES ->
              cases(from, view.labels(Refusal.at(conclusions, 0).disjuncts()), node.nodes(2));
          case SUM, CUT -> new Refutation(rule, from, numbers(given), List.of());
          case PRODUCT ->
              new Refutation(
                  rule,
                  from,
                  List.of(),
                  List.of(view.decoder().term(given.node(0)), view.decoder().term(given.node(1))));
          case DEFINITION, ASSUME, OTHERWISE ->
              new Refutation(rule, from, List.of(), List.of(view.decoder().term(given.node(0))));
        };
    reach =
        Math.max(
            reach, rule == Refutation.Rule.PREMISE ? PremiseNames.index(step) + 1 : view.reach);
    Read result =
        new Read(
            step, PremiseNames.conclusion(step, premises, conclusions), premises.prefix(reach));
    read.put(node, result);
    return result;
  }

  private static Refutation at(Refutation.Rule rule, List<Refutation> from, int index) {
    return new Refutation(rule, from, List.of(BigInteger.valueOf(index)), List.of());
  }

  /** Puts the cases in the order that the alternatives have here. */
  private static Refutation cases(List<Refutation> from, List<Node> labels, List<Node> stored) {
    Map<Node, Refutation> proofs = new HashMap<>();
    for (int index = 0; index < stored.size(); index++) {
      proofs.put(stored.get(index).content, Refusal.at(from, index + 1));
    }
    List<Refutation> ordered = new ArrayList<>(List.of(from.get(0)));
    for (Node label : labels) {
      ordered.add(Refusal.present(proofs.get(label.content), "a case has no proof"));
    }
    return new Refutation(Refutation.Rule.CASES, ordered, List.of(), List.of());
  }

  private List<BigInteger> numbers(Tuple given) {
    List<BigInteger> numbers = new ArrayList<>();
    while (numbers.size() < given.parts.size()) {
      numbers.add(given.integer(numbers.size(), budget));
    }
    return numbers;
  }
}
