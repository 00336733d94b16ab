package io.typehl.core.inference;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ways in which an invariant may own the elements of one array. */
final class Slicing {
  private final Site site;
  private final Path before;
  private final State state;
  private final List<Object> key;
  private final Term array;
  private final List<Formula.Slice> slices = new ArrayList<>();

  /** The indices at which the loop writes. */
  private final Set<Term> stores = new LinkedHashSet<>();

  /**
   * The indices that follow a counter: those written, or at the greatest effort else those read, or
   * else those that a call is given beside the array.
   */
  private final List<Term> moving = new ArrayList<>();

  private final boolean scans;
  private final Term from;
  private final Term to;

  Slicing(Site site, Path before, List<Object> key, Term array, List<Formula.Slice> owned) {
    this.site = site;
    this.before = before;
    this.state = before.state();
    this.key = key;
    this.array = array;
    for (Formula.Slice slice : owned) {
      if (!isAtMost(slice.to(), slice.from())) {
        slices.add(slice);
      }
    }
    if (slices.isEmpty()) {
      slices.add(owned.get(0));
    }
    Term least = slices.get(0).from();
    Term most = slices.get(0).to();
    for (Formula.Slice slice : slices.subList(1, slices.size())) {
      least = isAtMost(slice.from(), least) ? slice.from() : least;
      most = isAtMost(most, slice.to()) ? slice.to() : most;
    }
    Term value = owned.get(0).array();
    this.from = isAtMost(least, Sums.ZERO) ? Sums.ZERO : least;
    this.to = isAtMost(Operation.LENGTH.of(value), most) ? Operation.LENGTH.of(array) : most;
    stores.addAll(indices(site.survey.stores, value));
    Walks walks = site.walks();
    scans =
        stores.isEmpty()
            && (walks == null ? site.nest.effort == Inference.Effort.PHASES : walks.onlyTest());
    List<Term> touched = new ArrayList<>(scans ? indices(site.survey.reads, value) : stores);
    touched.addAll(touched.isEmpty() ? indices(site.survey.passed, value) : List.of());
    for (Term index : touched) {
      if (!counters(index).isEmpty() && !moving.contains(index)) {
        moving.add(index);
      }
    }
  }

  private List<Term> indices(Map<Term.Variable, Set<Term>> uses, Term value) {
    List<Term> indices = new ArrayList<>();
    for (Map.Entry<Term.Variable, Set<Term>> use : uses.entrySet()) {
      if (state.find(before.scope().apply(use.getKey())).equals(state.find(value))) {
        indices.addAll(use.getValue());
      }
    }
    return indices;
  }

  private boolean isAtMost(Term left, Term right) {
    Formula goal = before.scope().apply(new Formula.Less(left, right, false));
    return state.hasInScope(FreeVariables.of(goal)) && state.holds(goal);
  }

  private boolean isSame(Term one, Term other) {
    return isAtMost(one, other) && isAtMost(other, one);
  }

  @Nullable Holding at(Holding.Stage stage) {
    return switch (stage) {
      case EXACT -> stores.isEmpty() && (moving.isEmpty() || !scans) ? exact(stage) : null;
      case CELLS -> cells();
      case DIVIDED, DIVIDED_AHEAD, DIVIDED_WHOLE -> divided(stage);
      case UNCHANGED -> scans && !moving.isEmpty() ? exact(stage) : null;
      case GENERAL ->
          varying(stage, List.of(new Formula.Slice(array, from, to, Types.ANY)), List.of());
      case SHARED, NONE -> null;
    };
  }

  private Holding exact(Holding.Stage stage) {
    List<Formula> parts = new ArrayList<>();
    for (Formula.Slice slice : slices) {
      parts.add(
          slices.size() == 1
              ? new Formula.Slice(array, from, to, slice.content(), slice.rule())
              : new Formula.Slice(array, slice.from(), slice.to(), slice.content(), slice.rule()));
    }
    return new Holding(key, stage, array, parts, List.of());
  }

  private @Nullable Holding cells() {
    List<Formula> parts = new ArrayList<>();
    List<Term.Variable> ghosts = new ArrayList<>();
    List<Term> indices = new ArrayList<>();
    for (Term index : stores) {
      if (!counters(index).isEmpty()
          || !state.hasInScope(FreeVariables.of(before.scope().apply(index)))) {
        return null;
      }
      int position = 0;
      while (position < indices.size() && isAtMost(indices.get(position), index)) {
        position++;
      }
      indices.add(position, index);
    }
    Term done = from;
    for (Term index : indices) {
      ghosts.add(site.ghost("element", key, index));
      keep(done, index, parts);
      done = Linear.plus(index, Term.of(1));
      parts.add(
          new Formula.Slice(array, index, done, new Type.Singleton(ghosts.get(ghosts.size() - 1))));
    }
    keep(done, to, parts);
    return indices.isEmpty() ? null : new Holding(key, Holding.Stage.CELLS, array, parts, ghosts);
  }

  /**
   * The elements that a counter has passed have one type, and those ahead of it are as they were.
   */
  private @Nullable Holding divided(Holding.Stage stage) {
    if (moving.isEmpty() || stores.size() > moving.size()) {
      return null;
    }
    boolean rises = rises(moving.get(0));
    if (stores.stream().anyMatch(index -> rises(index) != rises)) {
      return stage == Holding.Stage.DIVIDED ? narrowed(stage) : null;
    }
    Term border = border(rises, stage == Holding.Stage.DIVIDED_AHEAD);
    if (border == null) {
      return null;
    }
    Term first = onEntry(border);
    Term end = rises ? from : to;
    if (stage == Holding.Stage.DIVIDED_WHOLE && (stores.isEmpty() || isSame(first, end))) {
      return null;
    }
    Term start = stage == Holding.Stage.DIVIDED_WHOLE ? end : first;
    List<Formula> parts = new ArrayList<>();
    keep(rises ? from : start, rises ? start : to, parts);
    parts.add(
        rises
            ? asOnEntry(first, to).between(border, to)
            : asOnEntry(from, first).between(from, border));
    Formula.Exists kept =
        stores.isEmpty() ? (rises ? asOnEntry(start, to) : asOnEntry(from, start)).rule() : null;
    return varying(
        stage,
        List.of(
            new Formula.Slice(
                array, rises ? start : border, rises ? border : start, Types.ANY, kept)),
        parts);
  }

  /** Two counters come from the two ends, and the elements between them are as they were. */
  private @Nullable Holding narrowed(Holding.Stage stage) {
    Term low = borderFrom(from, true);
    Term high = borderFrom(to, false);
    return low == null || high == null
        ? null
        : varying(
            stage,
            List.of(
                new Formula.Slice(array, from, low, Types.ANY),
                new Formula.Slice(array, high, to, Types.ANY)),
            List.of(asOnEntry(from, to).between(low, high)));
  }

  private @Nullable Term borderFrom(Term end, boolean rises) {
    for (boolean ahead : List.of(false, true)) {
      Term border = border(rises, ahead);
      if (border != null && isSame(border, end)) {
        return border;
      }
    }
    return null;
  }

  private boolean rises(Term index) {
    Term.Variable counter = counters(index).get(0);
    return site.survey.falling.contains(counter)
        == (Sums.parts(index).getOrDefault(counter, BigInteger.ONE).signum() < 0);
  }

  /**
   * Returns where the elements end that the indices of one direction have passed, or null if they
   * are not neighbours.
   *
   * @param ahead whether a turn steps before it writes
   */
  private @Nullable Term border(boolean rises, boolean ahead) {
    Term nearest = null;
    for (Term index :
        stores.isEmpty()
            ? moving.subList(0, 1)
            : Lists.filter(moving, each -> rises(each) == rises)) {
      if (!(Linear.minus(index, nearest == null ? index : nearest) instanceof Term.Numeral gap)) {
        return null;
      }
      nearest = nearest == null || (gap.value().signum() < 0) == rises ? index : nearest;
    }
    return nearest == null || !state.hasInScope(FreeVariables.of(before.scope().apply(nearest)))
        ? null
        : Linear.plus(nearest, Term.of(rises == ahead ? 1 : 0));
  }

  private Term onEntry(Term index) {
    List<Term.Variable> counters = counters(index);
    return new Bindings()
        .bind(
            counters, Lists.map(counters, counter -> state.resolve(before.scope().apply(counter))))
        .apply(index);
  }

  private Holding varying(Holding.Stage stage, List<Formula.Slice> passed, List<Formula> others) {
    return new Holding(
        key,
        stage,
        array,
        Lists.<Formula>concat(passed, others),
        List.of(),
        passed,
        site.ghost("element", key, stage));
  }

  private List<Term.Variable> counters(Term index) {
    return Lists.filter(FreeVariables.of(index).values(), site.loop.assigned()::contains);
  }

  private void keep(Term first, Term last, List<Formula> parts) {
    if (!isAtMost(last, first)) {
      parts.add(asOnEntry(first, last));
    }
  }

  /** Returns what is known on entry of the elements in a range. */
  private Formula.Slice asOnEntry(Term first, Term last) {
    List<Formula.Slice> within = new ArrayList<>();
    List<Type> types = new ArrayList<>();
    boolean ruled = false;
    for (Formula.Slice slice : slices) {
      if (slices.size() == 1 || !(isAtMost(slice.to(), first) || isAtMost(last, slice.from()))) {
        within.add(slice);
        types.add(slice.content());
        ruled |= slice.rule() != null;
      }
    }
    return new Formula.Slice(
        array,
        first,
        last,
        Types.union(types),
        !ruled ? null : within.size() == 1 ? within.get(0).rule() : piecewise(within));
  }

  /** Returns what the rules of all the slices say, and what each says besides within its bounds. */
  private static Formula.Exists piecewise(List<Formula.Slice> pieces) {
    Term.Variable index = new Term.Variable("k");
    Term.Variable value = new Term.Variable("v");
    Set<Formula> common = new LinkedHashSet<>(pieces.get(0).at(index, value).conjuncts());
    for (Formula.Slice piece : pieces) {
      common.retainAll(piece.at(index, value).conjuncts());
    }
    List<Formula> parts = new ArrayList<>(common);
    for (Formula.Slice piece : pieces) {
      List<Formula> own = new ArrayList<>(piece.at(index, value).conjuncts());
      own.removeAll(common);
      if (piece.content() instanceof Type.Singleton only) {
        own.add(new Formula.Equal(value, only.value));
      }
      for (Formula fact : own) {
        parts.add(
            Formula.either(
                List.of(
                    new Formula.Less(index, piece.from(), true),
                    new Formula.Less(piece.to(), index, false),
                    fact)));
      }
    }
    return new Formula.Exists(List.of(index, value), Formula.all(parts));
  }
}
