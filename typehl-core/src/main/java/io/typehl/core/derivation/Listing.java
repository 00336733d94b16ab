package io.typehl.core.derivation;

import io.typehl.core.kernel.program.Trail;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Notation;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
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
import java.util.Set;

/**
 * Writes the states of one derivation. Each symbolic value keeps one name throughout: the first
 * that the program bound it to, or else a numbered one.
 */
final class Listing extends Notation {
  private static final int LONGEST_FACT = 2_000;

  private final IdentityHashMap<Term.Variable, String> names = new IdentityHashMap<>();

  /** The names by identifier, for the copies of a value in a certificate; "" where paths differ. */
  private final Map<String, String> copies = new HashMap<>();

  private final Map<String, Set<Integer>> bearers = new HashMap<>();
  private final IdentityHashMap<Object, String> texts = new IdentityHashMap<>();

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

  /** Returns the pure facts, oldest first, and then what is owned. */
  synchronized List<String> facts(State state) {
    List<String> facts = new ArrayList<>();
    List<Formula> log = state.log();
    for (int index = 0; index < log.size(); index++) {
      Formula fact = log.get(index);
      if (!isRestated(fact, index + 1 < log.size() ? log.get(index + 1) : Formulas.TRUE)) {
        facts.add(texts.computeIfAbsent(fact, key -> brief(fact)));
      }
    }
    for (Chunk chunk : state.heap()) {
      facts.add(texts.computeIfAbsent(chunk, key -> owned(state, chunk)));
    }
    return facts;
  }

  private String owned(State state, Chunk chunk) {
    if (chunk instanceof Chunk.Field field
        && field.field() == 0
        && state.shape(field.cell()) != null
        && Objects.equals(Constructor.REF, state.constructor(field.cell()))) {
      return show(field.cell()) + " |-> Ref(" + show(field.content()) + ")";
    }
    return brief(chunk.formula());
  }

  /** Whether a fact is the outline of a predicate's instance, or a weaker form of the next fact. */
  private static boolean isRestated(Formula fact, Formula next) {
    if (fact instanceof Formula.Is is && is.type() instanceof Type.Named named) {
      return named.shapeOnly;
    } else if (fact instanceof Formula.Is is && next instanceof Formula.Equal equal) {
      return is.subject().equals(equal.left())
          && (equal.right() instanceof Term.Literal || equal.right() instanceof Linear);
    }
    return fact instanceof Formula.Less weak
        && next instanceof Formula.Less strong
        && !weak.strict()
        && weak.right().equals(strong.right())
        && weak.left() instanceof Term.Numeral low
        && strong.left() instanceof Term.Numeral high
        && low.value().compareTo(high.value()) <= 0;
  }

  /**
   * Writes a formula; of disjunctions nested in a join's alternatives, only that they are there.
   */
  String brief(Formula formula) {
    List<String> alternatives = new ArrayList<>();
    for (Formula alternative : formula.disjuncts()) {
      List<String> parts = new ArrayList<>();
      for (Formula part :
          formula instanceof Formula.Either ? alternative.conjuncts() : List.of(alternative)) {
        parts.add(
            formula instanceof Formula.Either && part instanceof Formula.Either
                ? "(... || ...)"
                : show(part));
      }
      alternatives.add(parts.isEmpty() ? "true" : String.join(" && ", parts));
    }
    String text = alternatives.isEmpty() ? "false" : String.join(" || ", alternatives);
    return text.length() > LONGEST_FACT
        ? text.substring(0, text.lastIndexOf(' ', LONGEST_FACT) + 1) + "..."
        : text;
  }
}
