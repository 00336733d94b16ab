package io.typehl.core.report;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.immutables.value.Value;

/**
 * What holds at a point of a program, in the names that are in scope there. All of it is true of
 * every run that comes there, and some of what the checker knows may be left out.
 */
@Value.Enclosing
public sealed interface TypeState {
  /** Returns the type of each name, in the order in which they were bound. */
  Map<String, TypeExpression> types();

  /** Returns the groups of two or more names that stand for one value. */
  List<Set<String>> aliases();

  /** Returns what is owned. No two of these own the same field. */
  List<Assertion> owned();

  /** Returns the other facts, oldest first. */
  List<Assertion> facts();

  /** Returns the primed names by which it speaks of values that the program does not name. */
  List<String> witnesses();

  /** Tells whether it is proved that no run comes here. */
  default boolean isUnreachable() {
    return this instanceof Unreachable;
  }

  /** Returns the type of a name, if that is in scope. */
  default Optional<TypeExpression> typeOf(String name) {
    return Optional.ofNullable(types().get(name));
  }

  /** The state at a point that a run may come to. */
  @Value.Immutable
  abstract non-sealed class Reachable implements TypeState {
    Reachable() {}

    @Override
    public abstract Map<String, TypeExpression> types();

    @Override
    public abstract List<Set<String>> aliases();

    @Override
    public abstract List<Assertion> owned();

    @Override
    public abstract List<Assertion> facts();

    @Override
    public abstract List<String> witnesses();

    /** Makes a state. */
    public static Reachable of(
        Map<String, TypeExpression> types,
        List<Set<String>> aliases,
        List<Assertion> owned,
        List<Assertion> facts,
        List<String> witnesses) {
      List<Set<String>> groups = new ArrayList<>();
      for (Set<String> group : aliases) {
        groups.add(Collections.unmodifiableSet(new LinkedHashSet<>(group)));
      }
      return ImmutableTypeState.Reachable.of(types, groups, owned, facts, witnesses);
    }

    /** Returns all of it as the text of one assertion. */
    @Override
    public final String toString() {
      List<Assertion> parts = new ArrayList<>();
      types()
          .forEach(
              (name, type) ->
                  parts.add(Assertion.HasType.of(Name.lower(name, Span.NONE), type, Span.NONE)));
      for (Set<String> group : aliases()) {
        List<TermExpression> names = new ArrayList<>();
        group.forEach(
            name -> names.add(TermExpression.Variable.of(Name.lower(name, Span.NONE), Span.NONE)));
        parts.add(
            Assertion.Compare.of(
                names, Collections.nCopies(names.size() - 1, Assertion.Relation.EQUAL), Span.NONE));
      }
      parts.addAll(owned());
      parts.addAll(facts());
      return Nodes.exists(witnesses(), parts).toString();
    }
  }

  /** The state at a point that no run comes to. Its one fact is {@code false}. */
  enum Unreachable implements TypeState {
    INSTANCE;

    @Override
    public Map<String, TypeExpression> types() {
      return Map.of();
    }

    @Override
    public List<Set<String>> aliases() {
      return List.of();
    }

    @Override
    public List<Assertion> owned() {
      return List.of();
    }

    @Override
    public List<Assertion> facts() {
      return List.of(Assertion.Truth.of(false, Span.NONE));
    }

    @Override
    public List<String> witnesses() {
      return List.of();
    }

    @Override
    public String toString() {
      return "false";
    }
  }
}
