package io.typehl.core.kernel;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.List;

/**
 * One rule applied to {@link Goals}. A {@code goal} is a position in their list. An instantiation
 * lists a type for each binder: a singleton for a value, and {@code Types.UNSPECIFIED} for one that
 * a later step chooses.
 */
public sealed interface Step {
  /** A step that works on one goal. */
  sealed interface OnGoal extends Step {
    int goal();
  }

  /** No proof was found. It proves nothing. */
  record Gap() implements Step {
    @Override
    public boolean equals(Object other) {
      return other instanceof Gap;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  /** The state is contradictory, which ends this case. */
  record Absurd() implements Step {}

  /** The decision procedure for pure facts gives the goal. */
  record Decide(int goal) implements OnGoal {}

  /** Replaces the goal with what it means; an existential's variables become placeholders. */
  record Fold(int goal) implements OnGoal {}

  /** Replaces a disjunction with one alternative. */
  record Pick(int goal, int alternative) implements OnGoal {}

  /** Gives a placeholder its value, as a singleton, or a type placeholder its type. */
  record Choose(Binder placeholder, Type choice) implements Step {}

  /** Names integers for placeholders, where arithmetic shows that some satisfy these goals. */
  record Obtain(List<Integer> goals) implements Step {}

  /** Meets an ownership goal with a chunk, which leaves the heap. */
  record Take(int goal, int chunk) implements OnGoal {}

  /** Meets {@code x : C(t)} by sharing the owned field at {@code t}. */
  record Share(int goal) implements OnGoal {}

  /** Reduces {@code x : t} to {@code known <: t}, where {@code x : known} is decided. */
  record Subsume(int goal, Type known) implements OnGoal {}

  /** Reduces {@code x : t} to {@code x == other} and {@code other : t}. */
  record Rewrite(int goal, Term other) implements OnGoal {}

  /** Proves a pure goal apart from the others: {@code a <: b} for a new value of {@code a}. */
  record Apart(int goal, Proof proof) implements OnGoal {}

  /** Proves a pure goal by refuting its negation. */
  record Refute(int goal, Proof proof) implements OnGoal {}

  /** Proves that a function has a function type, by calling it under each of that type's guards. */
  record Expand(int goal, List<Proof> proofs) implements OnGoal {}

  /** The goal is the function type that an enclosing {@link Expand} is proving (rule 8). */
  record Promised(int goal) implements OnGoal {}

  /** Chooses the function type and the case of a call, whose guard becomes the goal. */
  record Call(int option, int index, List<Type> instantiation) implements Step {}

  /** Sets the goals aside to prove the left side of a law. */
  record Apply(Row row, List<Type> instantiation) implements Step {}

  /** Assumes the right side of the law whose left side is now proved, and resumes the goals. */
  record Conclude() implements Step {}

  /**
   * As the first step of a claim's proof, makes the claim its own hypothesis: for a smaller heap if
   * {@code binder} is {@link #HEAP}, and else for a part of that binder's value.
   */
  record Induct(int binder) implements Step {
    public static final int HEAP = -1;
  }

  /** Splits the state, and proves each case that is not refuted. */
  record Cases(Split split, List<Proof> cases) implements Step {}

  /** The law that {@link Apply} uses. */
  sealed interface Row {
    /** The law at this position of the theory. */
    record Stated(int index) implements Row {
      @Override
      public boolean equals(Object other) {
        return other instanceof Stated that && index == that.index;
      }

      @Override
      public int hashCode() {
        return index;
      }
    }

    /** The claim that is being proved by induction. */
    record Hypothesis() implements Row {
      @Override
      public boolean equals(Object other) {
        return other instanceof Hypothesis;
      }

      @Override
      public int hashCode() {
        return 0;
      }
    }

    /** That the existential which the state denies at this position entails false. */
    record Denied(int index) implements Row {
      @Override
      public boolean equals(Object other) {
        return other instanceof Denied that && index == that.index;
      }

      @Override
      public int hashCode() {
        return index;
      }
    }

    /** That a formula entails itself, which records it in the state once it is proved. */
    record Cut(Formula formula) implements Row {}

    /** A claim that the search made up, with its proof. */
    record Derived(Claim claim, Proof proof) implements Row {}
  }

  /** What {@link Cases} splits. */
  sealed interface Split {
    /** A pending pure disjunction. */
    record Pending(int index) implements Split {
      @Override
      public boolean equals(Object other) {
        return other instanceof Pending that && index == that.index;
      }

      @Override
      public int hashCode() {
        return index;
      }
    }

    /** A folded owning predicate, or a disjunction that owns something. */
    record Owned(int chunk) implements Split {
      @Override
      public boolean equals(Object other) {
        return other instanceof Owned that && chunk == that.chunk;
      }

      @Override
      public int hashCode() {
        return chunk;
      }
    }

    /** A folded pure predicate of a value. */
    record Folded(Term subject, int fact) implements Split {
      @Override
      public boolean equals(Object other) {
        return other instanceof Folded that && subject.equals(that.subject) && fact == that.fact;
      }

      @Override
      public int hashCode() {
        return 31 * subject.hashCode() + fact;
      }
    }

    /** Monotone pure formulas, one of which is decided to hold. */
    record Cover(List<Formula> alternatives) implements Split {
      @Override
      public boolean equals(Object other) {
        return other instanceof Cover that && alternatives.equals(that.alternatives);
      }

      @Override
      public int hashCode() {
        return alternatives.hashCode();
      }
    }
  }
}
