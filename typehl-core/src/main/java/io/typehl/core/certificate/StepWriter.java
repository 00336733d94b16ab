package io.typehl.core.certificate;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Splits;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.logic.Lists;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Stores one step, with names in place of its positions. {@link StepReader} is its inverse.
 *
 * @param scripts gives the list that a proof's steps will be stored in, as the kernel follows it
 * @param lemmas gets the proof of each claim that a step derives
 */
record StepWriter(
    Goals goals,
    View view,
    Theory theory,
    Function<Script, List<?>> scripts,
    Map<Node, List<?>> lemmas)
    implements Step.Visitor<List<?>> {
  private static List<?> stored(Enum<?> form, Object... parts) {
    return Lists.concat(List.of(Tuple.word(form)), List.of(parts));
  }

  private Node goal(int index) {
    return view.label(View.goals(goals), index);
  }

  private Node chunk(int index) {
    return view.label(View.chunks(goals.state()), index);
  }

  @Override
  public List<?> visit(Step.Absurd step) {
    return stored(Rule.ABSURD);
  }

  @Override
  public List<?> visit(Step.Decide step) {
    return stored(Rule.DECIDE, goal(step.goal()));
  }

  @Override
  public List<?> visit(Step.Fold step) {
    return stored(Rule.FOLD, goal(step.goal()));
  }

  @Override
  public List<?> visit(Step.Pick step) {
    return stored(
        Rule.PICK,
        goal(step.goal()),
        view.label(goals.formula(step.goal()).disjuncts(), step.alternative()));
  }

  @Override
  public List<?> visit(Step.Choose step) {
    return stored(Rule.CHOOSE, view.node(step.placeholder()), view.node(step.choice()));
  }

  @Override
  public List<?> visit(Step.Take step) {
    return stored(Rule.TAKE, goal(step.goal()), chunk(step.chunk()));
  }

  @Override
  public List<?> visit(Step.Divide step) {
    return stored(Rule.DIVIDE, goal(step.goal()), view.node(step.at()));
  }

  @Override
  public List<?> visit(Step.Share step) {
    return stored(Rule.SHARE, goal(step.goal()));
  }

  @Override
  public List<?> visit(Step.Subsume step) {
    return stored(Rule.SUBSUME, goal(step.goal()), view.node(step.known()));
  }

  @Override
  public List<?> visit(Step.Rewrite step) {
    return stored(Rule.REWRITE, goal(step.goal()), view.node(step.other()));
  }

  @Override
  public List<?> visit(Step.Apart step) {
    return stored(Rule.APART, goal(step.goal()), scripts.apply(step.proof()));
  }

  @Override
  public List<?> visit(Step.Refute step) {
    return stored(Rule.REFUTE, goal(step.goal()), scripts.apply(step.proof()));
  }

  @Override
  public List<?> visit(Step.Expand step) {
    return stored(Rule.EXPAND, goal(step.goal()), step.proofs().stream().map(scripts).toList());
  }

  @Override
  public List<?> visit(Step.Promised step) {
    return stored(Rule.PROMISED, goal(step.goal()));
  }

  @Override
  public List<?> visit(Step.Call step) {
    return stored(
        Rule.CALL,
        view.label(StepReader.options(goals), step.option()),
        Integer.toString(step.index()),
        view.encoder().list(step.instantiation()));
  }

  @Override
  public List<?> visit(Step.Apply step) {
    return stored(Rule.APPLY, row(step.row()), view.encoder().list(step.instantiation()));
  }

  @Override
  public List<?> visit(Step.Conclude step) {
    return stored(Rule.CONCLUDE);
  }

  @Override
  public List<?> visit(Step.Induct step) {
    return stored(Rule.INDUCT, Integer.toString(step.binder()));
  }

  @Override
  public List<?> visit(Step.Cases step) {
    List<Object> cases = new ArrayList<>();
    for (Node label : view.labels(Splits.disjunction(goals.state(), step.split()).disjuncts())) {
      cases.add(List.of(label, scripts.apply(step.cases().get(cases.size()))));
    }
    return stored(Rule.CASES, split(step.split()), cases);
  }

  private List<?> row(Step.Row row) {
    return switch (row.form()) {
      case STATED -> stored(row.form(), theory.laws().get(((Step.Row.Stated) row).index()).name());
      case HYPOTHESIS -> stored(row.form());
      case DENIED ->
          stored(row.form(), view.label(goals.state().denied(), ((Step.Row.Denied) row).index()));
      case UNIVERSAL ->
          stored(
              row.form(), view.label(goals.state().denied(), ((Step.Row.Universal) row).index()));
      case CUT -> stored(row.form(), view.node(((Step.Row.Cut) row).formula()));
      case DERIVED -> stored(row.form(), lemma((Step.Row.Derived) row));
    };
  }

  private Node lemma(Step.Row.Derived row) {
    Node claim = view.node(row.claim());
    lemmas.computeIfAbsent(claim, unused -> scripts.apply(row.proof()));
    return claim;
  }

  private List<?> split(Step.Split split) {
    return switch (split.form()) {
      case PENDING ->
          stored(
              split.form(),
              view.label(goals.state().pending(), ((Step.Split.Pending) split).index()));
      case OWNED -> stored(split.form(), chunk(((Step.Split.Owned) split).chunk()));
      case FOLDED -> folded((Step.Split.Folded) split);
      case COVER ->
          stored(split.form(), view.encoder().list(((Step.Split.Cover) split).alternatives()));
    };
  }

  private List<?> folded(Step.Split.Folded split) {
    return stored(
        split.form(),
        view.node(split.subject()),
        view.label(View.facts(goals.state(), split.subject()), split.fact()));
  }
}
