package io.typehl.examples.host.steps;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Simplifies control flow, and drops what no check can follow. It drops no check. */
final class Tidier {
  /** The labels after which a check may come. */
  private final Set<Label> live = new HashSet<>();

  private final Set<Label> used = new HashSet<>();

  /** Whether a check may come after the point that the backward pass has reached. */
  private boolean followed;

  private Tidier() {}

  static List<Step> tidy(List<Step> steps) {
    Tidier tidier = new Tidier();
    return tidier.unlabel(tidier.structure(tidier.trim(steps), Set.of()));
  }

  /** Tells whether a step holds a break to a label outside it. */
  static boolean jumpsOut(Step outer) {
    Set<Label> inside = new HashSet<>();
    for (Step step : Step.flatten(List.of(outer))) {
      if (step instanceof Step.Block block) {
        inside.add(block.label());
      } else if (step instanceof Step.Loop loop) {
        inside.add(loop.label());
      } else if (step instanceof Step.Break jump && !inside.contains(jump.label())) {
        return true;
      }
    }
    return false;
  }

  private List<Step> trim(List<Step> steps) {
    List<Step> reversed = new ArrayList<>();
    for (Step step : Lists.reverse(steps)) {
      boolean after = followed;
      if (step instanceof Step.Break jump && live.contains(jump.label())) {
        followed = true;
        reversed.add(step);
      } else if (step instanceof Step.Break || step instanceof Step.Stop) {
        followed = false;
        if (after) {
          reversed.add(Step.stop());
        }
      } else if (step instanceof Step.If branch) {
        trimBranch(branch, reversed);
      } else if (step instanceof Step.Block block) {
        if (after) {
          live.add(block.label());
        }
        Step trimmed = block.map(this::trim);
        if (!isInert(trimmed)) {
          reversed.add(trimmed);
        }
        followed |= after;
      } else if (step instanceof Step.Loop loop) {
        if (after || jumpsOut(loop) || !Step.checks(loop.body()).isEmpty()) {
          if (after) {
            live.add(loop.label());
          }
          followed = true;
          reversed.add(loop.map(this::trim));
          followed = true;
        }
      } else if (after || step instanceof Step.Check) {
        followed = true;
        reversed.add(step);
      }
    }
    return new ArrayList<>(Lists.reverse(reversed));
  }

  private void trimBranch(Step.If branch, List<Step> reversed) {
    boolean after = followed;
    List<Step> then = trim(branch.then());
    boolean first = followed;
    followed = after;
    List<Step> otherwise = trim(branch.otherwise());
    followed |= first;
    boolean unknown = branch.test() instanceof Test.Unknown;
    if (unknown && isStop(then)) {
      reversed.addAll(Lists.reverse(otherwise));
    } else if ((unknown && isStop(otherwise)) || (isBare(then) && then.equals(otherwise))) {
      reversed.addAll(Lists.reverse(then));
    } else {
      reversed.add(new Step.If(branch.test(), then, otherwise));
    }
  }

  private static boolean isStop(List<Step> steps) {
    return steps.size() == 1 && steps.get(0) instanceof Step.Stop;
  }

  private static boolean isBare(List<Step> steps) {
    return steps.isEmpty()
        || (steps.size() == 1 && steps.get(0) instanceof Step.Break)
        || isStop(steps);
  }

  private static boolean isInert(Step block) {
    for (Step step : Step.flatten(List.of(block))) {
      if (step.bodies().isEmpty() && !(step instanceof Step.Break)) {
        return false;
      }
    }
    return !jumpsOut(block);
  }

  /** Turns breaks into branches. Falling off the end of the steps is a break to any of ends. */
  private List<Step> structure(List<Step> steps, Set<Label> ends) {
    List<Step> result = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      boolean last = i == steps.size() - 1;
      if (!last && step instanceof Step.If branch && leaves(branch.then(), ends)) {
        List<Step> rest = new ArrayList<>(branch.otherwise());
        rest.addAll(steps.subList(i + 1, steps.size()));
        result.add(
            new Step.If(branch.test(), structure(branch.then(), ends), structure(rest, ends)));
        break;
      }
      Set<Label> inner = new HashSet<>(last && !(step instanceof Step.Loop) ? ends : Set.of());
      if (step instanceof Step.Block block) {
        inner.add(block.label());
      }
      if (step instanceof Step.Break jump) {
        if (inner.contains(jump.label())) {
          break;
        }
        used.add(jump.label());
      }
      result.add(step.map(body -> structure(body, inner)));
    }
    return result;
  }

  private static boolean leaves(List<Step> steps, Set<Label> ends) {
    return !steps.isEmpty()
        && Iterables.getLast(steps) instanceof Step.Break jump
        && ends.contains(jump.label());
  }

  private List<Step> unlabel(List<Step> steps) {
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.Block block && !used.contains(block.label())) {
        result.addAll(unlabel(block.body()));
      } else {
        Step inner = step.map(this::unlabel);
        if (!(inner instanceof Step.If branch
            && branch.then().isEmpty()
            && branch.otherwise().isEmpty())) {
          result.add(inner);
        }
      }
    }
    return result;
  }
}
