package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Conjectures that a segment, followed by an instance of the goal's predicate at one of the
 * segment's arguments, is an instance of that predicate too.
 */
final class Compositions {
  private static final int MOST_GUESSES = 6;

  /** How one argument of the whole relates to that of the rest, and what that needs. */
  private record Link(Term whole, Term rest, Formula condition) {}

  /** What a claim says of the ends of the whole, which must often lie outside the segment. */
  private enum Ends {
    FREE,
    CONSTANT,
    OWNED
  }

  private final State state;
  private final Conjectures.Instance segment;
  private final Conjectures.Instance wanted;

  Compositions(Goals goals, Conjectures.Instance segment, Conjectures.Instance wanted) {
    this.state = goals.state();
    this.segment = segment;
    this.wanted = wanted;
  }

  /** Returns, for each argument where the rest could start, the claims to try in order. */
  List<List<Claim>> claims() {
    List<List<Claim>> claims = new ArrayList<>();
    for (int hole = 0; hole < segment.values().size(); hole++) {
      if (!state.isInteger(segment.values().get(hole))
          && Parameters.isStatic(segment.definition(), hole)
          && mayStartAt(segment.values().get(hole))) {
        Set<Claim> variants = new LinkedHashSet<>();
        for (Ends ends : Ends.values()) {
          addClaims(hole, ends, variants);
        }
        claims.add(new ArrayList<>(variants));
      }
    }
    return claims;
  }

  /** Whether something owned, other than the segment, mentions the value. */
  private boolean mayStartAt(Term value) {
    for (Chunk chunk : state.heap()) {
      Term root = chunk.root();
      if (root != null
          && state.find(root).equals(state.find(value))
          && !chunk.formula().equals(segment.formula())) {
        return true;
      }
    }
    return !segment.definition().equals(wanted.definition());
  }

  private void addClaims(int hole, Ends ends, Set<Claim> claims) {
    Generalization names = new Generalization(state);
    Term root = names.binder();
    List<Type> types = new ArrayList<>();
    for (int index = 0; index < Math.max(segment.types().size(), wanted.types().size()); index++) {
      types.add(names.typeBinder());
    }
    List<Term> known = new ArrayList<>();
    for (Term value : segment.values()) {
      known.add(
          ends != Ends.FREE && known.size() != hole && isEndMarker(value)
              ? Knowledge.constant(state, value)
              : names.binder());
    }
    List<List<Link>> guesses = List.of(List.of());
    List<Formula> witnesses = new ArrayList<>();
    for (int index = 0; index < wanted.values().size(); index++) {
      List<List<Link>> longer = new ArrayList<>();
      for (Link link : links(index, hole, ends, known, names, witnesses)) {
        guesses.forEach(guess -> longer.add(Lists.append(guess, link)));
      }
      guesses = longer;
    }
    if (ends == Ends.OWNED && witnesses.isEmpty()) {
      return;
    }
    for (List<Link> guess : guesses.subList(0, Math.min(guesses.size(), MOST_GUESSES))) {
      List<Type> wantedTypes = types.subList(0, wanted.types().size());
      List<Formula> left = new ArrayList<>();
      left.add(
          new Formula.Predicate(
              segment.definition(), root, types.subList(0, segment.types().size()), known));
      left.addAll(witnesses);
      left.add(
          new Formula.Predicate(
              wanted.definition(),
              known.get(hole),
              wantedTypes,
              guess.stream().map(Link::rest).toList()));
      guess.forEach(link -> left.add(link.condition()));
      Formula whole =
          new Formula.Predicate(
              wanted.definition(), root, wantedTypes, guess.stream().map(Link::whole).toList());
      claims.add(
          names.claim(
              Formula.all(left), Formula.all(Lists.concat(List.of(whole), witnesses)), true));
    }
  }

  private List<Link> links(
      int index,
      int hole,
      Ends ends,
      List<Term> known,
      Generalization names,
      List<Formula> witnesses) {
    Term value = wanted.values().get(index);
    List<Link> links = new ArrayList<>();
    if (Parameters.isStatic(wanted.definition(), index)) {
      for (int other = 0; other < known.size(); other++) {
        boolean samePlace = segment.definition().equals(wanted.definition()) && other == index;
        if (other != hole
            && (samePlace || !segment.definition().equals(wanted.definition()))
            && Parameters.isStatic(segment.definition(), other)
            && (Direct.isOpen(value)
                || state.holds(new Formula.Equal(value, segment.values().get(other))))) {
          links.add(new Link(known.get(other), known.get(other), Formulas.TRUE));
        }
      }
      Term end =
          ends != Ends.FREE && isEndMarker(value)
              ? Knowledge.constant(state, value)
              : names.binder();
      links.add(0, new Link(end, end, Formulas.TRUE));
      int field = Parameters.ownedField(segment.definition());
      if (ends == Ends.OWNED
          && end instanceof Term.Variable
          && field >= 0
          && (index == hole || !segment.definition().equals(wanted.definition()))
          && witnesses.isEmpty()) {
        witnesses.add(new Formula.Owns(end, field, new Type.Singleton(names.binder())));
      }
      return links;
    }
    for (int start = 0; start < known.size(); start++) {
      boolean alike = !segment.definition().equals(wanted.definition()) || start == index;
      boolean counts = Parameters.least(state, wanted.definition(), index) != null;
      if (alike
          && !Parameters.isStatic(segment.definition(), start)
          && counts == (Parameters.least(state, segment.definition(), start) != null)) {
        addMovingLinks(start, hole, known, names, links);
      }
    }
    return links;
  }

  /** A count adds up; any other argument that changes goes on from where the segment leaves it. */
  private void addMovingLinks(
      int start, int hole, List<Term> known, Generalization names, List<Link> links) {
    boolean integer = state.isInteger(segment.values().get(start));
    Term rest = integer ? names.binder() : known.get(start);
    if (Parameters.least(state, segment.definition(), start) != null) {
      links.add(
          new Link(Linear.plus(known.get(start), rest), rest, new Formula.Is(rest, Types.INT)));
      return;
    }
    for (int end = 0; end < known.size(); end++) {
      if (end != hole
          && Parameters.isStatic(segment.definition(), end)
          && (integer || !state.isInteger(segment.values().get(end)))) {
        if (integer) {
          Formula integers =
              Formula.all(
                  List.of(
                      new Formula.Is(rest, Types.INT), new Formula.Is(known.get(end), Types.INT)));
          links.add(
              new Link(
                  known.get(start),
                  rest,
                  Formula.all(List.of(integers, new Formula.Less(known.get(end), rest, false)))));
        }
        links.add(new Link(known.get(start), known.get(end), Formulas.TRUE));
      }
    }
  }

  private boolean isEndMarker(Term value) {
    return !Direct.isOpen(value) && Knowledge.isConstant(state, value) && !state.isInteger(value);
  }
}
