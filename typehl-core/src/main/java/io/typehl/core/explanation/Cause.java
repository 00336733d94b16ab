package io.typehl.core.explanation;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Sugar;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.Fact;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.state.Unfolding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The innermost part of a blamed conjunct that fails. It is found by opening definitions for as
 * long as what is known of a value leaves one alternative, so it is never a mere guess.
 *
 * @param state what is known, with the fields that were opened on the way
 * @param written the part as it stands in its definition
 * @param blame the atom of that part that fails, with all that comes before it
 * @param rival an earlier part that needs the same field
 * @param holder the field in which the subject of the goal was found
 * @param instance the instance of a definition that was opened last
 */
record Cause(
    State state,
    Formula written,
    Blame blame,
    @Nullable Formula rival,
    Formula.@Nullable Owns holder,
    @Nullable Formula instance) {
  private static final int DEEPEST = 40;

  static Cause of(Probe probe, State start, Blame first) {
    State state = start;
    Blame blame = first;
    Formula written = blame.conjunct();
    Formula.Owns holder = null;
    Formula instance = null;
    for (int depth = 0; depth < DEEPEST; depth++) {
      Formula goal = blame.conjunct();
      Formula rival = rival(state, blame.earlier(), goal);
      if (rival != null) {
        return new Cause(state, written, blame, rival, holder, instance);
      }
      state = withFields(state, goal);
      Formula meaning = meaning(state, goal);
      List<Binder> open = new ArrayList<>(blame.open());
      while (meaning instanceof Formula.Exists exists) {
        Bindings renaming = new Bindings();
        exists.variables().forEach(variable -> open.add(Probe.unknown(variable, renaming)));
        meaning = renaming.apply(exists.body());
      }
      boolean cell = Sugar.ownedCell(goal) != null;
      List<Formula> parts =
          meaning == null ? List.of() : cell ? meaning.conjuncts() : Sugar.conjuncts(meaning);
      Blame inner =
          goal.isPure()
              ? Blame.among(probe, state, open, blame.earlier(), parts)
              : Blame.find(probe, state, open, blame.earlier(), parts);
      if (inner == null) {
        break;
      }
      blame = inner;
      instance = definitionOf(goal) == null ? instance : goal;
      Term subject = Blame.subjectOf(goal);
      boolean restates =
          subject != null
              && subject.equals(Blame.subjectOf(inner.conjunct()))
              && Sugar.ownedCell(inner.conjunct()) == null;
      written = restates || goal instanceof Formula.Owns ? written : inner.conjunct();
      holder = goal instanceof Formula.Owns owns ? owns : restates ? holder : null;
    }
    return new Cause(state, written, blame, taker(probe, state, blame), holder, instance);
  }

  Formula goal() {
    return blame.conjunct();
  }

  static @Nullable Definition definitionOf(Formula formula) {
    if (formula instanceof Formula.Is is && is.type() instanceof Type.Named named) {
      return named.definition;
    }
    return formula instanceof Formula.Predicate instance ? instance.definition() : null;
  }

  /**
   * Returns the first earlier conjunct that takes, somewhere inside it, what the blamed one needs.
   */
  private static @Nullable Formula taker(Probe probe, State state, Blame blame) {
    Formula goal = blame.conjunct();
    if (goal.isPure()
        || blame.earlier().isEmpty()
        || !probe.meets(state, blame.open(), List.of(goal))) {
      return null;
    }
    for (int count = 1; count <= blame.earlier().size(); count++) {
      Formula last = blame.earlier().get(count - 1);
      if (!last.isPure()
          && !probe.meets(
              state, blame.open(), Lists.append(blame.earlier().subList(0, count), goal))) {
        return probe.isSpent() || shareUnknown(last, goal) ? null : last;
      }
    }
    return null;
  }

  private static boolean shareUnknown(Formula first, Formula second) {
    FreeVariables left = FreeVariables.of(first);
    FreeVariables right = FreeVariables.of(second);
    return left.types().stream().anyMatch(type -> type.id() < 0 && right.types().contains(type))
        || left.values().stream()
            .anyMatch(value -> value.id() < 0 && right.values().contains(value));
  }

  /** Whether a predicate that is still folded has the value as its root. */
  static boolean isFolded(State state, Term root) {
    return state.heap().stream()
        .anyMatch(
            chunk ->
                chunk instanceof Chunk.Instance known
                    && areSame(state, known.formula().root(), root));
  }

  /** Returns the instance of the goal's own predicate that is known of its subject, if any. */
  static @Nullable Formula namesake(State state, Formula goal) {
    if (goal instanceof Formula.Is is
        && is.type() instanceof Type.Named wanted
        && isKnown(is.subject())) {
      for (Fact fact : state.facts(is.subject())) {
        if (fact.type() instanceof Type.Named known && known.definition.equals(wanted.definition)) {
          return new Formula.Is(is.subject(), known);
        }
      }
    } else if (goal instanceof Formula.Predicate wanted) {
      for (Chunk chunk : state.heap()) {
        if (chunk instanceof Chunk.Instance known
            && known.formula().definition().equals(wanted.definition())
            && areSame(state, known.formula().root(), wanted.root())) {
          return known.formula();
        }
      }
    }
    return null;
  }

  static boolean areSame(State state, Term first, Term second) {
    return isKnown(first) && isKnown(second) && state.find(first).equals(state.find(second));
  }

  private static boolean isKnown(Term term) {
    return !(term instanceof Term.Variable variable
        && (variable.id() < 0 || variable.isPlaceholder()));
  }

  /** Returns the earlier conjunct that takes or shares what the goal needs. */
  private static @Nullable Formula rival(State state, List<Formula> earlier, Formula goal) {
    Term cell = History.cellOf(goal);
    if (cell == null || !isKnown(cell) || !History.isOwned(state, cell)) {
      return null;
    }
    for (Formula conjunct : earlier) {
      for (Formula atom : conjunct.conjuncts()) {
        Term other = History.cellOf(atom);
        boolean apart =
            atom instanceof Formula.Owns first
                && goal instanceof Formula.Owns second
                && first.field() != second.field();
        if (other != null && !apart && areSame(state, other, cell)) {
          return conjunct;
        }
      }
    }
    return null;
  }

  private static State withFields(State state, Formula goal) {
    if (goal instanceof Formula.Is is
        && is.type() instanceof Type.Construct built
        && isKnown(is.subject())
        && state.shape(is.subject()) == null
        && Objects.equals(built.constructor, state.constructor(is.subject()))) {
      Change change = state.change();
      change.destructure(is.subject(), built.constructor);
      return change.state();
    }
    return state;
  }

  /** Returns what the goal comes to in this state, or null if that says nothing more. */
  private static @Nullable Formula meaning(State state, Formula goal) {
    Term subject = Blame.subjectOf(goal);
    if (goal instanceof Formula.All || goal instanceof Formula.Exists) {
      return goal;
    } else if (goal instanceof Formula.Either either) {
      return onlyAlternative(state, either);
    } else if (subject == null || !isKnown(subject) || namesake(state, goal) != null) {
      return null;
    } else if (goal instanceof Formula.Owns owns) {
      int index = state.indexOfField(subject, owns.field());
      return index < 0
          ? null
          : new Formula.Is(((Chunk.Field) state.heap().get(index)).content(), owns.content());
    }
    Formula unfolded = null;
    boolean built =
        state.constructor(subject) != null || state.resolve(subject) instanceof Term.Literal;
    if (goal instanceof Formula.Predicate instance) {
      unfolded =
          built
                  && !isFolded(state, subject)
                  && (History.isOwned(state, subject)
                      || !state.subtyping().isSubtype(state.typeOf(subject), Types.CELL))
              ? Unfolding.of(instance)
              : null;
    } else if (goal instanceof Formula.Is is && is.type() instanceof Type.Construct construct) {
      return fields(state, subject, construct);
    } else if (goal instanceof Formula.Is is && !(is.type() instanceof Type.Complement)) {
      boolean recursive =
          is.type() instanceof Type.Named named
              && named.definition.isRecursive()
              && !(named.isStructural() && isFunction(named.unfold()));
      unfolded = built || !recursive ? Unfolding.of(subject, is.type()) : null;
    }
    return unfolded instanceof Formula.Either either ? onlyAlternative(state, either) : unfolded;
  }

  static boolean isFunction(Type type) {
    return type instanceof Type.Arrow || type instanceof Type.Function;
  }

  private static @Nullable Formula fields(State state, Term subject, Type.Construct type) {
    Shape shape = state.shape(subject);
    if (shape == null || !shape.constructor().equals(type.constructor)) {
      return null;
    }
    List<Formula> parts = new ArrayList<>();
    for (int field = 0; field < type.fields.size(); field++) {
      if (type.shares(field)) {
        parts.add(
            new Formula.Is(
                subject, Types.sharedAt(type.constructor, field, type.fields.get(field))));
      } else if (!type.constructor.isMutable(field)) {
        parts.add(new Formula.Is(shape.fields().get(field), type.fields.get(field)));
      }
    }
    return parts.equals(List.of(new Formula.Is(subject, type))) ? null : Formula.all(parts);
  }

  /**
   * Returns the one alternative that the state leaves, or else the one with the right constructor.
   */
  private static @Nullable Formula onlyAlternative(State state, Formula.Either either) {
    List<Formula> possible = new ArrayList<>(either.alternatives());
    possible.removeIf(alternative -> Clashes.clashes(state, alternative));
    if (possible.isEmpty()) {
      possible.addAll(either.alternatives());
      possible.removeIf(alternative -> !hasConstructor(state, alternative));
    } else if (possible.size() > 1
        && possible.stream()
            .anyMatch(alternative -> !alternative.isPure() && hasConstructor(state, alternative))) {
      possible.removeIf(Formula::isPure);
    }
    return possible.size() == 1 ? possible.get(0) : null;
  }

  private static boolean hasConstructor(State state, Formula alternative) {
    if (alternative instanceof Formula.Exists exists) {
      return hasConstructor(state, exists.body());
    }
    return alternative.conjuncts().stream()
        .anyMatch(
            part ->
                part instanceof Formula.Is is
                    && is.type() instanceof Type.Construct built
                    && isKnown(is.subject())
                    && Objects.equals(built.constructor, state.constructor(is.subject())));
  }
}
