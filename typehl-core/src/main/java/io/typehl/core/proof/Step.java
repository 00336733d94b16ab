package io.typehl.core.proof;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.List;

/**
 * One rule applied to the goals of an entailment. A {@code goal} is a position in their list. An
 * instantiation lists a type for each binder: a singleton for a value, and {@code
 * Types.UNSPECIFIED} for one that a later step chooses.
 */
public sealed interface Step {
  <R> R accept(Visitor<R> visitor);

  /** An operation on every form of step. */
  interface Visitor<R> {
    R visit(Absurd step);

    R visit(Decide step);

    R visit(Fold step);

    R visit(Pick step);

    R visit(Choose step);

    R visit(Take step);

    R visit(Divide step);

    R visit(Share step);

    R visit(Subsume step);

    R visit(Rewrite step);

    R visit(Apart step);

    R visit(Refute step);

    R visit(Expand step);

    R visit(Promised step);

    R visit(Call step);

    R visit(Apply step);

    R visit(Conclude step);

    R visit(Induct step);

    R visit(Cases step);
  }

  /** The state is contradictory, which ends this case. */
  record Absurd() implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The decision procedure for pure facts gives the goal. */
  record Decide(int goal) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Replaces the goal with what it means; an existential's variables become placeholders. */
  record Fold(int goal) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Replaces a disjunction with one alternative. */
  record Pick(int goal, int alternative) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Gives a placeholder its value, as a singleton, or a type placeholder its type. */
  record Choose(Binder placeholder, Type choice) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Meets an ownership goal with a chunk, which leaves the heap. */
  record Take(int goal, int chunk) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Replaces a slice with the two on either side of an index. */
  record Divide(int goal, Term at) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Meets {@code x : C(t)} by sharing the owned field at {@code t}. */
  record Share(int goal) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Reduces {@code x : t} to {@code known <: t}, where {@code x : known} is decided. */
  record Subsume(int goal, Type known) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Reduces {@code x : t} to {@code x == other} and {@code other : t}. */
  record Rewrite(int goal, Term other) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Proves a pure goal apart from the others: {@code a <: b} for a new value of {@code a}. */
  record Apart(int goal, Script proof) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Proves a pure goal by refuting its negation. */
  record Refute(int goal, Script proof) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Proves that a function has a function type: see {@code Expansion} for the proofs it needs. */
  record Expand(int goal, List<Script> proofs) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The goal is the function type that an enclosing {@link Expand} is proving (rule 8). */
  record Promised(int goal) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Chooses the function type and the case of a call, whose guard becomes the goal. */
  record Call(int option, int index, List<Type> instantiation) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Sets the goals aside to prove the left side of a law. */
  record Apply(Row row, List<Type> instantiation) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Assumes the right side of the law whose left side is now proved, and resumes the goals. */
  record Conclude() implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * As the first step of a claim's proof, makes the claim its own hypothesis: for a smaller heap if
   * {@code binder} is {@link #HEAP}, and else for a part of that binder's value.
   */
  record Induct(int binder) implements Step {
    public static final int HEAP = -1;

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Splits the state, and ends the proof with one for each alternative. */
  record Cases(Split split, List<Script> cases) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The law that {@link Apply} uses. */
  sealed interface Row {
    /** One constant for each class of row. */
    enum Form {
      STATED,
      HYPOTHESIS,
      DENIED,
      UNIVERSAL,
      CUT,
      DERIVED
    }

    Row.Form form();

    /** The law at this position of the theory. */
    record Stated(int index) implements Row {
      @Override
      public Row.Form form() {
        return Row.Form.STATED;
      }
    }

    /** The claim that is being proved by induction. */
    record Hypothesis() implements Row {
      @Override
      public Row.Form form() {
        return Row.Form.HYPOTHESIS;
      }
    }

    /** That the existential which the state denies at this position entails false. */
    record Denied(int index) implements Row {
      @Override
      public Row.Form form() {
        return Row.Form.DENIED;
      }
    }

    /** That the body of that existential is false for all values: a {@code forall}. */
    record Universal(int index) implements Row {
      @Override
      public Row.Form form() {
        return Row.Form.UNIVERSAL;
      }
    }

    /** That a formula entails itself, which records it in the state once it is proved. */
    record Cut(Formula formula) implements Row {
      @Override
      public Row.Form form() {
        return Row.Form.CUT;
      }
    }

    /** A claim that the proof makes up, with its own proof. */
    record Derived(Claim claim, Script proof) implements Row {
      @Override
      public Row.Form form() {
        return Row.Form.DERIVED;
      }
    }
  }

  /** What {@link Cases} splits. */
  sealed interface Split {
    /** One constant for each class of split. */
    enum Form {
      PENDING,
      OWNED,
      FOLDED,
      COVER
    }

    Split.Form form();

    /** A pending pure disjunction. */
    record Pending(int index) implements Split {
      @Override
      public Split.Form form() {
        return Split.Form.PENDING;
      }
    }

    /** A folded owning predicate, or a disjunction that owns something. */
    record Owned(int chunk) implements Split {
      @Override
      public Split.Form form() {
        return Split.Form.OWNED;
      }
    }

    /** A folded pure predicate of a value. */
    record Folded(Term.Variable subject, int fact) implements Split {
      @Override
      public Split.Form form() {
        return Split.Form.FOLDED;
      }
    }

    /** Monotone pure formulas, one of which is decided to hold. */
    record Cover(List<Formula> alternatives) implements Split {
      @Override
      public Split.Form form() {
        return Split.Form.COVER;
      }
    }
  }
}
