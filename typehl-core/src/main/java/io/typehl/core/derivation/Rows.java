package io.typehl.core.derivation;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Kernel;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Notation;
import io.typehl.core.proof.Step;
import io.typehl.core.registry.Row;
import io.typehl.core.search.Prover;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Describes laws and definitions as rows. */
public final class Rows {
  private static final long STEPS_FOR_EACH_PROOF = 20_000_000;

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

  /** Returns the row of a lemma that a proof states and proves on its way. */
  static Row of(Claim lemma) {
    return of("lemma", kind(lemma), Row.Origin.PROVED, lemma.left(), lemma.right());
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
    return definition == null
        ? Optional.empty()
        : derived(definition, Theory.EMPTY, Set.of(kind)).stream().findFirst();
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

  /** Returns a definition's rows of some kinds. */
  public static List<Row> derived(Definition definition, Theory theory, Set<Row.Kind> kinds) {
    Formula body = definition.body();
    Formula instance = instance(definition);
    List<Row> rows = new ArrayList<>();
    List<Formula> heads = heads(definition);
    for (Row.Kind kind : kinds) {
      List<List<Formula>> sides =
          switch (kind) {
            case FOLD -> body == null ? List.of() : List.of(List.of(body, instance));
            case UNFOLD -> body == null ? List.of() : List.of(List.of(instance, body));
            case COVER ->
                definition.shape().equals(Types.ANY)
                    ? List.of()
                    : List.of(List.of(instance, Formula.either(heads)));
            case DISJOINT -> disjoint(heads);
            case IMPLIES ->
                strongest(definition, theory).stream()
                    .map(fact -> List.of(instance, fact))
                    .toList();
          };
      for (List<Formula> both : sides) {
        rows.add(of(definition.name(), kind, Row.Origin.DERIVED, both.get(0), both.get(1)));
      }
    }
    return rows;
  }

  private static List<Formula> heads(Definition definition) {
    List<Formula> heads = new ArrayList<>();
    Type shape = definition.shape();
    for (Type member : shape instanceof Type.Union union ? union.members : List.of(shape)) {
      Type head =
          member instanceof Type.Construct construct
              ? Types.builtBy(construct.constructor)
              : member;
      Formula shown = new Formula.Is(definition.subject(), head);
      if (!heads.contains(shown)) {
        heads.add(shown);
      }
    }
    return heads;
  }

  /**
   * One row for each constructor against those after it, which stays short where pairs would not.
   */
  private static List<List<Formula>> disjoint(List<Formula> heads) {
    List<Formula> built = new ArrayList<>(heads);
    built.removeIf(head -> !(((Formula.Is) head).type() instanceof Type.Construct));
    List<List<Formula>> sides = new ArrayList<>();
    for (int i = 0; i + 1 < built.size(); i++) {
      Formula later = Formula.either(built.subList(i + 1, built.size()));
      sides.add(List.of(Formula.all(List.of(built.get(i), later)), Formulas.FALSE));
    }
    return sides;
  }

  /** Leaves out each fact that follows from the others. */
  private static List<Formula> strongest(Definition definition, Theory theory) {
    List<Binder> binders = Lists.append(definition.parameters(), definition.subject());
    List<Formula> kept =
        Objects.requireNonNullElse(theory.invariants().get(definition), Formulas.TRUE).conjuncts();
    for (int i = kept.size() - 1; i >= 0; i--) {
      List<Formula> others = Lists.without(kept, i);
      Obligation follows =
          new Obligation.Entailment(new Claim(binders, Formula.all(others), kept.get(i), false));
      if (holds(follows)) {
        kept = others;
      }
    }
    return kept;
  }

  private static boolean holds(Obligation claim) {
    Budget budget = Budget.of(STEPS_FOR_EACH_PROOF);
    Subtyping subtyping = new Subtyping(budget);
    Prover prover = new Prover(claim, Theory.EMPTY, subtyping, budget, false);
    try {
      return Kernel.prove(claim, Established.NOTHING, prover, Trace.NONE, subtyping, budget)
          != null;
    } catch (LimitException | Refusal unanswered) {
      return false;
    }
  }
}
