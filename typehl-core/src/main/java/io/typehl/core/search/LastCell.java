package io.typehl.core.search;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads from the definition of a linear structure what its last cell looks like, and so what is
 * left when that is taken off: an instance with other ends.
 */
final class LastCell {
  /** The subject and the values of the instance that the claims are about. */
  final Term root;

  final List<Term> values = new ArrayList<>();

  private final Generalization names;
  private final Definition definition;
  private final List<Type> types = new ArrayList<>();
  private final List<Formula> base;
  private final List<Formula> step;
  private final Conjectures.Instance inner;
  private final int counter;
  private final List<Term.Variable> witnesses = new ArrayList<>();
  private List<Formula> parts = new ArrayList<>();

  private LastCell(
      State state, List<Formula> base, List<Formula> step, Conjectures.Instance inner) {
    this.names = new Generalization(state);
    this.definition = inner.definition();
    this.base = base;
    this.step = step;
    this.inner = inner;
    this.counter = Parameters.counter(state, definition);
    this.root = names.binder();
    definition.typeParameters().forEach(unused -> types.add(names.typeBinder()));
    definition.valueParameters().forEach(unused -> values.add(names.binder()));
    takeOff();
  }

  /**
   * Returns null unless the definition has one alternative that ends it, and one that goes on once.
   */
  static @Nullable LastCell of(State state, Definition definition) {
    List<Formula> alternatives = Parameters.alternatives(definition);
    for (int index = 0;
        alternatives.size() == 2 && Parameters.startsAtRoot(definition) && index < 2;
        index++) {
      List<Formula> base = Atoms.of(alternatives.get(index));
      List<Formula> step = new ArrayList<>(Atoms.of(alternatives.get(1 - index)));
      List<Conjectures.Instance> inner = instances(step, definition);
      if (instances(base, definition).isEmpty() && inner.size() == 1) {
        step.remove(inner.get(0).formula());
        return new LastCell(state, base, step, inner.get(0));
      }
    }
    return null;
  }

  private static List<Conjectures.Instance> instances(List<Formula> atoms, Definition definition) {
    List<Conjectures.Instance> found = new ArrayList<>();
    for (Formula atom : atoms) {
      if (atom instanceof Formula.Predicate owned && owned.definition().equals(definition)) {
        found.add(requireNonNull(Conjectures.Instance.of(owned)));
      }
    }
    return found;
  }

  /** Returns the fields of the last cell. A variable that is no binder of the claims is unknown. */
  List<Formula.Owns> fields() {
    return parts.stream()
        .filter(Formula.Owns.class::isInstance)
        .map(Formula.Owns.class::cast)
        .toList();
  }

  /**
   * Returns the claim that an instance is as short as can be, or is a shorter one and a last cell.
   */
  Claim parted() {
    Formula longer = Formula.exists(List.copyOf(witnesses), Formula.all(parts));
    return names.claim(whole(), Formula.either(List.of(shortest(), longer)), true);
  }

  /**
   * Returns the claim that an instance is as short as can be, beside what rules out a last cell.
   */
  Claim without(Formula obstacle) {
    return names.claim(
        Formula.all(List.of(whole(), obstacle)), Formula.all(List.of(shortest(), obstacle)), true);
  }

  private Formula whole() {
    return new Formula.Predicate(definition, root, types, values);
  }

  private Formula shortest() {
    List<Term.Variable> locals = new ArrayList<>();
    Formula body = at(root, values, base, locals).apply(Formula.all(base));
    return Formula.exists(locals, body);
  }

  /** The shorter instance ends as the base does, at the place where the whole one takes a step. */
  private void takeOff() {
    List<Term> shorter = new ArrayList<>(values);
    for (int index = 0; index < values.size(); index++) {
      if (index == counter) {
        shorter.set(index, Linear.minus(values.get(index), Term.of(1)));
      } else if (isEnd(index)) {
        shorter.set(index, witness());
      }
    }
    parts.add(new Formula.Predicate(definition, root, types, shorter));
    Term place = witness();
    List<Term> there = new ArrayList<>(values);
    List<Term> ending = new ArrayList<>(shorter);
    for (int index = 0; index < values.size(); index++) {
      if (!Parameters.isStatic(definition, index)) {
        there.set(index, witness());
        ending.set(index, there.get(index));
      }
    }
    Bindings stepping = at(place, there, Lists.append(step, inner.formula()), witnesses);
    List<Formula> end = uncounted(base, at(place, ending, base, witnesses));
    List<Formula> last = uncounted(step, stepping);
    List<Formula> next =
        uncounted(
            base,
            at(
                stepping.apply(inner.subject()),
                stepping.applyToTerms(inner.values()),
                base,
                witnesses));
    if (!Formula.all(base).isPure()) {
      // The cell at that place stays in the shorter instance, so both alternatives describe it.
      equateContents(end, last);
      end.removeIf(atom -> !atom.isPure());
      last.removeIf(atom -> !atom.isPure());
    }
    parts.addAll(Lists.concat(next, Lists.concat(last, end)));
    simplify();
  }

  /** Whether a parameter is passed on unchanged, and the base says what it is. */
  private boolean isEnd(int index) {
    return Parameters.isStatic(definition, index)
        && base.stream()
            .anyMatch(
                atom ->
                    (atom instanceof Formula.Equal
                            || atom instanceof Formula.Owns
                            || (atom instanceof Formula.Is is
                                && is.subject().equals(definition.subject())))
                        && FreeVariables.of(atom)
                            .values()
                            .contains(definition.valueParameters().get(index)));
  }

  private Term.Variable witness() {
    witnesses.add(names.variable());
    return witnesses.get(witnesses.size() - 1);
  }

  /** Returns the bindings of the parameters, and of the atoms' own variables to new ones. */
  private Bindings at(
      Term subject, List<Term> arguments, List<Formula> atoms, List<Term.Variable> made) {
    Bindings bindings = definition.at(subject, types, arguments);
    for (Term.Variable variable : FreeVariables.of(new Formula.All(atoms)).values()) {
      if (bindings.find(variable) == null) {
        made.add(names.variable());
        bindings.bind(variable, made.get(made.size() - 1));
      }
    }
    return bindings;
  }

  private List<Formula> uncounted(List<Formula> atoms, Bindings bindings) {
    Set<Term.Variable> counts =
        counter < 0
            ? Set.of()
            : FreeVariables.of(inner.values().get(counter))
                .add(definition.valueParameters().get(counter))
                .values();
    List<Formula> kept = new ArrayList<>();
    for (Formula atom : atoms) {
      if (!atom.isPure() || Collections.disjoint(counts, FreeVariables.of(atom).values())) {
        kept.add(bindings.apply(atom));
      }
    }
    return kept;
  }

  private void equateContents(List<Formula> first, List<Formula> second) {
    for (Formula one : first) {
      for (Formula other : second) {
        if (one instanceof Formula.Owns left
            && other instanceof Formula.Owns right
            && left.field() == right.field()
            && left.content() instanceof Type.Singleton known
            && right.content() instanceof Type.Singleton wanted) {
          parts.add(new Formula.Equal(known.value, wanted.value));
        }
      }
    }
  }

  /**
   * Removes each witness that an equation fixes, and what is said of one that nothing owned
   * mentions.
   */
  private void simplify() {
    for (int index = 0; index < parts.size(); index++) {
      if (parts.get(index) instanceof Formula.Equal equal
          && !equal.left().equals(equal.right())
          && !equal.left().isArithmetic()
          && !equal.right().isArithmetic()
          && (witnesses.contains(equal.left()) || witnesses.contains(equal.right()))) {
        boolean left = witnesses.contains(equal.left());
        Bindings fixed =
            new Bindings()
                .bind(
                    (Term.Variable) (left ? equal.left() : equal.right()),
                    left ? equal.right() : equal.left());
        parts.replaceAll(fixed::apply);
      }
    }
    FreeVariables owned = new FreeVariables();
    parts.stream()
        .filter(
            part -> !part.isPure() || (part instanceof Formula.Is is && is.type().mentionsTerms()))
        .forEach(owned::add);
    List<Term.Variable> idle = new ArrayList<>(witnesses);
    idle.removeAll(owned.values());
    witnesses.removeAll(idle);
    parts = new ArrayList<>(new LinkedHashSet<>(parts));
    parts.removeIf(
        part ->
            (part instanceof Formula.Equal equal && equal.left().equals(equal.right()))
                || !Collections.disjoint(idle, FreeVariables.of(part).values()));
  }
}
