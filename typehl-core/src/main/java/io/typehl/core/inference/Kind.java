package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.Fact;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A type that holds every value that a variable, a field or an element has been seen to have. */
final class Kind {
  private static final int WIDENINGS_WITH_FIELDS = 3;
  private static final int MOST_WIDENINGS = 8;
  private static final int MOST_RESTARTS = 3;

  private Type base = Types.NEVER;

  /** The declared types that each value had. They may mention the program's variables. */
  private @Nullable List<Type> declared;

  private int widenings;
  private int restarts;

  Kind copy() {
    Kind copy = new Kind();
    copy.base = base;
    copy.declared = declared;
    copy.widenings = widenings;
    copy.restarts = restarts;
    return copy;
  }

  boolean isBoolean() {
    return base.equals(Types.BOOL);
  }

  Type type() {
    return Types.intersection(Lists.append(declared == null ? List.of() : declared, base));
  }

  /** Returns the values that it has been seen to have, other than those of one type. */
  Type without(Type member) {
    return base instanceof Type.Union union && union.members.contains(member)
        ? Types.union(Lists.filter(union.members, other -> !other.equals(member)))
        : Types.complement(member);
  }

  boolean isInteger() {
    return base.equals(Types.INT);
  }

  /** Whether it has integers beside other values, and no declared type says which. */
  boolean isPartlyInteger() {
    return base instanceof Type.Union union && union.members.contains(Types.INT);
  }

  /** Returns the type with only those integers that a refinement has. */
  Type refined(Type integers) {
    List<Type> members =
        new ArrayList<>(base instanceof Type.Union union ? union.members : List.of(base));
    Collections.replaceAll(members, Types.INT, integers);
    return Types.intersection(
        Lists.append(declared == null ? List.of() : declared, Types.union(members)));
  }

  /** Widens it to hold a value, which it {@code mayShare}, and returns whether it had to. */
  boolean admit(Site site, State state, Term value, Substitution scope, boolean mayShare) {
    if (state.isInteger(value) && (isInteger() || base.equals(Types.NEVER))) {
      boolean first = !isInteger();
      base = Types.INT;
      declared = List.of();
      return first;
    }
    Held held = held(site, state, value, scope, mayShare);
    if (mayShare && lostSharing(held.types) && restarts++ < MOST_RESTARTS) {
      // What the cell holds was not yet known when its type was guessed. The next round sees all
      // values again.
      base = Types.NEVER;
      declared = null;
      admit(site, state, value, scope, true);
      return true;
    }
    boolean changed = declared == null || held.types.size() < declared.size();
    declared = held.types;
    Formula within = new Formula.Is(value, base);
    if (!base.equals(Types.NEVER)
        && (site.nest.proves(held.state, within)
            || (mayShare && Sharings.meet(site.nest, held.state, within) != null))) {
      return changed;
    }
    widen(site.nest, mayShare ? shareAll(site, held.state, value, scope) : held.state, value);
    return true;
  }

  /** The declared types that a value has, and the state after the sharing that they need. */
  private record Held(List<Type> types, State state) {}

  private Held held(Site site, State before, Term value, Substitution scope, boolean mayShare) {
    State state = before;
    List<Type> kept = new ArrayList<>();
    for (Type type :
        declared == null ? candidates(site, state, value, scope, mayShare) : declared) {
      Formula goal = new Formula.Is(value, scope.apply(type));
      boolean calls =
          type instanceof Type.Arrow && state.subtyping().isSubtype(state.typeOf(value), Types.FUN);
      boolean folds =
          type instanceof Type.Named named
              && named.definition.isRecursive()
              && !named.values.isEmpty()
              && state.shape(value) != null;
      boolean holds =
          (declared == null && !calls && !folds)
              ? state.holds(goal)
              : site.nest.proves(state, goal);
      State shared = (holds || !mayShare) ? null : Sharings.meet(site.nest, state, goal);
      if (holds || shared != null) {
        kept.add(type);
        state = shared != null ? shared : state;
      }
    }
    return new Held(kept, state);
  }

  private static State shareAll(Site site, State before, Term value, Substitution scope) {
    State state = before;
    for (Type type : candidates(site, state, value, scope, true)) {
      State shared = Sharings.meet(site.nest, state, new Formula.Is(value, scope.apply(type)));
      state = shared != null ? shared : state;
    }
    return state;
  }

  private boolean lostSharing(List<Type> kept) {
    return declared != null
        && !declared.stream().allMatch(Stability::isStable)
        && kept.stream().allMatch(Stability::isStable);
  }

  private static Set<Type> candidates(
      Site site, State state, Term value, Substitution scope, boolean mayShare) {
    Nest nest = site.nest;
    Set<Type> candidates = new LinkedHashSet<>();
    Type own = state.typeOf(value);
    List<Type> known =
        new ArrayList<>(own instanceof Type.Intersection both ? both.members : List.of());
    for (Fact fact : state.facts(value)) {
      known.add(fact.type());
    }
    for (Type type : known) {
      if (nest.isOld(type)) {
        candidates.add(type);
      }
    }
    for (Type type : nest.outline.types) {
      if (!type.equals(own)
          && state.hasInScope(FreeVariables.of(scope.apply(type)))
          && Stability.isMonotone(type)) {
        candidates.add(type);
      }
    }
    for (Type type : mayShare ? Sharings.types(site, state, value) : List.<Type>of()) {
      if (nest.isOld(scope.apply(type))
          || (nest.isOld(Shapes.of(type))
              && state.hasInScope(FreeVariables.of(scope.apply(type))))) {
        candidates.add(type);
      }
    }
    return candidates;
  }

  private void widen(Nest nest, State state, Term value) {
    Subtyping subtyping = state.subtyping();
    Type seen = plain(nest, state, value);
    Type recursive = base.equals(Types.NEVER) ? null : recursive(nest, state, value);
    base = recursive != null ? recursive : Summaries.union(subtyping, List.of(base, seen));
    if (++widenings > MOST_WIDENINGS) {
      base = Types.ANY;
    } else if (widenings > WIDENINGS_WITH_FIELDS && recursive == null) {
      List<Type> members = new ArrayList<>();
      for (Type member : base instanceof Type.Union union ? union.members : List.of(base)) {
        members.add(
            member instanceof Type.Construct built && !built.constructor.isCell()
                ? Types.builtBy(built.constructor)
                : member);
      }
      base = Types.union(members);
    }
  }

  /** Returns a type of the value without its literals, and without what only this turn knows. */
  private static Type plain(Nest nest, State state, Term value) {
    Type summary = Summaries.of(state, value);
    Type known = nest.isOld(summary) ? summary : Shapes.of(summary);
    List<Type> members = new ArrayList<>();
    for (Type member : known instanceof Type.Union union ? union.members : List.of(known)) {
      Type wide = nest.isOld(member) ? member : Types.ANY;
      for (Type basic : List.of(Types.INT, Types.STR, Types.BOOL)) {
        wide =
            state.subtyping().isSubtype(wide, basic) && !(wide instanceof Type.Parameter)
                ? basic
                : wide;
      }
      members.add(wide);
    }
    return Types.union(members);
  }

  /**
   * Returns the types that the function names, and then the declared ones that a constructor
   * builds.
   */
  private List<Type> models(Nest nest, Constructor constructor) {
    List<Type> models = Lists.append(List.copyOf(nest.outline.types), base);
    for (Definition definition : nest.definitions.get()) {
      if (definition.structure() instanceof Type.Union union
          && !definition.isOwning()
          && union.members.stream()
              .anyMatch(
                  each ->
                      each instanceof Type.Construct built
                          && built.constructor.equals(constructor))) {
        models.add(new Type.Named(definition, List.copyOf(definition.typeParameters()), List.of()));
      }
    }
    return models;
  }

  /** Returns an instance of a recursive type that holds both the value and those seen before. */
  private @Nullable Type recursive(Nest nest, State state, Term value) {
    Shape shape = state.shape(value);
    for (Type model : shape == null ? List.<Type>of() : models(nest, shape.constructor())) {
      if (model instanceof Type.Named named
          && named.isStructural()
          && !named.shapeOnly
          && named.definition.isRecursive()
          && named.types.size() <= 1) {
        List<Type> guesses = new ArrayList<>();
        for (Term field :
            named.types.isEmpty() ? List.<Term>of() : requireNonNull(shape).fields()) {
          Type earlier =
              base instanceof Type.Named same && same.definition.equals(named.definition)
                  ? same.types.get(0)
                  : Types.NEVER;
          guesses.add(
              new Type.Named(
                  named.definition,
                  List.of(
                      Summaries.union(
                          state.subtyping(), List.of(earlier, plain(nest, state, field)))),
                  List.of()));
        }
        for (Type guess : named.types.isEmpty() ? List.of(model) : guesses) {
          if (state.subtyping().isSubtype(base, guess)
              && state.holds(new Formula.Is(value, guess))) {
            return guess;
          }
        }
      }
    }
    return null;
  }
}
