package io.typehl.examples.host.lowering;

import com.google.common.collect.Lists;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Site;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/**
 * Expressions and statements that cannot be lowered. Each stands as code that does all that its
 * text allows and proves none of its own sites, so the code around it is still checked.
 */
final class Obstacles {
  /**
   * A statement with more steps is left out. Nested {@code finally} blocks double them at each
   * level.
   */
  private static final int MOST_STEPS = 50_000;

  /** Says that an obstacle has been noted, and that the routine must be lowered again. */
  static final class Found extends RuntimeException {
    private static final long serialVersionUID = 1;

    Found() {
      super(null, null, false, false);
    }
  }

  private final Lowering lowering;
  private final Map<Tree, String> reasons;

  Obstacles(Lowering lowering, Map<Tree, String> reasons) {
    this.lowering = lowering;
    this.reasons = reasons;
  }

  /** Lowers a tree in the usual way. If it is an obstacle, another way gives just the result. */
  <T> T around(Tree tree, Supplier<T> usual, Supplier<T> unknown) {
    String reason = reasons.get(tree);
    if (reason != null) {
      skip(tree, reason);
      return unknown.get();
    }
    int before = lowering.script.size();
    try {
      T result = usual.get();
      boolean holdsMore = tree instanceof BlockTree || !(tree instanceof StatementTree);
      if (holdsMore || lowering.script.size() - before <= MOST_STEPS) {
        return result;
      }
      reasons.put(tree, "it is too large");
    } catch (Found e) {
      throw e;
    } catch (UnsupportedOperationException e) {
      reasons.put(tree, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      reasons.put(tree, "of a fault in TypeHL: " + e);
    }
    throw new Found();
  }

  private void skip(Tree root, String reason) {
    List<Tree> trees = new ArrayList<>();
    Syntax.walk(
        root,
        tree -> trees.add(tree) && !(tree instanceof ClassTree || tree instanceof AnnotationTree));
    lowering.monitor.settle();
    lowering.survey.site(root, Kind.NULL, lowering.frame.routine);
    String message = "`" + Syntax.text(root) + "` was not checked, because " + reason;
    for (Tree tree : trees) {
      for (Site site : lowering.survey.sites(tree)) {
        Demand demand =
            new Demand(site, lowering.frame.caller == null, Test.never(), Map.of(), message);
        lowering.script.add(new Step.Check(demand, Test.never(), false));
      }
      miss(tree);
    }
    trees.forEach(this::forget);
    lowering.monitor.reload();
    if (root instanceof StatementTree) {
      leave(trees);
    }
  }

  /** Notes that a call may have any arguments, and that no body takes its place. */
  private void miss(Tree tree) {
    Tree name =
        tree instanceof MethodInvocationTree call
            ? call.getMethodSelect()
            : tree instanceof NewClassTree || tree instanceof ClassTree ? tree : null;
    Element element = name == null ? null : lowering.syntax.element(name);
    if (element instanceof TypeElement type) {
      lowering.survey.routines(type).stream()
          .filter(lowering.forced::contains)
          .forEach(lowering.missed::add);
    }
    Routine callee = element == null ? null : lowering.survey.routine(element);
    if (callee == null) {
      return;
    }
    if (lowering.forced.contains(callee)) {
      lowering.missed.add(callee);
    }
    List<Demand.Operand> arguments = new ArrayList<>();
    for (VariableElement parameter : callee.parameters()) {
      arguments.add(
          new Demand.Operand(() -> parameter.getSimpleName().toString(), any(parameter.asType())));
    }
    lowering.calls.mark(tree, callee, arguments);
  }

  /** Gives any value to the variable that a tree declares or assigns. */
  private void forget(Tree tree) {
    Tree target = tree instanceof VariableTree ? tree : Syntax.target(tree);
    VariableElement variable = target == null ? null : lowering.syntax.variable(target);
    if (variable == null) {
      return;
    }
    if (variable.getKind().isField()) {
      lowering.heap.spoil(lowering.frame.building, variable);
    } else if (tree instanceof VariableTree) {
      lowering.locals.declare(variable, Value.of(any(variable.asType())));
    } else {
      lowering.locals.assign(variable, Value.of(any(variable.asType())));
    }
  }

  /** Writes a jump to each place that the jumps among some trees might lead to. */
  private void leave(List<Tree> trees) {
    Frame frame = lowering.frame;
    Set<Tree.Kind> kinds = new HashSet<>(Lists.transform(trees, Tree::getKind));
    ExecutableElement method = frame.method;
    if (kinds.contains(Tree.Kind.RETURN)) {
      perhaps(
          () -> {
            if (method != null) {
              frame.result.give(any(method.getReturnType()));
            }
            lowering.bodies.leave(null);
          });
    }
    for (Frame.Target target : List.copyOf(frame.targets)) {
      Script.Result result = target.result();
      Frame.Exit next = target.next();
      if (kinds.contains(result == null ? Tree.Kind.BREAK : Tree.Kind.YIELD)) {
        perhaps(
            () -> {
              if (result != null) {
                result.give(any(lowering.syntax.type(target.tree())));
              }
              lowering.jump(target.end());
            });
      }
      if (next != null && kinds.contains(Tree.Kind.CONTINUE)) {
        perhaps(() -> lowering.jump(next));
      }
    }
  }

  private void perhaps(Runnable code) {
    lowering.branch(Test.unknown(), code, () -> {});
  }

  /** Returns any value of a type, and null if it allows that. */
  Sum any(TypeMirror type) {
    return lowering.script.any(Constants.range(type, true));
  }
}
