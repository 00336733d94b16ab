package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Unfolding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Lays the conjuncts of a law beside a goal or a fact. */
final class Atoms {
  private static final int MOST_COMPLETIONS = 3;
  private static final int MOST_TRIED = 32;

  private Atoms() {}

  /** Returns the conjuncts of a formula, under existentials and refinements too. */
  static List<Formula> of(Formula formula) {
    List<Formula> atoms = new ArrayList<>();
    for (Formula part : formula.conjuncts()) {
      if (part instanceof Formula.Exists exists) {
        atoms.addAll(of(exists.body()));
      } else if (part instanceof Formula.Is is
          && (is.type() instanceof Type.Such || is.type() instanceof Type.Intersection)) {
        atoms.addAll(of(Objects.requireNonNull(Unfolding.of(is.subject(), is.type()))));
      } else if (part instanceof Formula.All) {
        atoms.addAll(of(part));
      } else {
        atoms.add(part);
      }
    }
    return atoms;
  }

  static boolean areAlike(Formula pattern, Formula formula) {
    if (pattern instanceof Formula.Predicate instance) {
      return formula instanceof Formula.Predicate other
          && instance.definition().equals(other.definition());
    } else if (pattern instanceof Formula.Owns owns) {
      return (formula instanceof Formula.Owns other && owns.field() == other.field())
          || (formula instanceof Formula.HasField has && owns.field() == has.field());
    } else if (pattern instanceof Formula.Slice) {
      return formula instanceof Formula.Slice;
    } else if (pattern instanceof Formula.Is is && formula instanceof Formula.Is other) {
      if (is.type() instanceof Type.Named named) {
        return other.type() instanceof Type.Named wanted
            && named.definition.equals(wanted.definition)
            && !wanted.shapeOnly;
      }
      return is.type() instanceof Type.Construct built
          && built.sharedField() >= 0
          && other.type() instanceof Type.Construct wanted
          && built.constructor.equals(wanted.constructor);
    }
    return false;
  }

  /** Gives each binder that stands alone in the pattern what stands there in the formula. */
  static List<Type> instantiation(Claim claim, Formula pattern, Formula formula) {
    List<Type> patterns = arguments(pattern);
    List<Type> actual = arguments(formula);
    List<Type> given = new ArrayList<>();
    for (Binder binder : claim.binders()) {
      int position =
          patterns.indexOf(
              binder instanceof Type.Parameter type
                  ? type
                  : new Type.Singleton(((Term.Variable) binder)));
      boolean found =
          position >= 0
              && position < actual.size()
              && (binder instanceof Term.Variable
                  || (!actual.get(position).mentionsPlaceholder()
                      && ((Type.Parameter) binder).instances().isEmpty()));
      given.add(found ? actual.get(position) : Types.UNSPECIFIED);
    }
    return given;
  }

  /** Returns an atom's subject, then its types, then its values. */
  static List<Type> arguments(Formula atom) {
    List<Type> arguments = new ArrayList<>();
    List<Term> values = List.of();
    if (atom instanceof Formula.Predicate instance) {
      arguments.add(new Type.Singleton(instance.root()));
      arguments.addAll(instance.types());
      values = instance.values();
    } else if (atom instanceof Formula.Is is) {
      arguments.add(new Type.Singleton(is.subject()));
      if (is.type() instanceof Type.Named named) {
        arguments.addAll(named.types);
        values = named.values;
      } else if (is.type() instanceof Type.Construct construct && construct.sharedField() >= 0) {
        arguments.add(construct.fields.get(construct.sharedField()));
      }
    } else if (atom instanceof Formula.Owns owns) {
      arguments.add(new Type.Singleton(owns.cell()));
    } else if (atom instanceof Formula.Slice slice) {
      arguments.add(new Type.Singleton(slice.array()));
      values = List.of(slice.from(), slice.to());
    } else if (atom instanceof Formula.HasField has) {
      arguments.add(new Type.Singleton(has.subject()));
    }
    for (Term value : values) {
      arguments.add(new Type.Singleton(value));
    }
    return arguments;
  }

  /**
   * Whether a conclusion is about a value that the law brings in, and the goal about a known one.
   */
  static boolean isAboutAnother(Claim claim, Formula conclusion, Formula goal) {
    if (conclusion instanceof Formula.Is is && is.subject() instanceof Term.Applied) {
      return true;
    }
    return arguments(conclusion).get(0) instanceof Type.Singleton subject
        && subject.value instanceof Term.Variable variable
        && claim.binders().stream().noneMatch(binder -> binder.equals(variable))
        && !arguments(goal).get(0).mentionsPlaceholder();
  }

  /** Returns ways to give more binders, by which the law's other predicates meet other goals. */
  static List<List<Type>> completions(
      Claim claim, Formula used, List<Type> given, List<Goal> goals) {
    List<Formula> rest = new ArrayList<>(of(claim.right()));
    rest.remove(used);
    rest.removeIf(atom -> !(atom instanceof Formula.Predicate));
    Set<List<Type>> found = new LinkedHashSet<>();
    complete(claim, rest, given, goals, found, new HashSet<>());
    found.add(given);
    return new ArrayList<>(found);
  }

  private static void complete(
      Claim claim,
      List<Formula> atoms,
      List<Type> given,
      List<Goal> goals,
      Set<List<Type>> found,
      Set<List<Object>> tried) {
    if (atoms.isEmpty()) {
      found.add(given);
      return;
    } else if (tried.size() >= MOST_TRIED || !tried.add(List.of(atoms.size(), given))) {
      // Many orders of the goals give the same binders.
      return;
    }
    for (int index = 0; index < goals.size() && found.size() < MOST_COMPLETIONS; index++) {
      Formula goal = goals.get(index).formula();
      if (areAlike(atoms.get(0), goal) && !isAboutAnother(claim, atoms.get(0), goal)) {
        List<Type> more = new ArrayList<>(instantiation(claim, atoms.get(0), goal));
        for (int binder = 0; binder < more.size(); binder++) {
          if (!given.get(binder).equals(Types.UNSPECIFIED)
              || more.get(binder).mentionsPlaceholder()) {
            more.set(binder, given.get(binder));
          }
        }
        complete(
            claim, atoms.subList(1, atoms.size()), more, Lists.without(goals, index), found, tried);
      }
    }
  }
}
