package io.typehl.core.certificate;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Splits;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Resolves one stored step against the goals in hand.
 *
 * @param scripts gives the proof that a stored list of steps stands for
 * @param lemmas gives the row that derives a stored claim
 */
record StepReader(
    Goals goals,
    View view,
    Theory theory,
    Function<List<?>, Script> scripts,
    Function<Node, Step.Row> lemmas) {
  static List<Signature> options(Goals goals) {
    return Refusal.present(goals.invocation(), "there is no call whose case is to be chosen")
        .options(goals.state());
  }

  Step read(Tuple step) {
    Decoder decoder = view.decoder();
    return switch (step.form(Rule.values())) {
      case ABSURD -> new Step.Absurd();
      case DECIDE -> new Step.Decide(goal(step));
      case FOLD -> new Step.Fold(goal(step));
      case PICK ->
          new Step.Pick(goal(step), view.find(goals.formula(goal(step)).disjuncts(), step.node(2)));
      case CHOOSE -> new Step.Choose(decoder.binder(step.node(1)), decoder.type(step.node(2)));
      case TAKE -> new Step.Take(goal(step), chunk(step.node(2)));
      case DIVIDE -> new Step.Divide(goal(step), decoder.term(step.node(2)));
      case SHARE -> new Step.Share(goal(step));
      case SUBSUME -> new Step.Subsume(goal(step), decoder.type(step.node(2)));
      case REWRITE -> new Step.Rewrite(goal(step), decoder.term(step.node(2)));
      case APART -> new Step.Apart(goal(step), script(step.tuple(2)));
      case REFUTE -> new Step.Refute(goal(step), script(step.tuple(2)));
      case EXPAND ->
          new Step.Expand(goal(step), step.tuples(2).stream().map(this::script).toList());
      case PROMISED -> new Step.Promised(goal(step));
      case CALL ->
          new Step.Call(
              view.find(options(goals), step.node(1)), step.count(2), decoder.types(step, 3));
      case APPLY -> new Step.Apply(row(step.tuple(1), decoder), decoder.types(step, 2));
      case CONCLUDE -> new Step.Conclude();
      case INDUCT -> new Step.Induct(step.count(1));
      case CASES -> cases(split(step.tuple(1), decoder), step.tuples(2));
    };
  }

  private int goal(Tuple step) {
    return view.find(View.goals(goals), step.node(1));
  }

  private int chunk(Node label) {
    return view.find(View.chunks(goals.state()), label);
  }

  private Script script(Tuple steps) {
    return scripts.apply(steps.parts);
  }

  /** An alternative that is not listed has no steps. */
  private Step cases(Step.Split split, List<Tuple> stored) {
    Map<Node, Tuple> proofs = new HashMap<>();
    for (Tuple each : stored) {
      proofs.putIfAbsent(each.node(0).content, each.tuple(1));
    }
    List<Script> cases = new ArrayList<>();
    for (Node label : view.labels(Splits.disjunction(goals.state(), split).disjuncts())) {
      cases.add(script(proofs.getOrDefault(label.content, new Tuple(List.of()))));
    }
    view.naming.budget.spend(stored.size() + (long) cases.size());
    return new Step.Cases(split, cases);
  }

  private Step.Row row(Tuple row, Decoder decoder) {
    return switch (row.form(Step.Row.Form.values())) {
      case STATED -> law(row.text(1));
      case HYPOTHESIS -> new Step.Row.Hypothesis();
      case DENIED -> new Step.Row.Denied(view.find(goals.state().denied(), row.node(1)));
      case UNIVERSAL -> new Step.Row.Universal(view.find(goals.state().denied(), row.node(1)));
      case CUT -> new Step.Row.Cut(decoder.formula(row.node(1)));
      case DERIVED -> lemmas.apply(row.node(1));
    };
  }

  private Step.Row law(String name) {
    int index = theory.laws().stream().map(Law::name).toList().indexOf(name);
    Refusal.unless(index >= 0, "it uses a law that is not established here");
    return new Step.Row.Stated(index);
  }

  private Step.Split split(Tuple split, Decoder decoder) {
    return switch (split.form(Step.Split.Form.values())) {
      case PENDING -> new Step.Split.Pending(view.find(goals.state().pending(), split.node(1)));
      case OWNED -> new Step.Split.Owned(chunk(split.node(1)));
      case FOLDED -> folded(decoder.variable(split.node(1)), split.node(2));
      case COVER -> new Step.Split.Cover(Decoder.each(split.nodes(1), decoder::formula));
    };
  }

  private Step.Split folded(Term.Variable subject, Node fact) {
    return new Step.Split.Folded(subject, view.find(View.facts(goals.state(), subject), fact));
  }
}
