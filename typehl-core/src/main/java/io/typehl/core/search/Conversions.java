package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Conjectures that an instance of one predicate is an instance of another. */
final class Conversions {
  private final Goals goals;
  private final State state;
  private final Conjectures.Instance source;
  private final Conjectures.Instance wanted;

  Conversions(Goals goals, Conjectures.Instance source, Conjectures.Instance wanted) {
    this.goals = goals;
    this.state = goals.state();
    this.source = source;
    this.wanted = wanted;
  }

  /** Returns the claims to try, strongest first. */
  List<Claim> claims() {
    Set<Claim> claims = new LinkedHashSet<>();
    Claim inPlace = inPlace(goals, source.definition(), wanted.definition());
    if (inPlace != null) {
      claims.add(inPlace);
    }
    for (boolean guess : List.of(true, false)) {
      for (boolean general : List.of(true, false)) {
        claims.add(claim(general, guess));
      }
    }
    List<Claim> all = new ArrayList<>();
    for (Claim claim : claims) {
      if (claim.right() instanceof Formula.Exists exists && !claim.left().equals(exists.body())) {
        List<Formula> parts = new ArrayList<>(List.of(exists.body()));
        exists.variables().forEach(some -> parts.add(new Formula.Less(Term.of(0), some, false)));
        Formula natural = new Formula.Exists(exists.variables(), Formula.all(parts));
        all.addAll(
            wanted.definition().isOwning()
                ? List.of()
                : List.of(new Claim(claim.binders(), claim.left(), natural, claim.exact())));
      }
    }
    all.addAll(claims);
    return all;
  }

  /**
   * Returns the claim that the source gives the wanted type arguments wherever its bounds are as
   * tight as they are here. Unlike the bounds themselves, that holds of its parts too.
   */
  List<Claim> within(Map<Integer, Boolean> upward) {
    if (upward.isEmpty() || wanted.formula().mentionsPlaceholder()) {
      return List.of();
    }
    Generalization names = new Generalization(state);
    Term subject = names.abstracted(source.subject());
    List<Term> known = new ArrayList<>();
    List<Formula> bounds = new ArrayList<>();
    for (Term value : source.values()) {
      Boolean up = upward.get(known.size());
      Term bound =
          up != null && Knowledge.isConstant(state, value)
              ? Knowledge.constant(state, value)
              : names.apply(value);
      Term moving = up == null ? bound : names.binder();
      known.add(moving);
      if (up != null) {
        bounds.addAll(
            List.of(
                new Formula.Is(moving, Types.INT),
                new Formula.Is(bound, Types.INT),
                new Formula.Less(up ? moving : bound, up ? bound : moving, false)));
      }
    }
    Formula left =
        new Conjectures.Instance(
                source.definition(), subject, names.applyToTypes(source.types()), known)
            .formula();
    return List.of(
        names.claim(
            Formula.all(Lists.concat(List.of(left), bounds)),
            names.apply(wanted.formula()),
            wanted.definition().isOwning() && goals.mode() == Goals.Mode.EXACT));
  }

  /**
   * Returns the claim that one owning predicate gives another at the same arguments, if it takes
   * them.
   */
  static @Nullable Claim inPlace(Goals goals, Definition from, Definition to) {
    if (!from.isOwning()
        || !to.isOwning()
        || from.valueParameters().size() != to.valueParameters().size()
        || from.typeParameters().size() != to.typeParameters().size()) {
      return null;
    }
    Generalization names = new Generalization(goals.state());
    Term root = names.binder();
    List<Type> types = from.typeParameters().stream().map(type -> names.typeBinder()).toList();
    List<Term> values = from.valueParameters().stream().<Term>map(value -> names.binder()).toList();
    return names.claim(
        new Formula.Predicate(from, root, types, values),
        new Formula.Predicate(to, root, types, values),
        goals.mode() == Goals.Mode.EXACT);
  }

  /**
   * If {@code general}, types and constants become binders. If {@code guess}, an argument that is
   * not yet chosen is taken to be an unused one of the source.
   */
  private Claim claim(boolean general, boolean guess) {
    Generalization names = new Generalization(state);
    Term subject = names.abstracted(source.subject());
    List<Type> knownTypes = new ArrayList<>();
    for (Type type : source.types()) {
      knownTypes.add(general ? names.abstracted(type, false, Types.ANY) : names.apply(type));
    }
    List<Term> known = new ArrayList<>();
    for (Term value : source.values()) {
      known.add(
          Knowledge.isConstant(state, value) && !general
              ? Knowledge.constant(state, value)
              : names.binder());
    }
    List<Type> types = new ArrayList<>();
    for (Type type : wanted.types()) {
      boolean borrowed =
          (general || type.mentionsPlaceholder()) && types.size() < knownTypes.size();
      types.add(
          borrowed
              ? knownTypes.get(types.size())
              : type.mentionsPlaceholder() ? Types.ANY : names.apply(type));
    }
    List<Term> values = new ArrayList<>();
    for (Term value : wanted.values()) {
      int counter = Parameters.counter(state, source.definition());
      boolean counts =
          guess
              && Direct.isOpen(value)
              && counter >= 0
              && values.size() == Parameters.counter(state, wanted.definition());
      values.add(counts ? known.get(counter) : counterpart(value, known, values, subject));
    }
    List<Term.Variable> unknown = new ArrayList<>();
    for (int index = 0; index < values.size(); index++) {
      if (values.get(index).equals(Term.Constant.UNDEF)) {
        List<Term> unused = new ArrayList<>(known);
        unused.removeAll(values);
        Term.Variable some = names.variable();
        unknown.add(some);
        values.set(index, guess && !unused.isEmpty() ? unused.get(unused.size() - 1) : some);
      }
    }
    unknown.retainAll(values);
    Formula left =
        new Conjectures.Instance(source.definition(), subject, knownTypes, known).formula();
    Formula right = new Conjectures.Instance(wanted.definition(), subject, types, values).formula();
    return names.claim(
        left,
        Formula.exists(unknown, right),
        wanted.definition().isOwning() && goals.mode() == Goals.Mode.EXACT);
  }

  /** Returns the source's argument that equals a wanted one, or {@code undef} if there is none. */
  private Term counterpart(Term value, List<Term> known, List<Term> taken, Term subject) {
    if (Direct.isOpen(value)) {
      return Term.Constant.UNDEF;
    }
    for (boolean reuse : List.of(false, true)) {
      for (int index = 0; index < known.size(); index++) {
        if ((reuse || !taken.contains(known.get(index)))
            && state.holds(new Formula.Equal(value, source.values().get(index)))) {
          return known.get(index);
        }
      }
    }
    if (state.holds(new Formula.Equal(value, source.subject()))) {
      return subject;
    }
    return Knowledge.isConstant(state, value) && !state.isInteger(value)
        ? Knowledge.constant(state, value)
        : Term.Constant.UNDEF;
  }
}
