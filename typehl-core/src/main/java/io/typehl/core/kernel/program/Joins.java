package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Join;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rule by which paths go on as one, so that what follows is checked once. */
final class Joins {
  /** A path, and the values that are needed from it. */
  record Arrival(Path path, List<Term> values) {}

  /** More paths are joined by halves, lest each repeat all that was learnt before it left. */
  private static final int MOST_AT_ONCE = 64;

  private Joins() {}

  /** Returns a path that covers all of some. */
  static Path paths(Flow flow, Code site, Path base, List<Path> paths) {
    if (paths.size() == 1) {
      return paths.get(0).along(base.trail());
    }
    List<Arrival> arrivals = Lists.map(paths, path -> new Arrival(path, List.of()));
    return join(flow, site, base, arrivals, 0).path();
  }

  /**
   * Rule Join: each path entails what the oracle proposes, and that holds beside their disjunction.
   */
  static Arrival join(Flow flow, Code site, Path start, List<Arrival> arrivals, int width) {
    if (arrivals.size() < 2) {
      return arrivals.isEmpty()
          ? new Arrival(start.dead(), Collections.nCopies(width, Term.Constant.UNIT))
          : new Arrival(arrivals.get(0).path().along(start.trail()), arrivals.get(0).values());
    } else if (arrivals.size() > MOST_AT_ONCE) {
      int half = arrivals.size() / 2;
      Arrival first = join(flow, site, start, arrivals.subList(0, half), width);
      Arrival second = join(flow, site, start, arrivals.subList(half, arrivals.size()), width);
      return join(flow, site, start, List.of(first, second), width);
    }
    List<Path> paths = Lists.map(arrivals, Arrival::path);
    Path base = start.in(Join.fork(start.state(), Lists.map(paths, Path::state)));
    Meeting meeting = new Meeting(site, base, paths, new LinkedHashMap<>());
    List<Term> values = new ArrayList<>();
    for (int index = 0; index < width; index++) {
      values.add(name(meeting, "value", Lists.column(Lists.map(arrivals, Arrival::values), index)));
    }
    Map<Term.Variable, Term> assigned = new LinkedHashMap<>();
    for (Path path : meeting.paths()) {
      for (Term.Variable variable : path.assigned().from(base.assigned().size)) {
        if (base.scope().find(variable) != null && !assigned.containsKey(variable)) {
          List<Term> column = Lists.map(paths, each -> each.scope().apply(variable));
          assigned.put(variable, name(meeting, variable.name(), column));
        }
      }
    }
    Meeting.Agreement agreement = flow.rules.oracle().agree(meeting);
    List<Term.Variable> variables =
        Lists.concat(List.copyOf(meeting.differing().keySet()), agreement.witnesses());
    Admission.closed(base.state(), new Formula.Exists(variables, agreement.formula()));

    List<State> states = new ArrayList<>();
    List<List<Term>> rows = new ArrayList<>();
    for (int path = 0; path < arrivals.size(); path++) {
      List<Term> row = Lists.column(List.copyOf(meeting.differing().values()), path);
      Goals goals = meeting.goals(path, agreement);
      for (Goals met : flow.entail(paths.get(path), goals, Demand.Kind.JOIN, site, null)) {
        states.add(met.state());
        rows.add(Lists.concat(row, met.witnesses()));
      }
    }
    if (states.isEmpty()) {
      return new Arrival(base.dead(), Collections.nCopies(width, Term.Constant.UNIT));
    }
    Join join = new Join(base.state(), states);
    Bindings joined = new Bindings();
    for (int index = 0; index < variables.size(); index++) {
      Term.Variable variable = variables.get(index);
      joined.bind(variable, join.value(variable.name(), site, Lists.column(rows, index)));
    }
    Path after = base.in(join.state(joined.apply(agreement.formula())));
    for (Map.Entry<Term.Variable, Term> variable : assigned.entrySet()) {
      after = after.assign(variable.getKey(), joined.apply(variable.getValue()));
    }
    flow.rules.trace().joined(meeting, agreement, after);
    return new Arrival(after, joined.applyToTerms(values));
  }

  /** Returns the old value that the terms are on their paths, or else a new variable for them. */
  private static Term name(Meeting meeting, String name, List<Term> column) {
    Term first = meeting.paths().get(0).state().resolve(column.get(0));
    boolean same = meeting.base().state().hasInScope(FreeVariables.of(first));
    for (int index = 0; index < column.size(); index++) {
      State state = meeting.paths().get(index).state();
      same &= state.resolve(column.get(index)).equals(state.resolve(first));
    }
    if (same) {
      return first;
    }
    Term.Variable variable = new Term.Variable(name);
    meeting.differing().put(variable, column);
    return variable;
  }
}
