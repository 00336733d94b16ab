package io.typehl.core.derivation;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.kernel.program.Exit;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
import io.typehl.core.registry.Row;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Point;
import io.typehl.core.report.Rule;
import io.typehl.core.report.TypeState;
import io.typehl.core.state.State;
import io.typehl.core.text.Facts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A step of a derivation. It holds its states, and writes them out only when asked. */
final class Node implements Derivation, Facts.Source {
  final List<Node> premises = new ArrayList<>(0);
  final Setting setting;
  List<State> after = List.of();

  /** For an expression, the exit of each state after it. */
  List<Exit> exits = List.of();

  boolean stuck;
  @Nullable Supplier<Formula> goal;

  /** For a loop, what was added to its invariant, and for a closure, the type that it was given. */
  @Nullable Supplier<Assertion> inferred;

  /** For a step of a proof, its choices, and the steps of that proof from this one on. */
  @Nullable StepValues values;

  Supplier<List<Step>> following = List::of;
  Supplier<List<Row>> lookedUp = List::of;

  private final Rule rule;
  private final Supplier<String> detail;
  private final @Nullable Code code;
  private final @Nullable State before;
  private final Listing listing;
  private final Points points;

  Node(
      Rule rule,
      Supplier<String> detail,
      @Nullable Code code,
      @Nullable State before,
      Setting setting,
      Listing listing,
      Points points) {
    this.rule = rule;
    this.detail = detail;
    this.code = code;
    this.before = before;
    this.setting = setting;
    this.listing = listing;
    this.points = points;
  }

  List<State> statesOfPremises() {
    return premises.stream()
        .flatMap(premise -> Optional.ofNullable(premise.before).stream())
        .toList();
  }

  boolean isAbsurd() {
    return before != null && before.isAbsurd();
  }

  @Override
  public String rule() {
    return rule.text();
  }

  @Override
  public Rule kind() {
    return rule;
  }

  @Override
  public Optional<TypeState> stateBefore() {
    return Optional.ofNullable(before).map(state -> summary(setting.snapshot(state)));
  }

  @Override
  public List<TypeState> statesAfter() {
    List<TypeState> states = new ArrayList<>();
    for (State state : after) {
      states.add(
          summary(
              exits.isEmpty()
                  ? setting.snapshot(state)
                  : setting.snapshot(state, exits.get(states.size()).path())));
    }
    return List.copyOf(states);
  }

  private static TypeState summary(Snapshot snapshot) {
    return Summary.of(snapshot.state.isAbsurd() ? List.of() : List.of(snapshot));
  }

  /**
   * Returns the state before the step, with its witnesses named as {@link #stateBefore} names them.
   */
  private Snapshot named() {
    Snapshot snapshot = setting.snapshot(requireNonNull(before));
    summary(snapshot);
    return snapshot;
  }

  @Override
  public Optional<Assertion> goal() {
    return Optional.ofNullable(goal).map(wanted -> named().assertion(wanted.get()));
  }

  @Override
  public Optional<Specification.Case> chosenCase() {
    return Optional.ofNullable(values).flatMap(StepValues::chosenCase);
  }

  @Override
  public Map<String, TypeExpression> binders() {
    Map<String, Type> chosen = values == null ? Map.of() : values.binders(following.get());
    if (chosen.isEmpty()) {
      return Map.of();
    }
    Snapshot snapshot = named();
    Map<String, TypeExpression> binders = new LinkedHashMap<>();
    chosen.forEach((name, type) -> binders.put(name, snapshot.type(type)));
    return Collections.unmodifiableMap(binders);
  }

  @Override
  public Optional<Row> row() {
    Optional<Row> named = Optional.ofNullable(values).flatMap(StepValues::row);
    if (named.isPresent()) {
      return named;
    }
    Row.Kind wanted =
        switch (rule) {
          case CASES, EXHAUSTIVE, MATCH -> Row.Kind.COVER;
          case ENTAILS, SPEC_ENS -> premises.isEmpty() ? Row.Kind.DISJOINT : Row.Kind.IMPLIES;
          case ABSURD, DISJOINT, UNREACHABLE -> Row.Kind.DISJOINT;
          default -> Row.Kind.IMPLIES;
        };
    List<Row> rows = lookedUp.get();
    return rows.stream()
        .filter(row -> row.kind() == wanted)
        .findFirst()
        .or(() -> rows.stream().findFirst());
  }

  @Override
  public List<Row> rows() {
    Set<Row> rows = new LinkedHashSet<>();
    row().ifPresent(rows::add);
    rows.addAll(lookedUp.get());
    return List.copyOf(rows);
  }

  @Override
  public Optional<Assertion> inferred() {
    return Optional.ofNullable(inferred).map(Supplier::get);
  }

  @Override
  public Optional<Point> stateAt(Expression expression) {
    return points.at(expression);
  }

  @Override
  public String detail() {
    return inferred()
        .map(
            fact ->
                code instanceof Code.Lambda
                        && fact instanceof Assertion.HasType typed
                        && typed.type() instanceof TypeExpression.Function function
                    ? "inferred signature " + function.signature()
                    : "inferred invariant " + fact)
        .orElseGet(detail);
  }

  @Override
  public Optional<Expression> expression() {
    return code == null ? Optional.empty() : Optional.of(code.source());
  }

  @Override
  public List<String> before() {
    return stateText().all();
  }

  @Override
  public List<List<String>> after() {
    return outcomes().stream().map(Stated::all).toList();
  }

  @Override
  public List<Assertion> factsBefore() {
    return stateText().assertions();
  }

  @Override
  public List<List<Assertion>> factsAfter() {
    return outcomes().stream().map(Stated::assertions).toList();
  }

  @Override
  public Stated stateText() {
    return new Stated(listing, before, null);
  }

  @Override
  public List<Facts> outcomeTexts() {
    return List.copyOf(outcomes());
  }

  private List<Stated> outcomes() {
    List<Stated> states = new ArrayList<>();
    for (State state : after) {
      states.add(
          new Stated(listing, state, exits.isEmpty() ? null : exits.get(states.size()).value()));
    }
    return states;
  }

  @Override
  public List<Derivation> premises() {
    return Collections.unmodifiableList(premises);
  }

  @Override
  public boolean isStuck() {
    return stuck;
  }

  @Override
  public String toString() {
    return rule() + " " + detail();
  }
}
