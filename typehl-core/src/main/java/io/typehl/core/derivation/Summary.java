package io.typehl.core.derivation;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.explanation.SimpleTypes;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Notation;
import io.typehl.core.report.TypeState;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What holds in every one of some states at one point. */
final class Summary {
  private static final int MOST_UNIONS = 16;

  private Summary() {}

  /** Returns a type state that each of the snapshots entails. With none, it is unreachable. */
  static TypeState of(List<Snapshot> snapshots) {
    if (snapshots.isEmpty()) {
      return TypeState.Unreachable.INSTANCE;
    }
    Map<String, TypeExpression> types = new LinkedHashMap<>();
    Map<List<Term>, Set<String>> groups = new LinkedHashMap<>();
    for (String name : snapshots.get(0).scope.keySet()) {
      List<Term> values = new ArrayList<>();
      for (Snapshot snapshot : snapshots) {
        Term value = snapshot.scope.get(name);
        if (value != null) {
          values.add(snapshot.state.find(value));
        }
      }
      if (values.size() == snapshots.size()) {
        types.put(name, typeOf(snapshots, values));
        if (!values.stream().allMatch(Term::isGround)) {
          groups.computeIfAbsent(values, unused -> new LinkedHashSet<>()).add(name);
        }
      }
    }
    List<Set<String>> aliases = new ArrayList<>(groups.values());
    aliases.removeIf(group -> group.size() < 2);

    List<Statements> all = snapshots.stream().map(Statements::new).toList();
    Set<Assertion> facts = new LinkedHashSet<>(all.get(0).facts);
    all.forEach(each -> facts.retainAll(each.facts));
    Set<String> witnesses = new LinkedHashSet<>();
    snapshots.forEach(snapshot -> witnesses.addAll(snapshot.witnesses().values()));
    return TypeState.Reachable.of(
        types, aliases, owned(all), List.copyOf(facts), List.copyOf(witnesses));
  }

  /** Returns what all own alike, and then one disjunction of the rest. */
  private static List<Assertion> owned(List<Statements> all) {
    List<Assertion> common = new ArrayList<>(all.get(0).owned);
    all.forEach(each -> common.retainAll(each.owned));
    Set<Assertion> alternatives = new LinkedHashSet<>();
    for (Statements each : all) {
      List<Assertion> rest = new ArrayList<>(each.owned);
      rest.removeAll(common);
      if (rest.isEmpty()) {
        return common;
      }
      alternatives.add(Assertion.And.of(rest, Span.NONE));
    }
    return Lists.append(common, Assertion.Or.of(List.copyOf(alternatives), Span.NONE));
  }

  /** Returns a type that holds each value in the snapshot at its position. */
  static TypeExpression typeOf(List<Snapshot> snapshots, List<Term> values) {
    List<Type> closed = new ArrayList<>();
    Set<TypeExpression> members = new LinkedHashSet<>();
    for (int index = 0; index < values.size(); index++) {
      Type type = snapshots.get(index).typeOf(values.get(index));
      if (values.size() > 1 && type.isGround()) {
        closed.add(type);
      } else {
        members.add(snapshots.get(index).syntax(type));
      }
    }
    if (!closed.isEmpty() || members.isEmpty()) {
      Type union = closed.isEmpty() ? Types.NEVER : union(snapshots.get(0).state, closed);
      for (Type member : union instanceof Type.Union several ? several.members : List.of(union)) {
        members.add(Notation.PLAIN.syntax(member));
      }
    }
    return TypeExpression.Union.of(List.copyOf(members), Span.NONE);
  }

  private static Type union(State state, List<Type> types) {
    boolean many = new HashSet<>(types).size() > MOST_UNIONS;
    Type all = Types.union(many ? types.stream().map(Summaries::widen).toList() : types);
    List<Type> members = new ArrayList<>();
    for (Type member : all instanceof Type.Union union && !many ? union.members : List.of(all)) {
      Type wider = withoutExclusions(member);
      members.add(state.subtyping().isSubtype(wider, all) ? wider : member);
    }
    return new SimpleTypes(state).simplify(Types.union(members));
  }

  /** What one path has ruled out, another may have as its own. */
  private static Type withoutExclusions(Type type) {
    if (type instanceof Type.Intersection all) {
      return Types.intersection(all.members.stream().map(Summary::withoutExclusions).toList());
    }
    return type instanceof Type.Complement ? Types.ANY : type;
  }
}
