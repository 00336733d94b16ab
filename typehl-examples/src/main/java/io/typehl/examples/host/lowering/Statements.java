package io.typehl.examples.host.lowering;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.tree.YieldTree;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Syntax;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Statements, other than {@code switch}. */
final class Statements {
  private final Lowering lowering;

  Statements(Lowering lowering) {
    this.lowering = lowering;
  }

  void run(@Nullable Tree tree) {
    if (tree != null) {
      run(tree, Set.of());
    }
  }

  private void run(Tree tree, Set<String> names) {
    lowering.obstacles.around(
        tree,
        () -> {
          lower(tree, names);
          return true;
        },
        () -> true);
  }

  private void lower(Tree tree, Set<String> names) {
    Frame frame = lowering.frame;
    switch (tree.getKind()) {
      case BLOCK -> ((BlockTree) tree).getStatements().forEach(this::run);
      case EXPRESSION_STATEMENT -> evaluate(((ExpressionStatementTree) tree).getExpression());
      case VARIABLE -> declare((VariableTree) tree);
      case IF -> {
        IfTree branch = (IfTree) tree;
        whole(
            branch.getCondition(),
            () ->
                lowering.conditions.branch(
                    branch.getCondition(),
                    () -> run(branch.getThenStatement()),
                    () -> run(branch.getElseStatement())));
      }
      case WHILE_LOOP -> {
        WhileLoopTree loop = (WhileLoopTree) tree;
        loop(tree, names, end -> require(loop.getCondition(), end), loop.getStatement(), end -> {});
      }
      case DO_WHILE_LOOP -> {
        DoWhileLoopTree loop = (DoWhileLoopTree) tree;
        loop(tree, names, end -> {}, loop.getStatement(), end -> require(loop.getCondition(), end));
      }
      case FOR_LOOP -> {
        ForLoopTree loop = (ForLoopTree) tree;
        loop.getInitializer().forEach(this::run);
        loop(
            tree,
            names,
            end -> require(loop.getCondition(), end),
            loop.getStatement(),
            end -> loop.getUpdate().forEach(this::run));
      }
      case ENHANCED_FOR_LOOP -> forEach((EnhancedForLoopTree) tree, names);
      case LABELED_STATEMENT -> {
        LabeledStatementTree labelled = (LabeledStatementTree) tree;
        String name = labelled.getLabel().toString();
        Frame.Exit end = frame.exit(name);
        frame.targets.push(new Frame.Target(tree, Set.of(name), end, null, null));
        lowering.upTo(end, () -> run(labelled.getStatement(), Sets.union(names, Set.of(name))));
        frame.targets.pop();
      }
      case BREAK ->
          lowering.jump(
              find(
                      ((BreakTree) tree).getLabel(),
                      target -> !(target.tree() instanceof LabeledStatementTree),
                      true)
                  .end());
      case CONTINUE ->
          lowering.jump(
              requireNonNull(
                  find(((ContinueTree) tree).getLabel(), target -> target.next() != null, false)
                      .next()));
      case YIELD -> lowering.switches.give(((YieldTree) tree).getValue());
      case RETURN -> lowering.bodies.leave(((ReturnTree) tree).getExpression());
      case THROW -> {
        Tree thrown = ((ThrowTree) tree).getExpression();
        lowering.dereference(thrown, evaluate(thrown));
        lowering.raise();
      }
      case SWITCH -> lowering.switches.statement((SwitchTree) tree);
      case TRY -> attempt((TryTree) tree);
      case SYNCHRONIZED -> synchronize((SynchronizedTree) tree);
      case ASSERT -> lowering.branch(Test.unknown(), () -> assertion((AssertTree) tree), () -> {});
      case EMPTY_STATEMENT, CLASS, INTERFACE, ENUM, RECORD -> {}
      default ->
          throw new UnsupportedOperationException(
              "`" + Syntax.text(tree) + "` is of an unknown form");
    }
  }

  Value evaluate(Tree tree) {
    return lowering.expressions.whole(tree, () -> lowering.expressions.value(tree));
  }

  void whole(Tree tree, Runnable action) {
    lowering.expressions.whole(
        tree,
        () -> {
          action.run();
          return true;
        });
  }

  void require(@Nullable Tree condition, Frame.Exit otherwise) {
    if (condition != null) {
      whole(condition, () -> lowering.conditions.require(condition, true, otherwise));
    }
  }

  private void assertion(AssertTree tree) {
    Runnable fail =
        () -> {
          if (tree.getDetail() != null) {
            evaluate(tree.getDetail());
          }
          lowering.raise();
        };
    whole(
        tree.getCondition(), () -> lowering.conditions.branch(tree.getCondition(), () -> {}, fail));
  }

  private Frame.Target find(
      @Nullable CharSequence label, Predicate<Frame.Target> fits, boolean anyIfNamed) {
    return lowering.frame.targets.stream()
        .filter(
            target ->
                label == null
                    ? fits.test(target)
                    : target.names().contains(label.toString())
                        && (anyIfNamed || fits.test(target)))
        .findFirst()
        .orElseThrow();
  }

  private void declare(VariableTree tree) {
    VariableElement variable = requireNonNull(lowering.syntax.variable(tree));
    Tree initializer = tree.getInitializer();
    if (initializer == null) {
      lowering.locals.declare(variable, null);
      return;
    }
    if (!variable.getKind().isField() && lowering.survey.isReassigned(variable)) {
      // Its own initializer may assign it.
      lowering.locals.declare(variable, null);
    }
    Value value =
        lowering.expressions.whole(
            initializer, () -> lowering.expressions.as(initializer, variable.asType()));
    if (!variable.getKind().isField()) {
      lowering.locals.declare(variable, value);
    } else if (variable.getConstantValue() == null) {
      lowering.assignments.store(lowering.frame.building, variable, initializer, value);
    }
  }

  private void loop(
      Tree tree,
      Set<String> names,
      Consumer<Frame.Exit> before,
      Tree body,
      Consumer<Frame.Exit> after) {
    Frame frame = lowering.frame;
    Frame.Exit end = frame.exit("loop");
    Frame.Exit next = frame.exit("turn");
    lowering.script.repeat();
    lowering.monitor.settle();
    List<Step> steps =
        lowering.script.capture(
            () -> {
              before.accept(end);
              frame.targets.push(new Frame.Target(tree, names, end, next, null));
              lowering.upTo(next, () -> run(body));
              frame.targets.pop();
              after.accept(end);
              lowering.monitor.settle();
            });
    lowering.script.add(new Step.Loop(end.label, Test.always(), steps));
    lowering.monitor.merge(end.dirty);
    noteBounds(steps);
  }

  /** Guesses that a variable which a loop changes goes from its first value to the loop's limit. */
  private static void noteBounds(List<Step> body) {
    Step first =
        Iterables.find(
            body,
            step -> step instanceof Step.If branch && branch.otherwise().isEmpty(),
            Step.stop());
    if (first instanceof Step.If exit && exit.test().negate() instanceof Test.Compare guard) {
      Sum gap =
          guard.relation() == Test.Relation.AT_MOST
              ? guard.gap()
              : guard.right().minus(guard.left()).plus(-1);
      for (Variable variable : Sets.intersection(gap.variables(), Step.assigned(body))) {
        Sum start = variable.expected(false);
        BigInteger factor = requireNonNull(gap.factors().get(variable));
        Sum rest = gap.minus(Sum.of(variable).times(factor));
        if (start != null && factor.abs().equals(BigInteger.ONE)) {
          variable.expect(
              factor.signum() < 0 ? start : rest.negate(), factor.signum() < 0 ? rest : start);
        }
      }
    }
  }

  private void forEach(EnhancedForLoopTree loop, Set<String> names) {
    Script script = lowering.script;
    Tree source = loop.getExpression();
    VariableElement variable = requireNonNull(lowering.syntax.variable(loop.getVariable()));
    Value items = evaluate(source);
    lowering.dereference(source, items);
    if (!(lowering.syntax.type(source) instanceof ArrayType array)) {
      Consumer<Frame.Exit> next =
          end -> {
            lowering.monitor.yieldControl();
            lowering.branch(Test.unknown(), () -> lowering.jump(end), () -> {});
            lowering.locals.declare(
                variable,
                Value.of(
                    script.any(Constants.range(variable.asType(), Syntax.isNullable(variable)))));
          };
      loop(loop, names, next, loop.getStatement(), end -> {});
      return;
    }
    Sum length = script.copy(items.number());
    Variable position = new Variable("position", Constants.OBJECT, null);
    script.add(new Step.Assign(position, Sum.ZERO));
    Consumer<Frame.Exit> next =
        end -> {
          lowering.branch(length.atMost(Sum.of(position)), () -> lowering.jump(end), () -> {});
          Value item = lowering.expressions.element(source, items);
          TypeKind kind = variable.asType().getKind();
          if (kind.isPrimitive()) {
            item =
                Value.of(
                    lowering.expressions.convert(
                        loop.getVariable(), item, array.getComponentType(), kind));
          } else if (array.getComponentType().getKind().isPrimitive()) {
            item = Value.OPAQUE;
          }
          lowering.locals.declare(variable, item);
        };
    loop(
        loop,
        names,
        next,
        loop.getStatement(),
        end -> script.add(new Step.Assign(position, Sum.of(position).plus(1))));
  }

  /**
   * A handler, or a {@code finally} after an exception, starts from the state before the {@code
   * try}, less all that the code within may change. That covers every point at which it can throw.
   */
  private void attempt(TryTree tree) {
    Script script = lowering.script;
    Tree cleanup = tree.getFinallyBlock();
    lowering.monitor.settle();
    if (cleanup == null) {
      handle(tree);
      return;
    }
    List<Step> guarded = script.capture(() -> withCleanup(() -> run(cleanup), () -> handle(tree)));
    Set<Element> dirty = lowering.monitor.dirty();
    Runnable thrown =
        () -> {
          interrupt(guarded);
          run(cleanup);
          lowering.raise();
        };
    script.branch(Test.unknown(), thrown, () -> script.addAll(guarded));
    lowering.monitor.restore(dirty);
    run(cleanup);
  }

  /** Writes code whose jumps run a cleanup, in the surroundings that the cleanup has here. */
  private void withCleanup(Runnable cleanup, Runnable code) {
    Frame frame = lowering.frame;
    List<Frame.Target> around = List.copyOf(frame.targets);
    boolean held = lowering.monitor.isHeld();
    frame.cleanups.add(
        () -> {
          List<Frame.Target> inner = List.copyOf(frame.targets);
          frame.targets.clear();
          frame.targets.addAll(around);
          if (held) {
            cleanup.run();
          } else {
            lowering.monitor.settle();
            lowering.monitor.without(cleanup);
          }
          frame.targets.clear();
          frame.targets.addAll(inner);
        });
    code.run();
    frame.cleanups.remove(frame.cleanups.size() - 1);
  }

  private void handle(TryTree tree) {
    List<Step> body = lowering.script.capture(() -> resources(tree, 0));
    if (tree.getCatches().isEmpty()) {
      lowering.script.addAll(body);
      return;
    }
    Runnable thrown =
        () -> {
          interrupt(body);
          handlers(tree.getCatches());
        };
    lowering.branch(Test.unknown(), () -> lowering.script.addAll(body), thrown);
  }

  private void resources(TryTree tree, int first) {
    if (first == tree.getResources().size()) {
      run(tree.getBlock());
      return;
    }
    Tree resource = tree.getResources().get(first);
    if (resource instanceof VariableTree) {
      run(resource);
    } else {
      evaluate(resource);
    }
    withCleanup(lowering.monitor::yieldControl, () -> resources(tree, first + 1));
    lowering.monitor.yieldControl();
  }

  private void handlers(List<? extends CatchTree> catches) {
    Runnable first =
        () -> {
          lowering.locals.declareUnknown(
              requireNonNull(lowering.syntax.variable(catches.get(0).getParameter())));
          run(catches.get(0).getBlock());
        };
    if (catches.size() == 1) {
      first.run();
    } else {
      lowering.branch(Test.unknown(), first, () -> handlers(catches.subList(1, catches.size())));
    }
  }

  /** Stands for a run of some steps up to any point. No handler reads their intermediate values. */
  private void interrupt(List<Step> steps) {
    lowering.script.add(
        new Step.Later(
            () ->
                Step.assigned(Step.expand(steps)).stream()
                    .filter(variable -> !variable.name().isEmpty())
                    .<Step>map(variable -> new Step.Choose(variable, variable.range()))
                    .toList()));
    lowering.monitor.reload();
  }

  private void synchronize(SynchronizedTree tree) {
    lowering.dereference(tree.getExpression(), evaluate(tree.getExpression()));
    Object lock = lowering.syntax.lock(tree.getExpression(), lowering.frame.routine.type());
    boolean outermost = !lowering.monitor.isHeld();
    if (outermost && lowering.bodies.isOwn() && lowering.bodies.owner().isGuardedBy(lock)) {
      lowering.monitor.locked(
          () -> withCleanup(lowering.monitor::settle, () -> run(tree.getBlock())));
    } else {
      run(tree.getBlock());
    }
  }
}
