package io.typehl.examples.host.lowering;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Both forms of {@code switch}: tests that jump to the ends of nested blocks. */
final class Switches {
  private final Lowering lowering;

  Switches(Lowering lowering) {
    this.lowering = lowering;
  }

  void statement(SwitchTree tree) {
    run(tree, tree.getExpression(), tree.getCases(), null);
  }

  Value expression(SwitchExpressionTree tree) {
    Script.Result result = new Script.Result(lowering.script);
    run(tree, tree.getExpression(), tree.getCases(), result);
    return Value.of(result.value());
  }

  /** Leaves the nearest {@code switch} expression with a value. */
  void give(Tree value) {
    Frame.Target target =
        lowering.frame.targets.stream()
            .filter(each -> each.result() != null)
            .findFirst()
            .orElseThrow();
    TypeMirror type = lowering.syntax.type(target.tree());
    requireNonNull(target.result())
        .give(
            lowering.expressions.whole(value, () -> lowering.expressions.as(value, type)).number());
    lowering.jump(target.end());
  }

  private void run(
      Tree tree, Tree selector, List<? extends CaseTree> cases, Script.@Nullable Result result) {
    Frame frame = lowering.frame;
    Value value = lowering.statements.evaluate(selector);
    if (!lowering.syntax.type(selector).getKind().isPrimitive()
        && !Iterables.any(
            cases,
            each ->
                Iterables.any(
                    each.getExpressions(), label -> label.getKind() == Tree.Kind.NULL_LITERAL))) {
      lowering.dereference(selector, value);
    }
    Sum number =
        Syntax.isIntegral(lowering.syntax.type(selector).getKind())
            ? lowering.script.copy(value.number())
            : null;
    Frame.Exit end = frame.exit("switch");
    List<Frame.Exit> starts = new ArrayList<>();
    cases.forEach(each -> starts.add(frame.exit("case")));
    frame.targets.push(new Frame.Target(tree, Set.of(), end, null, result));
    List<Step> steps =
        lowering.script.capture(() -> dispatch(number, cases, starts, result == null ? end : null));
    for (int i = 0; i < cases.size(); i++) {
      CaseTree arm = cases.get(i);
      Step earlier = new Step.Block(starts.get(i).label, steps);
      lowering.monitor.merge(starts.get(i).dirty);
      steps =
          lowering.script.capture(
              () -> {
                lowering.script.add(earlier);
                body(arm, end, result != null);
              });
    }
    List<Step> all = steps;
    lowering.upTo(end, () -> lowering.script.addAll(all));
    frame.targets.pop();
  }

  private void dispatch(
      @Nullable Sum selector,
      List<? extends CaseTree> cases,
      List<Frame.Exit> starts,
      Frame.@Nullable Exit end) {
    Frame.Exit otherwise = end;
    for (int i = 0; i < cases.size(); i++) {
      CaseTree arm = cases.get(i);
      Frame.Exit start = starts.get(i);
      List<Tree> heads = heads(arm);
      if (Iterables.any(heads, head -> head.getKind().name().equals("DEFAULT_CASE_LABEL"))
          || (heads.isEmpty() && arm.getExpressions().isEmpty())) {
        otherwise = start;
      } else if (arm.getExpressions().isEmpty()) {
        lowering.branch(Test.unknown(), () -> pattern(heads, start), () -> {});
      } else {
        lowering.branch(matches(selector, arm), () -> lowering.jump(start), () -> {});
      }
    }
    if (otherwise == null) {
      lowering.raise();
    } else {
      lowering.jump(otherwise);
    }
  }

  /** Returns the labels and guard of a case, for which the API of Java 17 has no final method. */
  private static List<Tree> heads(CaseTree arm) {
    List<Tree> heads = new ArrayList<>();
    Syntax.walk(
        arm,
        tree -> {
          if (!tree.equals(arm)
              && !(tree instanceof StatementTree)
              && !tree.equals(arm.getBody())) {
            heads.add(tree);
          }
          return tree.equals(arm);
        });
    return heads;
  }

  private void pattern(List<Tree> heads, Frame.Exit start) {
    Frame.Exit refused = lowering.frame.exit("guard");
    lowering.upTo(
        refused,
        () -> {
          for (Tree head : heads) {
            if (head instanceof ExpressionTree) {
              lowering.statements.require(head, refused);
            } else {
              lowering.conditions.bind(head, null);
            }
          }
          lowering.jump(start);
        });
  }

  private Test matches(@Nullable Sum selector, CaseTree arm) {
    List<Test> options = new ArrayList<>();
    for (ExpressionTree label : arm.getExpressions()) {
      Long constant = selector == null ? null : lowering.survey.constants().integer(label);
      if (selector == null || constant == null) {
        return Test.unknown();
      }
      options.add(selector.equalTo(Sum.of(constant)));
    }
    return Test.join(false, options);
  }

  private void body(CaseTree arm, Frame.Exit end, boolean gives) {
    Tree body = arm.getBody();
    if (body == null) {
      arm.getStatements().forEach(lowering.statements::run);
    } else if (body instanceof StatementTree) {
      lowering.statements.run(body);
      lowering.jump(end);
    } else if (gives) {
      give(body);
    } else {
      lowering.statements.evaluate(body);
      lowering.jump(end);
    }
  }
}
