package io.typehl.core.inference;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.List;

/** Guesses which predicate holds the cells that a cursor has passed. */
final class Segments {
  private static final int MOST_GUESSES = 4;

  private Segments() {}

  /** Returns segments from where a cursor started to where it is, which are empty on entry. */
  static List<Holding> behind(Site site, Formula.Predicate ahead, Term start) {
    List<Holding> guesses = new ArrayList<>();
    for (Definition definition : site.nest.definitions.get()) {
      int end = definition.isOwning() && definition.isRecursive() ? end(definition) : -1;
      int types = definition.typeParameters().size();
      if (end >= 0 && types <= ahead.types().size() && guesses.size() < MOST_GUESSES) {
        List<Object> key = List.of(ahead.root(), definition, Segments.class);
        List<Term.Variable> ghosts = site.ghosts(key, definition);
        Formula segment =
            new Formula.Predicate(
                definition,
                start,
                ahead.types().subList(0, types),
                Lists.with(List.<Term>copyOf(ghosts), end, ahead.root()));
        guesses.add(
            new Holding(
                key, Holding.Stage.EXACT, start, List.of(segment), Lists.without(ghosts, end)));
      }
    }
    return guesses;
  }

  /** Returns the value parameter that the root equals in some case, or -1. */
  private static int end(Definition definition) {
    Formula body = definition.body();
    for (Formula alternative : body == null ? List.<Formula>of() : body.disjuncts()) {
      for (Formula part : alternative.conjuncts()) {
        if (part instanceof Formula.Equal && part.children().contains(definition.subject())) {
          for (int index = 0; index < definition.valueParameters().size(); index++) {
            if (part.children().contains(definition.valueParameters().get(index))) {
              return index;
            }
          }
        }
      }
    }
    return -1;
  }
}
