package io.typehl.core.verify;

import io.typehl.core.kernel.Goal;
import io.typehl.core.kernel.Goals;
import io.typehl.core.kernel.Invocation;
import io.typehl.core.kernel.Law;
import io.typehl.core.kernel.Refusal;
import io.typehl.core.kernel.Replay;
import io.typehl.core.kernel.Step;
import io.typehl.core.kernel.Theory;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.List;

/** Names each step of a proof, and says what it was applied to and with which row or choice. */
final class StepText {
  private final Listing listing;
  private final Theory theory;

  StepText(Listing listing, Theory theory) {
    this.listing = listing;
    this.theory = theory;
  }

  static String rule(Goals goals, Step step) {
    if (step instanceof Step.Cases cases) {
      boolean unfolds =
          cases.split() instanceof Step.Split.Folded
              || (cases.split() instanceof Step.Split.Owned owned
                  && owned.chunk() >= 0
                  && owned.chunk() < goals.state().heap().size()
                  && goals.state().heap().get(owned.chunk()) instanceof Chunk.Instance);
      return unfolds ? "Unfold" : "Cases";
    }
    if (step instanceof Step.Apart) {
      return "Subproof";
    } else if (step instanceof Step.Apply) {
      return "Law";
    } else if (step instanceof Step.Expand) {
      return "Function-Type";
    }
    return step instanceof Step.Call ? "Instantiate" : step.getClass().getSimpleName();
  }

  String goals(Goals goals) {
    Invocation call = goals.invocation();
    if (call != null) {
      return "a guard of "
          + listing.show(call.callee())
          + "("
          + String.join(", ", call.arguments().stream().map(listing::show).toList())
          + ")";
    }
    return listing.show(Formula.all(goals.goals().stream().map(Goal::formula).toList()));
  }

  String show(Claim claim) {
    return listing.show(claim.left()) + " |- " + listing.show(claim.right());
  }

  /** Returns the text of a step, or none if it names something that is not there. */
  String detail(Goals goals, Step step) {
    try {
      if (step instanceof Step.Pick pick) {
        return listing.show(goals.formula(pick.goal()).disjuncts().get(pick.alternative()));
      }
      return step instanceof Step.OnGoal rule
          ? listing.show(goals.formula(rule.goal())) + means(goals, step)
          : choice(goals, step);
    } catch (Refusal | LimitException | IndexOutOfBoundsException missing) {
      return "";
    }
  }

  private String means(Goals goals, Step step) {
    if (step instanceof Step.Take take) {
      return ", from " + listing.show(goals.state().heap().get(take.chunk()).formula());
    } else if (step instanceof Step.Subsume subsume) {
      return ", from " + listing.show(subsume.known());
    }
    return step instanceof Step.Rewrite rewrite ? ", as " + listing.show(rewrite.other()) : "";
  }

  private String choice(Goals goals, Step step) {
    if (step instanceof Step.Choose choose) {
      return "?"
          + choose.placeholder().name()
          + " := "
          + (choose.choice() instanceof Type.Singleton one
              ? listing.show(one.value)
              : listing.show(choose.choice()));
    } else if (step instanceof Step.Call call) {
      return "case "
          + (call.index() + 1)
          + instantiation(call.instantiation())
          + ", which needs "
          + listing.show(
              Formula.all(
                  Replay.advance(goals, call).goals().stream().map(Goal::formula).toList()));
    } else if (step instanceof Step.Apply apply) {
      return row(apply.row()) + instantiation(apply.instantiation());
    } else if (step instanceof Step.Conclude) {
      return listing.show(goals.detours().get(goals.detours().size() - 1).conclusion());
    } else if (step instanceof Step.Obtain obtain) {
      return listing.show(new Formula.All(obtain.goals().stream().map(goals::formula).toList()));
    } else if (step instanceof Step.Induct induct && goals.hypothesis() != null) {
      return "on "
          + (induct.binder() == Step.Induct.HEAP
              ? "the heap"
              : listing.show(goals.hypothesis().values().get(induct.binder())));
    }
    return step instanceof Step.Cases cases
        ? listing.brief(split(goals.state(), cases.split()))
        : "";
  }

  private String instantiation(List<Type> given) {
    return given.stream().allMatch(Types.UNSPECIFIED::equals)
        ? ""
        : " [" + String.join(", ", given.stream().map(listing::show).toList()) + "]";
  }

  private String row(Step.Row row) {
    if (row instanceof Step.Row.Stated stated) {
      Law law = theory.laws().get(stated.index());
      return (law.isAssumed() ? "the assumed row " : "the proved row ") + law.name();
    }
    return row instanceof Step.Row.Derived derived
        ? "the derived row " + show(derived.claim())
        : "the induction hypothesis";
  }

  private static Formula split(State state, Step.Split split) {
    if (split instanceof Step.Split.Pending pending) {
      return state.pending().get(pending.index());
    } else if (split instanceof Step.Split.Owned owned) {
      return state.heap().get(owned.chunk()).formula();
    } else if (split instanceof Step.Split.Folded folded) {
      return new Formula.Is(
          folded.subject(), state.facts(folded.subject()).get(folded.fact()).type());
    }
    return new Formula.Either(((Step.Split.Cover) split).alternatives());
  }
}
