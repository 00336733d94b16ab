package io.typehl.core.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A conjunction or a disjunction. With no parts these are truth and falsity. */
final class Junction implements Constraint {
  /** Wider parts stay nested, so that building a junction takes time linear in its arguments. */
  private static final int WIDEST_FLATTENED = 256;

  private static final Junction TRUE = new Junction(true, List.of());
  private static final Junction FALSE = new Junction(false, List.of());

  private final boolean conjunctive;
  private final List<Constraint> parts;
  private @Nullable Constraint negation;

  private Junction(boolean conjunctive, List<Constraint> parts) {
    this.conjunctive = conjunctive;
    this.parts = parts;
  }

  static Constraint truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  static Constraint both(Constraint left, Constraint right) {
    return of(true, List.of(left, right));
  }

  static Constraint of(boolean conjunctive, List<Constraint> constraints) {
    List<Constraint> parts = new ArrayList<>(constraints.size());
    for (Constraint constraint : constraints) {
      if (constraint instanceof Junction inner
          && inner.conjunctive == conjunctive
          && inner.parts.size() <= WIDEST_FLATTENED) {
        parts.addAll(inner.parts);
      } else if (constraint instanceof Junction inner && inner.parts.isEmpty()) {
        return inner;
      } else {
        parts.add(constraint);
      }
    }
    if (parts.isEmpty()) {
      return truth(conjunctive);
    }
    return parts.size() == 1 ? parts.get(0) : new Junction(conjunctive, List.copyOf(parts));
  }

  boolean isConjunctive() {
    return conjunctive;
  }

  List<Constraint> parts() {
    return parts;
  }

  /** Returns the negation. It is remembered, so that shared parts stay shared. */
  Constraint negated() {
    if (parts.isEmpty()) {
      return truth(!conjunctive);
    }
    if (negation == null) {
      List<Constraint> negations = new ArrayList<>(parts.size());
      for (Constraint part : parts) {
        negations.add(Constraint.not(part));
      }
      negation = new Junction(!conjunctive, List.copyOf(negations));
    }
    return negation;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Junction junction
            && conjunctive == junction.conjunctive
            && parts.equals(junction.parts));
  }

  @Override
  public int hashCode() {
    return 31 * parts.hashCode() + Boolean.hashCode(conjunctive);
  }

  @Override
  public String toString() {
    return (conjunctive ? "all" : "any") + parts;
  }
}
