package io.typehl.core.derivation;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Notation;
import io.typehl.core.proof.Step;
import io.typehl.core.registry.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Describes laws and definitions as rows. */
public final class Rows {
  private Rows() {}

  /** Returns the row of a stated law. */
  public static Row of(Law law) {
    Claim claim = law.claim();
    return of(
        law.name(),
        kind(claim),
        law.isAssumed() ? Row.Origin.ASSUMED : Row.Origin.PROVED,
        claim.left(),
        claim.right());
  }

  /** Returns a row that follows from a definition. */
  public static Row of(Definition definition, Row.Kind kind, Formula left, Formula right) {
    return of(definition.name(), kind, Row.Origin.DERIVED, left, right);
  }

  /**
   * Returns the row of a stated law, or of the definition whose instance a step folds or unfolds.
   */
  public static Optional<Row> of(Goals goals, Step step, Theory theory) {
    if (step instanceof Step.Apply apply && apply.row() instanceof Step.Row.Stated stated) {
      return Optional.of(of(theory.laws().get(stated.index())));
    } else if (step instanceof Step.Fold fold) {
      return of(Row.Kind.FOLD, goals.formula(fold.goal()));
    }
    return step instanceof Step.Cases cases
        ? of(Row.Kind.UNFOLD, StepText.subject(goals.state(), cases.split()))
        : Optional.empty();
  }

  private static Row of(
      String name, Row.Kind kind, Row.Origin origin, Formula left, Formula right) {
    return Row.of(
            name, kind, origin, Notation.PLAIN.show(left) + " |- " + Notation.PLAIN.show(right))
        .withSides(Notation.PLAIN.syntax(left), Notation.PLAIN.syntax(right));
  }

  /**
   * Returns the fold or unfold row that applies to a formula, if that is an instance of a
   * definition.
   */
  private static Optional<Row> of(Row.Kind kind, Formula formula) {
    Definition definition =
        formula instanceof Formula.Predicate owned
            ? owned.definition()
            : formula instanceof Formula.Is is && is.type() instanceof Type.Named named
                ? named.definition
                : null;
    if (definition == null || definition.body() == null) {
      return Optional.empty();
    }
    return Optional.of(
        kind == Row.Kind.FOLD
            ? of(definition, kind, definition.body(), instance(definition))
            : of(definition, kind, instance(definition), definition.body()));
  }

  /** Returns the formula that says that a definition holds of its own subject and parameters. */
  public static Formula instance(Definition definition) {
    List<Type> types = new ArrayList<>(definition.typeParameters());
    List<Term> values = new ArrayList<>(definition.valueParameters());
    return definition.isOwning()
        ? new Formula.Predicate(definition, definition.subject(), types, values)
        : new Formula.Is(definition.subject(), new Type.Named(definition, types, values));
  }

  /**
   * Classifies a stated row by its form. The checker uses it in the same way whatever this says.
   */
  private static Row.Kind kind(Claim claim) {
    Formula left = claim.left();
    Formula right = claim.right();
    Type type = right instanceof Formula.Is is ? is.type() : Types.ANY;
    if (right.isFalse() || right instanceof Formula.Not || type instanceof Type.Complement) {
      return Row.Kind.DISJOINT;
    } else if (right instanceof Formula.Either || type instanceof Type.Union) {
      return Row.Kind.COVER;
    } else if (isInstance(right)
        && (left instanceof Formula.All || left instanceof Formula.Exists)) {
      return Row.Kind.FOLD;
    } else if (isInstance(left)
        && !isInstance(right)
        && (!right.isPure() || right instanceof Formula.Exists)) {
      return Row.Kind.UNFOLD;
    }
    return Row.Kind.IMPLIES;
  }

  private static boolean isInstance(Formula formula) {
    return formula instanceof Formula.Predicate
        || (formula instanceof Formula.Is is && is.type() instanceof Type.Named);
  }
}
