package io.typehl.core.derivation;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Notation;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import io.typehl.core.text.Spellings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Writes the states of one derivation. Each symbolic value keeps one name throughout: the first
 * that the program bound it to, or else a numbered one.
 */
final class Listing extends Notation {
  private static final int LONGEST_FACT = 2_000;

  /** A fact, and its text, which is cut off if it is long. */
  record Line(Assertion assertion, String text) {
    static Line of(Assertion assertion) {
      String text = Spellings.unquote(assertion.toString());
      return new Line(
          assertion,
          text.length() > LONGEST_FACT
              ? text.substring(0, text.lastIndexOf(' ', LONGEST_FACT) + 1) + "..."
              : text);
    }
  }

  private final IdentityHashMap<Term.Variable, String> names = new IdentityHashMap<>();

  /** The names by identifier, for the copies of a value in a certificate; "" where paths differ. */
  private final Map<String, String> copies = new HashMap<>();

  private final Map<String, Set<Integer>> bearers = new HashMap<>();
  private final IdentityHashMap<Object, Line> lines = new IdentityHashMap<>();

  /** The values that the replay made itself, as against copies of them. */
  private final Set<Term.Variable> made = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Set<Trail> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Takes the names that a trail has bound. */
  void learn(Trail last) {
    Deque<Trail> unseen = new ArrayDeque<>();
    for (Trail trail = last; trail != null && seen.add(trail); trail = trail.earlier()) {
      unseen.push(trail);
    }
    for (Trail trail : unseen) {
      if (trail instanceof Trail.Named named && named.value() instanceof Term.Variable value) {
        give(value, named.name().name());
      }
    }
  }

  /** Notes a value that an expression gave, so that it takes no name from another path's value. */
  void gave(Term value) {
    if (value instanceof Term.Variable variable) {
      made.add(variable);
    }
  }

  /** Takes the name that a binder's value was made with. */
  void learn(Term value) {
    if (value instanceof Term.Variable variable && variable.id() >= 0) {
      give(variable, variable.name());
    }
  }

  private void give(Term.Variable value, String name) {
    if (!names.containsKey(value)) {
      Set<Integer> identifiers = bearers.computeIfAbsent(name, key -> new LinkedHashSet<>());
      identifiers.add(value.id());
      String unique = identifiers.iterator().next() == value.id() ? name : name + "_" + value.id();
      names.put(value, unique);
      copies.merge(numbered(value), unique, (old, other) -> old.equals(other) ? old : "");
    }
  }

  @Override
  protected String name(Term.Variable variable) {
    if (variable.id() < 0 || variable.isPlaceholder()) {
      return variable.isPlaceholder() ? "?" + variable.name() : variable.name();
    }
    String name = names.get(variable);
    if (name != null) {
      return name;
    }
    String numbered = numbered(variable);
    String copied = copies.getOrDefault(numbered, "");
    return copied.isEmpty() || made.contains(variable) ? numbered : copied;
  }

  private static String numbered(Term.Variable variable) {
    return variable.name() + "_" + variable.id();
  }

  synchronized Line line(Formula fact) {
    return lines.computeIfAbsent(fact, key -> Line.of(brief(fact)));
  }

  synchronized Line line(State state, Chunk chunk) {
    return lines.computeIfAbsent(chunk, key -> Line.of(owned(state, chunk)));
  }

  Line result(Term value) {
    TermExpression result = TermExpression.Variable.of(Name.lower("result", Span.NONE), Span.NONE);
    return Line.of(
        Assertion.Compare.of(
            List.of(result, syntax(value)), List.of(Assertion.Relation.EQUAL), Span.NONE));
  }

  private Assertion owned(State state, Chunk chunk) {
    if (chunk instanceof Chunk.Field field
        && field.field() == 0
        && state.shape(field.cell()) != null
        && Objects.equals(Constructor.REF, state.constructor(field.cell()))) {
      TypeExpression content = syntax(new Type.Singleton(field.content()));
      return Assertion.Owns.of(
          false,
          Name.lower(name(field.cell()), Span.NONE),
          Optional.empty(),
          TypeExpression.Named.of(
              Name.upper(Constructor.REF.name(), Span.NONE), List.of(content), Span.NONE),
          Span.NONE);
    }
    return brief(chunk.formula());
  }

  /** Leaves out the disjunctions that are nested in a join's alternatives. */
  private Assertion brief(Formula formula) {
    if (!(formula instanceof Formula.Either)) {
      return syntax(formula);
    }
    List<Formula> alternatives = new ArrayList<>();
    for (Formula alternative : formula.disjuncts()) {
      alternatives.add(
          Formula.all(
              alternative.conjuncts().stream()
                  .filter(part -> !(part instanceof Formula.Either))
                  .toList()));
    }
    return syntax(new Formula.Either(alternatives));
  }
}
