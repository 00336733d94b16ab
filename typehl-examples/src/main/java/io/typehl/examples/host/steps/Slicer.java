package io.typehl.examples.host.steps;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a routine down to what bears on some of its checks. It only ever adds runs: it forgets
 * assumptions and tests, and drops what sets no variable that is still read.
 */
public final class Slicer {
  private final Set<Variable> needed = new HashSet<>();
  private final Map<Variable, Variable> representatives = new HashMap<>();
  private final Multiset<Variable> tested = HashMultiset.create();

  private Slicer() {}

  /**
   * Returns the steps that bear on the wanted checks. Others that stop a run become assumptions.
   */
  public static List<Step> slice(List<Step> steps, Predicate<Step.Check> wanted) {
    List<Step> rest = Tidier.tidy(select(steps, wanted));
    for (int round = 0; round < 2 && !rest.isEmpty(); round++) {
      rest = Tidier.tidy(new Slicer().sweep(rest));
      rest = Tidier.tidy(new Slicer().separate(rest));
    }
    return Tidier.tidy(new Slicer().sweep(rest));
  }

  /**
   * The same, but it keeps the tests on unrelated variables, which may bound the turns of a loop.
   */
  public static List<Step> sliceWidely(List<Step> steps, Predicate<Step.Check> wanted) {
    return Tidier.tidy(new Slicer().sweep(Tidier.tidy(select(steps, wanted))));
  }

  /** Returns all the steps, less the checks that are not wanted. */
  public static List<Step> select(List<Step> steps, Predicate<Step.Check> wanted) {
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      if (!(step instanceof Step.Check check) || wanted.test(check)) {
        result.add(step.map(body -> select(body, wanted)));
      } else if (check.stops() && !check.test().isEvident()) {
        result.add(new Step.Assume(check.test(), null));
      }
    }
    return result;
  }

  private List<Step> sweep(List<Step> steps) {
    int known;
    do {
      known = needed.size();
      mark(steps);
    } while (needed.size() > known);
    return keep(steps);
  }

  /** Marks what the steps that matter read, and tells whether there is one. */
  private boolean mark(List<Step> steps) {
    boolean any = false;
    for (Step step : Lists.reverse(steps)) {
      boolean matters = matters(step);
      if (matters && !step.bodies().isEmpty()) {
        matters = false;
        for (List<Step> body : step.bodies()) {
          matters |= mark(body);
        }
      }
      if (matters) {
        needed.addAll(step.read());
        any = true;
      }
    }
    return any;
  }

  private boolean matters(Step step) {
    Variable target = step instanceof Step.Assume assume ? assume.subject() : step.written();
    if (target != null) {
      return needed.contains(target);
    }
    if (!(step instanceof Step.Loop loop)) {
      return true;
    }
    for (Step inner : Step.flatten(loop.body())) {
      if (inner instanceof Step.Check || needed.contains(inner.written())) {
        return true;
      }
    }
    return Tidier.jumpsOut(loop);
  }

  private List<Step> keep(List<Step> steps) {
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      if (matters(step)) {
        result.add(step.map(this::keep));
      }
    }
    return result;
  }

  /** Forgets the variables that no chain of assignments and tests links to a check. */
  private List<Step> separate(List<Step> steps) {
    List<Step> all = Step.flatten(steps);
    for (Step step : all) {
      if (step instanceof Step.If) {
        tested.addAll(step.read());
      }
    }
    Variable root = Variable.temporary(Range.BOOLEAN);
    for (Step step : all) {
      Variable target = step instanceof Step.Check ? root : step.written();
      link(target, step.read());
      if (step instanceof Step.If branch) {
        linkOutcomes(branch, root);
      }
    }
    for (Variable variable : List.copyOf(representatives.keySet())) {
      if (find(variable).equals(find(root))) {
        needed.add(variable);
      }
    }
    return forget(steps);
  }

  /** A flag remembers the test under which it was set, and a repeated test may imply a value. */
  private void linkOutcomes(Step.If branch, Variable root) {
    Set<Variable> read = branch.read();
    boolean repeated = !read.isEmpty() && tested.count(read.iterator().next()) > 1;
    for (List<Step> body : branch.bodies()) {
      for (Step step : Step.flatten(body)) {
        Variable target = step.written();
        if (target != null
            && (repeated || (step instanceof Step.Assign && step.read().isEmpty()))) {
          link(target, read);
        } else if (step instanceof Step.Check check && check.test().variables().isEmpty()) {
          link(root, read);
        }
      }
    }
  }

  private void link(@Nullable Variable first, Set<Variable> others) {
    Variable anchor = first == null ? null : find(first);
    for (Variable other : others) {
      if (anchor == null) {
        anchor = find(other);
      }
      representatives.put(find(other), anchor);
    }
  }

  private Variable find(Variable variable) {
    Variable current = variable;
    Variable next = representatives.computeIfAbsent(current, same -> same);
    while (!next.equals(current)) {
      Variable after = requireNonNull(representatives.get(next));
      representatives.put(current, after);
      current = next;
      next = after;
    }
    return current;
  }

  private List<Step> forget(List<Step> steps) {
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.If branch && !needed.containsAll(branch.read())) {
        result.add(new Step.If(Test.unknown(), forget(branch.then()), forget(branch.otherwise())));
      } else if (!(step instanceof Step.Assume) || needed.containsAll(step.read())) {
        result.add(step.map(this::forget));
      }
    }
    return result;
  }
}
