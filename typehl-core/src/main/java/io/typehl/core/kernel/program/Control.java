package io.typehl.core.kernel.program;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.subtyping.Sieve;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The rules that order expressions and choose between them. */
final class Control {
  /** Each of so many arms is excluded for all below it, so that their states read as the code. */
  private static final int ARMS_IN_TURN = 24;

  private Control() {}

  /** Rule Let: each name stands for its value in all that follows. */
  static void let(Flow flow, Code.Let code, Path before) {
    Path path = before;
    for (Code.Binding binding : code.bindings()) {
      Exit exit = flow.value(binding.value(), path);
      Term.Variable name = binding.variable();
      path = name == null ? exit.path() : exit.path().bind(name, exit.value());
    }
    flow.finish(code.body(), path);
  }

  /** Rule If: each branch is checked once, from all the ways in which the condition selects it. */
  static void conditional(Flow flow, Code.If code, Path before) {
    List<Path> sides = test(flow, code.condition(), before);
    flow.finish(code.then(), sides.get(0).entering(code, 0));
    flow.finish(code.otherwise(), sides.get(1).entering(code, 1));
  }

  /** Returns the path on which a condition is true, and then the one on which it is false. */
  static List<Path> test(Flow flow, Code condition, Path before) {
    List<Term> truths = List.of(Term.Constant.TRUE, Term.Constant.FALSE);
    List<List<Path>> sides = List.of(new ArrayList<>(1), new ArrayList<>(1));
    for (Exit exit : flow.run(condition, before)) {
      if (truths.contains(exit.value())) {
        sides.get(truths.indexOf(exit.value())).add(exit.path());
        continue;
      }
      Path reached = exit.path().along(before.trail());
      Path path = flow.require(reached, exit.value(), Types.BOOL, Demand.Kind.CONDITION, condition);
      for (int side = 0; side < 2; side++) {
        Path known = path.assume(new Formula.Equal(exit.value(), truths.get(side)));
        if (!known.isDead()) {
          sides.get(side).add(known);
        }
      }
    }
    return List.of(
        Joins.paths(flow, condition, before, sides.get(0)),
        Joins.paths(flow, condition, before, sides.get(1)));
  }

  /** Rule Match: an arm knows that it fits and that those above it do not, and one must fit. */
  static void match(Flow flow, Code.Match code, Path before) {
    Exit subject = flow.value(code.subject(), before);
    Patterns patterns = new Patterns(flow, code);
    List<Patterns.Trial> rest = Patterns.Trial.from(subject.path());
    // What the arms match that `rest` does not exclude yet. An arm excludes those that it may meet.
    List<Type> above = new ArrayList<>();
    Sieve sieve = new Sieve();
    for (int index = 0; index < code.arms().size(); index++) {
      Code.Arm arm = code.arms().get(index);
      Type type = index < ARMS_IN_TURN ? null : Patterns.typeOf(arm.pattern());
      if (type == null) {
        rest = patterns.excluding(rest, subject.value(), above, sieve.meeting(Types.ANY));
        sieve = new Sieve();
      }
      BitSet rivals = sieve.meeting(type == null ? Types.ANY : type);
      List<Patterns.Trial> matching = patterns.test(rest, arm.pattern(), subject.value(), true);
      for (Patterns.Trial fitting : patterns.excluding(matching, subject.value(), above, rivals)) {
        flow.finish(arm.body(), enter(code, index, arm, fitting.arrival(arm)));
      }
      if (type == null) {
        rest = patterns.test(rest, arm.pattern(), subject.value(), false);
      } else {
        sieve.add(above.size(), type);
        above.add(type);
      }
    }
    rest = patterns.excluding(rest, subject.value(), above, sieve.meeting(Types.ANY));
    for (Patterns.Trial failing : rest) {
      flow.refute(failing.path(), Demand.Kind.EXHAUSTIVE, code, subject.value());
    }
  }

  /** Returns the path into an arm, with the names that its pattern binds. */
  static Path enter(Code construct, int index, Code.Arm arm, Joins.Arrival arrival) {
    Path path = arrival.path().entering(construct, index);
    for (int name = 0; name < arm.bound().size(); name++) {
      path = path.bind(arm.bound().get(name), arrival.values().get(name));
    }
    return path;
  }
}
