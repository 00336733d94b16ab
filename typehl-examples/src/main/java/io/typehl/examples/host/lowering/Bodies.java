package io.typehl.examples.host.lowering;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import io.typehl.examples.host.contracts.Contract;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Owner;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The bodies of routines and lambdas: on their own, in place of a call, or to be run later. */
final class Bodies {
  /** Limits on putting a body in place of its call, in trees, and in calls within calls. */
  private static final int LARGEST_CALLEE = 200;

  private static final int ALL_CALLEES = 1_200;
  private static final int ALL_FORCED = 12_000;
  private static final int DEEPEST = 3;

  private final Lowering lowering;
  private final Map<LambdaExpressionTree, @Nullable Function<Sum, Test>> feeds = new HashMap<>();
  private int spent;
  private int spentOnForced;

  Bodies(Lowering lowering) {
    this.lowering = lowering;
  }

  /** Returns the holder of the fields of the running code's own object or class. */
  Owner owner() {
    Routine routine = lowering.frame.routine;
    return lowering.survey.owner(routine.type(), routine.isStatic());
  }

  private Place home() {
    Frame frame = lowering.frame;
    return frame.routine.isStatic() ? lowering.heap.statics(frame.routine.type()) : frame.self;
  }

  /** Tells whether the running code belongs to the object or class that the monitor is about. */
  boolean isOwn() {
    return lowering.monitor.isOwn(home(), owner());
  }

  /** Writes a routine's body in a frame. */
  void run(Frame frame, List<Value> arguments) {
    within(
        frame,
        () -> {
          Routine routine = frame.routine;
          for (int i = 0; i < arguments.size(); i++) {
            lowering.locals.declare(routine.parameters().get(i), arguments.get(i));
          }
          Runnable body =
              () ->
                  lowering.upTo(
                      frame.end,
                      routine.builds()
                          ? this::build
                          : () -> routine.parts().forEach(lowering.statements::run));
          if (isOwn() && owner().isHeldBy(routine)) {
            lowering.monitor.locked(body);
          } else {
            body.run();
          }
        });
  }

  private void within(Frame frame, Runnable code) {
    Frame outer = lowering.frame;
    lowering.frame = frame;
    lowering.script.add(new Step.Later(() -> frame.captures));
    code.run();
    lowering.frame = outer;
  }

  private void build() {
    Frame frame = lowering.frame;
    Place place = home();
    Owner owner = owner();
    frame.building = place;
    lowering.heap.begin(place, owner);
    for (Tree part : frame.routine.parts()) {
      lowering.heap.expose(place, owner.exposed(part));
      lowering.statements.run(part);
    }
    if (frame.routine.type().getKind() == ElementKind.RECORD) {
      // The compact and the implicit constructor end by storing their parameters.
      for (VariableElement field : owner.fields()) {
        for (VariableElement parameter : frame.routine.parameters()) {
          if (!place.written.contains(field)
              && parameter.getSimpleName().equals(field.getSimpleName())) {
            lowering.heap.write(place, field, lowering.locals.read(parameter));
          }
        }
      }
    }
    lowering.heap.establish(place, owner.fields());
  }

  /** Lowers {@code return}. */
  void leave(@Nullable Tree value) {
    Frame frame = lowering.frame;
    ExecutableElement method = frame.method;
    if (value != null && (method == null || method.getReturnType().getKind() == TypeKind.VOID)) {
      lowering.statements.evaluate(value);
    } else if (value != null && method != null) {
      boolean nullable =
          Syntax.isNullable(method) || lowering.survey.says(method, Contract.Word.NULLABLE);
      frame.result.give(
          lowering
              .expressions
              .whole(
                  value, () -> lowering.expressions.stored(value, method.getReturnType(), nullable))
              .number());
    }
    Place building = frame.building;
    lowering.jump(
        frame.end,
        () -> {
          if (building != null) {
            lowering.heap.establish(building, owner().fields());
          }
        });
  }

  /** Tells whether to put a callee's body in place of a call, and counts it against the limits. */
  boolean inlines(Routine callee, Value receiver) {
    Frame frame = lowering.frame;
    ExecutableElement method = requireNonNull(callee.method());
    if (frame.isWithin(callee)
        || isCheckedWhereMade(callee)
        || lowering.survey.failure(callee) != null) {
      return false;
    }
    if (lowering.forced.contains(callee)) {
      spentOnForced += callee.size();
      return spentOnForced <= ALL_FORCED;
    }
    TypeMirror result = method.getReturnType();
    boolean counts = Syntax.isIntegral(result.getKind()) || result.getKind() == TypeKind.ARRAY;
    boolean guarded =
        lowering.monitor.guards(
            receiver.place(), lowering.survey.owner(callee.type(), callee.isStatic()));
    if (method.getKind() == ElementKind.CONSTRUCTOR
        || (callee.loops() && !counts && !guarded)
        || callee.size() > LARGEST_CALLEE
        || spent + callee.size() > ALL_CALLEES
        || frame.depth() >= DEEPEST + lowering.forced.size()) {
      return false;
    }
    spent += callee.size();
    return true;
  }

  Value inline(Routine callee, Value receiver, List<Value> arguments) {
    Place self = receiver.place();
    Frame frame =
        new Frame(
            callee,
            lowering.frame,
            self == null ? lowering.heap.unnamed("") : self,
            lowering.script);
    if (lowering.frame.self.equals(self) && callee.type().equals(lowering.frame.routine.type())) {
      // The methods of one object see the same captured variables.
      frame.locals.putAll(lowering.frame.locals);
    }
    Owner home = lowering.survey.owner(callee.type(), callee.isStatic());
    if (!home.hasLock() || lowering.monitor.isOwn(self, home)) {
      run(frame, arguments);
    } else {
      // The callee's object may be the monitor's, under another name.
      lowering.monitor.without(() -> run(frame, arguments));
      lowering.monitor.reload();
    }
    return Value.of(frame.result.value());
  }

  /** Notes what holds of the argument of each call of a lambda that is about to be made. */
  void feed(LambdaExpressionTree tree, @Nullable Function<Sum, Test> argument) {
    feeds.put(tree, argument);
  }

  /** A lambda knows what held of the variables that it captures. It may run at any later time. */
  void lambda(LambdaExpressionTree tree) {
    Frame outer = lowering.frame;
    later(
        () -> {
          Frame frame =
              new Frame(
                  outer.routine,
                  outer.caller,
                  outer.self.building == null ? outer.self : lowering.heap.unnamed("this."),
                  lowering.script);
          frame.locals.putAll(outer.locals);
          frame.method = lowering.syntax.implemented(lowering.syntax.type(tree));
          within(frame, () -> lowering.upTo(frame.end, () -> lambdaBody(tree)));
        });
  }

  private void lambdaBody(LambdaExpressionTree tree) {
    Function<Sum, Test> fed = feeds.remove(tree);
    for (VariableTree declared : tree.getParameters()) {
      VariableElement parameter = requireNonNull(lowering.syntax.variable(declared));
      Sum argument =
          lowering.script.any(Constants.range(parameter.asType(), Syntax.isNullable(parameter)));
      if (fed != null
          && tree.getParameters().size() == 1
          && Syntax.isIntegral(parameter.asType().getKind())) {
        lowering.script.assume(fed.apply(argument));
      }
      lowering.locals.declare(parameter, Value.of(argument));
    }
    if (tree.getBody() instanceof BlockTree) {
      lowering.statements.run(tree.getBody());
    } else {
      leave(tree.getBody());
    }
  }

  /** Writes those methods of an anonymous class that are to be checked where it is made. */
  void anonymous(TypeElement type) {
    Frame outer = lowering.frame;
    for (Routine member : lowering.survey.routines(type)) {
      if (isCheckedWhereMade(member)) {
        later(
            () -> {
              Frame frame =
                  new Frame(member, outer, lowering.heap.unnamed("this."), lowering.script);
              frame.locals.putAll(outer.locals);
              List<Value> arguments = new ArrayList<>();
              for (VariableElement parameter : member.parameters()) {
                arguments.add(
                    Value.of(
                        lowering.script.any(
                            Constants.range(parameter.asType(), Syntax.isNullable(parameter)))));
              }
              run(frame, arguments);
            });
      }
    }
  }

  /** Tells whether {@link #anonymous} writes a method, which then stands for all its calls. */
  boolean isCheckedWhereMade(Routine member) {
    return lowering.forced.contains(member) && !member.creators().isEmpty() && !member.isHelper();
  }

  private void later(Runnable code) {
    lowering.script.branch(
        Test.unknown(),
        () -> {
          lowering.heap.later(code);
          lowering.script.add(Step.stop());
        },
        () -> {});
  }
}
