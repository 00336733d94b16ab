package io.typehl.core.inference;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Fact;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what an invariant owns: all that the loop's variables lead to. The rest is framed. Each
 * thing is held in the strongest way that no turn has yet broken, and that holds on entry.
 */
final class Holdings {
  private static final int MOST_REACHED = 256;

  final List<Holding> chosen = new ArrayList<>();

  /** The cases of the entry, without what has been chosen. */
  List<Arrival> arrivals;

  private final Site site;
  private final Path before;
  private final Set<Term> seen = new HashSet<>();
  private final Deque<Reached> waiting = new ArrayDeque<>();

  /**
   * A value that the loop can get at.
   *
   * @param route how it is reached from a variable
   * @param name what the invariant calls it
   */
  private record Reached(List<Object> route, Term name, Term value) {}

  Holdings(Site site, Path before, List<Arrival> arrivals) {
    this.site = site;
    this.before = before;
    this.arrivals = arrivals;
    for (Term.Variable variable : site.loop.assigned()) {
      if (!arrivals.isEmpty() && !site.kind(variable).isInteger()) {
        shareFirst(variable);
        holdInstances(variable);
        holdRecord(variable);
      }
    }
    for (Map.Entry<Term.Variable, Formula.Predicate> fold : site.folded.entrySet()) {
      Term value = before.scope().apply(fold.getKey());
      if (!site.loop.assigned().contains(fold.getKey())
          && state().heap().stream()
              .anyMatch(chunk -> isRoot(chunk, value) && !isLike(chunk, fold.getValue()))) {
        holdInstance(fold.getKey(), fold.getValue());
      }
    }
    for (Term.Variable variable :
        before.state().heap().isEmpty() ? Set.<Term.Variable>of() : site.survey.variables) {
      if (before.scope().find(variable) instanceof Term value) {
        waiting.add(new Reached(List.of(variable), variable, value));
      }
    }
    while (!waiting.isEmpty() && !this.arrivals.isEmpty() && seen.size() < MOST_REACHED) {
      follow(waiting.remove());
    }
    if (site.nest.effort != Inference.Effort.QUICK && !this.arrivals.isEmpty()) {
      guess();
    }
  }

  private static boolean isLike(Chunk chunk, Formula.Predicate model) {
    return chunk instanceof Chunk.Instance instance
        && instance.formula().definition().equals(model.definition())
        && instance.formula().types().equals(model.types());
  }

  /** A variable that holds a record with integers in it may always hold one of that constructor. */
  private void holdRecord(Term.Variable variable) {
    Shape shape = state().shape(before.scope().apply(variable));
    if (shape == null
        || shape.constructor().isCell()
        || shape.fields().stream().noneMatch(state()::isInteger)) {
      return;
    }
    site.guessable = true;
    List<Object> key = List.of(variable, shape.constructor());
    List<Term.Variable> ghosts = new ArrayList<>();
    shape.fields().forEach(field -> ghosts.add(site.ghost("field", key, ghosts.size())));
    if (site.nest.effort != Inference.Effort.QUICK) {
      holdOnce(
          key,
          variable,
          new Formula.Is(
              variable,
              new Type.Construct(
                  shape.constructor(),
                  Lists.<Term.Variable, Type>map(ghosts, Type.Singleton::new))),
          ghosts);
    }
  }

  /** Adds what is only worth trying once a proof has failed. */
  private void guess() {
    for (Holding holding : site.isOutermost() ? List.copyOf(chosen) : List.<Holding>of()) {
      if (holding.parts().get(0) instanceof Formula.Predicate ahead
          && site.loop.assigned().contains(ahead.root())) {
        holdFirst(Segments.behind(site, ahead, before.scope().apply(ahead.root())));
      }
    }
    for (Formula guess :
        Lists.concat(
            Sentinels.of(site, before),
            site.isOutermost()
                ? Lists.concat(Balances.of(site, before), site.survey.bisections)
                : List.of())) {
      holdOnce(List.of(guess), Term.Constant.UNIT, guess, List.of());
    }
  }

  private void holdFirst(List<Holding> options) {
    for (Holding option : options) {
      if (site.stage(option.key()) == Holding.Stage.EXACT && hold(option)) {
        return;
      }
    }
  }

  private State state() {
    return arrivals.isEmpty() ? before.state() : arrivals.get(0).state();
  }

  /** At the greatest effort, a cell that a variable starts at is shared at a declared type. */
  private void shareFirst(Term.Variable variable) {
    Term value = before.scope().apply(variable);
    for (Type type :
        site.nest.effort == Inference.Effort.PHASES ? site.nest.outline.types : Set.<Type>of()) {
      if (!Stability.isStable(type)
          && state().heap().stream()
              .anyMatch(chunk -> chunk instanceof Chunk.Field && isRoot(chunk, value))) {
        Formula shared = new Formula.Is(variable, type);
        holdOnce(List.of(shared), variable, shared, List.of());
      }
    }
  }

  /** A variable that is assigned may keep a predicate that it has, or that a signature names. */
  private void holdInstances(Term.Variable variable) {
    Term value = before.scope().apply(variable);
    List<Phrase> models = new ArrayList<>();
    if (site.folded.containsKey(variable)) {
      models.add(site.folded.get(variable));
    }
    for (Chunk chunk : state().heap()) {
      if (chunk instanceof Chunk.Instance instance && isRoot(chunk, value)) {
        models.add(instance.formula());
      }
    }
    if (!models.isEmpty() && site.nest.effort != Inference.Effort.QUICK) {
      // A cursor may stop at the last cell. Only the instance shows that, so it is asked first.
      Formula present = new Formula.Is(variable, Types.CELL);
      holdOnce(List.of(present), Term.Constant.UNIT, present, List.of());
    }
    for (Fact fact : state().facts(value)) {
      models.add(fact.type());
    }
    models.addAll(site.nest.outline.predicates);
    models.addAll(site.nest.outline.types);
    Set<Object> tried = new HashSet<>();
    boolean owns = false;
    for (Phrase model : models) {
      if (model instanceof Formula.Predicate instance
          && !owns
          && tried.add(
              List.of(instance.definition(), before.scope().applyToTypes(instance.types())))) {
        owns = holdInstance(variable, instance);
      } else if (model instanceof Type.Named named
          && !named.values.isEmpty()
          && named.definition.isRecursive()
          && isInScope(named.definition, named.types)
          && tried.add(List.of(named.definition, before.scope().applyToTypes(named.types)))) {
        List<Object> key = List.of(variable, named.definition, named.types);
        List<Term.Variable> ghosts = site.ghosts(key, named.definition);
        holdOnce(
            key,
            variable,
            new Formula.Is(
                variable, new Type.Named(named.definition, named.types, List.copyOf(ghosts))),
            ghosts);
      }
    }
  }

  /** Holds a predicate of a variable, at any values of its parameters. */
  private boolean holdInstance(Term.Variable variable, Formula.Predicate model) {
    List<Object> key = List.of(variable, model.definition(), model.types());
    List<Term.Variable> ghosts = site.ghosts(key, model.definition());
    return isInScope(model.definition(), model.types())
        && holdOnce(
            key,
            variable,
            new Formula.Predicate(model.definition(), variable, model.types(), List.copyOf(ghosts)),
            ghosts);
  }

  private boolean isInScope(Definition definition, List<Type> types) {
    return site.nest.isOld(before.scope().apply(Type.Named.shapeOf(definition, types)));
  }

  private boolean holdOnce(
      List<Object> key, Term root, Formula formula, List<Term.Variable> ghosts) {
    return site.stage(key) == Holding.Stage.EXACT
        && hold(new Holding(key, Holding.Stage.EXACT, root, List.of(formula), ghosts));
  }

  private boolean isRoot(Chunk chunk, Term value) {
    Term root = chunk.root();
    return root != null && state().find(root).equals(state().find(value));
  }

  private void follow(Reached reached) {
    if (state().isInteger(reached.value) || !seen.add(state().find(reached.value))) {
      return;
    }
    List<Formula.Slice> slices = new ArrayList<>();
    for (Chunk chunk : state().heap()) {
      if (chunk instanceof Chunk.Slice slice && isRoot(chunk, reached.value)) {
        slices.add(slice.formula());
      } else if (isRoot(chunk, reached.value)) {
        holdChunk(reached, chunk);
      }
    }
    if (!slices.isEmpty()) {
      holdArray(reached, slices);
    }
    Shape shape = state().shape(reached.value);
    for (int field = 0; shape != null && field < shape.fields().size(); field++) {
      reach(Lists.append(reached.route, field), shape.fields().get(field));
    }
    int position = 0;
    for (Term.Variable captured : FreeVariables.of(state().typeOf(reached.value)).values()) {
      reach(Lists.append(reached.route, --position), captured);
    }
  }

  private void reach(List<Object> route, Term value) {
    if (value instanceof Term.Variable && before.state().hasInScope(FreeVariables.of(value))) {
      waiting.add(new Reached(route, value, value));
    }
  }

  private void holdArray(Reached reached, List<Formula.Slice> slices) {
    List<Object> key = Lists.append(reached.route, Constructor.ARRAY);
    Slicing slicing = new Slicing(site, before, key, reached.name, slices);
    for (Holding.Stage stage = site.stage(key);
        stage != Holding.Stage.NONE;
        stage = site.stage(key)) {
      if (attempt(
          key,
          stage,
          stage == Holding.Stage.SHARED ? shared(key, reached.name) : slicing.at(stage))) {
        break;
      }
    }
    for (int index = 0; index < slices.size(); index++) {
      if (slices.get(index).content() instanceof Type.Singleton content) {
        reach(Lists.append(key, index), content.value);
      }
    }
  }

  private void holdChunk(Reached reached, Chunk chunk) {
    List<Object> key =
        Lists.append(
            reached.route,
            chunk instanceof Chunk.Field field
                ? field.field()
                : ((Chunk.Instance) chunk).formula().definition());
    for (Holding.Stage stage = site.stage(key);
        stage != Holding.Stage.NONE;
        stage = site.stage(key)) {
      Holding holding =
          switch (stage) {
            case EXACT ->
                new Holding(
                    key,
                    stage,
                    reached.name,
                    List.of(rooted(chunk.formula(), reached.name, List.of())),
                    List.of());
            case GENERAL -> general(key, reached.name, chunk);
            case SHARED -> shared(key, reached.name);
            case CELLS, DIVIDED, DIVIDED_AHEAD, DIVIDED_WHOLE, UNCHANGED, NONE -> null;
          };
      if (attempt(key, stage, holding) && holding != null) {
        List<Term> inside =
            chunk instanceof Chunk.Field field
                ? List.of(field.content())
                : chunk instanceof Chunk.Instance instance
                    ? instance.formula().values()
                    : List.of();
        for (int index = 0; index < inside.size(); index++) {
          Term value = inside.get(index);
          waiting.add(
              new Reached(
                  Lists.append(key, index),
                  holding.ghosts().isEmpty() ? value : holding.ghosts().get(index),
                  value));
        }
        return;
      }
    }
  }

  private @Nullable Holding general(List<Object> key, Term root, Chunk chunk) {
    List<Term.Variable> ghosts =
        chunk instanceof Chunk.Instance instance
            ? site.ghosts(key, instance.formula().definition())
            : chunk instanceof Chunk.Field field && field.field() != Formula.EVERY_FIELD
                ? List.of(site.ghost("content", key))
                : List.of();
    return ghosts.isEmpty()
        ? null
        : new Holding(
            key,
            Holding.Stage.GENERAL,
            root,
            List.of(rooted(chunk.formula(), root, List.copyOf(ghosts))),
            ghosts);
  }

  private @Nullable Holding shared(List<Object> key, Term root) {
    Type type = site.shared.get(key);
    return type == null
        ? null
        : new Holding(
            key, Holding.Stage.SHARED, root, List.of(new Formula.Is(root, type)), List.of());
  }

  /** Returns a chunk's formula under another name, and with other values if any are given. */
  private static Formula rooted(Formula chunk, Term root, List<Term> values) {
    if (chunk instanceof Formula.Owns owns) {
      return new Formula.Owns(
          root,
          owns.field(),
          values.isEmpty() ? owns.content() : new Type.Singleton(values.get(0)));
    }
    return chunk instanceof Formula.Predicate instance
        ? new Formula.Predicate(
            instance.definition(),
            root,
            instance.types(),
            values.isEmpty() ? instance.values() : values)
        : chunk;
  }

  private boolean attempt(List<Object> key, Holding.Stage stage, @Nullable Holding holding) {
    if (holding == null) {
      site.retreat(key, stage);
    }
    return holding != null && hold(holding);
  }

  /** Chooses a holding if it is there on entry, and else gives it up. */
  private boolean hold(Holding holding) {
    Formula whole = Formula.all(holding.parts());
    boolean closed = true;
    for (Term.Variable value : FreeVariables.of(whole).values()) {
      closed &= value.id() < before.state().nextIdentifier();
    }
    List<Arrival> rest =
        closed ? Arrival.meet(site.nest, arrivals, holding.parts(), holding.ghosts()) : null;
    if (rest == null) {
      site.retreat(holding.key(), holding.stage());
      site.changed |= !site.visits.isEmpty();
      return false;
    }
    chosen.add(holding);
    arrivals = rest;
    return true;
  }
}
