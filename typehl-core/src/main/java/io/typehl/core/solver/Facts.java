package io.typehl.core.solver;

import static com.google.common.base.Verify.verify;
import static com.google.common.base.Verify.verifyNotNull;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a stack of formulas says, as definitions, rows of the model and open choices. An equation
 * that mentions an unknown which is otherwise unused, or new and only bounded, becomes its
 * definition, and is put for it in all that follows.
 */
final class Facts {
  /** Longer equations are not made definitions, lest a running total grow at each step. */
  private static final int LONGEST_DEFINITION = 8;

  final Unknowns unknowns = new Unknowns();
  final Trail trail = new Trail();
  final Suspects suspects = new Suspects(trail);
  final Model model = new Model(trail, suspects);

  /** The nonlinear unknowns in use, each after those that it is computed from. */
  final List<Unknown> nonlinear = new ArrayList<>();

  final Rigor rigor;

  Facts(Rigor rigor) {
    this.rigor = rigor;
  }

  BigInteger valueOf(Unknown unknown) {
    if (isUnintroduced(unknown)) {
      return unknowns.compute(unknown, this::valueOf);
    }
    Band definition = unknown.definition;
    return definition == null
        ? unknown.value
        : verifyNotNull(definition.lower).sum().solvedFor(unknown).value();
  }

  /**
   * Adds a conjunction, and returns a contradiction if the rows now have one.
   *
   * @param relaxing whether to add the hull of each choice too
   */
  @Nullable Proof add(Conjunction conjunction, boolean relaxing, Budget budget) {
    List<Row> rows = conjunction.rows;
    for (int index = 0; index < rows.size(); index++) {
      Row row = expand(rows.get(index), budget);
      Unknown defined =
          index + 1 < rows.size()
                  && rows.get(index).sum().negated().equals(rows.get(index + 1).sum())
              ? define(row, expand(rows.get(index + 1), budget))
              : null;
      index += defined == null ? 0 : 1;
      Proof conflict = defined == null ? require(row, budget) : restateBounds(defined, budget);
      if (conflict != null) {
        return conflict;
      }
    }
    for (Choice choice : rigor == Rigor.IGNORE ? List.<Choice>of() : conjunction.choices) {
      expand(choice, budget);
      if (rigor == Rigor.SPLIT || choice.isPlain()) {
        suspects.open(choice, budget);
        approach(choice, budget);
      }
      Proof conflict = relaxing && !choice.isPlain() ? relax(choice, budget) : null;
      if (conflict != null) {
        return conflict;
      }
    }
    return null;
  }

  private @Nullable Proof require(Row row, Budget budget) {
    for (Unknown unknown : row.sum().unknowns()) {
      use(unknown, row.sum().size() > 1);
    }
    return model.require(row, budget);
  }

  /** Says of its definition what was known of an unknown before it had one. */
  private @Nullable Proof restateBounds(Unknown defined, Budget budget) {
    List<Row> bounds = new ArrayList<>(0);
    for (Band band : defined.bands) {
      band.addRowsTo(bounds);
    }
    bounds.replaceAll(bound -> expand(bound, budget));
    return model.requireAll(bounds, budget);
  }

  private @Nullable Proof relax(Choice choice, Budget budget) {
    List<Row> context = model.rowsAmong(choice.unknowns(), budget);
    return model.requireAll(Hull.of(choice, context, unknowns, budget), budget);
  }

  /** Moves the model towards a case of a choice, as running the program would, if that is cheap. */
  private void approach(Choice choice, Budget budget) {
    Case easiest = choice.holds(budget) ? null : Choice.easiest(choice.cases, budget);
    if (easiest != null) {
      for (Row row : easiest.body.rows) {
        if (!model.nudge(row, budget)) {
          return;
        }
      }
      for (Choice inner : easiest.body.choices) {
        approach(inner, budget);
      }
    }
  }

  private void expand(Choice choice, Budget budget) {
    for (Case each : choice.cases) {
      List<Row> rows = each.body.rows;
      for (int index = 0; index < rows.size(); index++) {
        rows.set(index, expand(rows.get(index), budget));
        rows.get(index).sum().unknowns().forEach(this::use);
      }
      for (Choice inner : each.body.choices) {
        expand(inner, budget);
      }
    }
  }

  /** Puts their definitions for the unknowns of a row, and introduces its quotients. */
  Row expand(Row row, Budget budget) {
    for (Unknown unknown : row.sum().unknowns()) {
      if (isUnintroduced(unknown)) {
        introduce(unknown, budget);
      }
    }
    Row expanded = row;
    for (Unknown unknown : row.sum().unknowns()) {
      if (unknown.definition != null) {
        budget.spend(expanded.sum().cost());
        expanded = unknown.definition.eliminate(unknown, expanded);
      }
    }
    return expanded.normal();
  }

  private static boolean isUnintroduced(Unknown unknown) {
    return !unknown.used && !unknown.operands.isEmpty();
  }

  /** Adds what defines a computed unknown, after doing so for those that it is computed from. */
  private void introduce(Unknown computed, Budget budget) {
    Deque<Unknown> waiting = new ArrayDeque<>(List.of(computed));
    while (!waiting.isEmpty()) {
      int height = waiting.size();
      for (Unknown operand : waiting.element().operands) {
        if (isUnintroduced(operand)) {
          waiting.push(operand);
        }
      }
      if (waiting.size() == height) {
        Unknown next = waiting.pop();
        if (!next.used) {
          if (next.isNonlinear()) {
            model.adopt(Map.of(next, valueOf(next)), budget);
            nonlinear.add(next);
            trail.add(() -> nonlinear.remove(nonlinear.size() - 1));
          }
          next.operands.forEach(this::use);
          use(next);
          Proof conflict = add(Conjunction.defining(next, unknowns, budget), false, budget);
          verify(conflict == null, "a definition contradicts facts that have a model");
        }
      }
    }
  }

  /** Makes two opposite rows a definition, if they are fit to be one, and returns its unknown. */
  private @Nullable Unknown define(Row row, Row reverse) {
    Sum sum = row.sum();
    if (sum.size() > LONGEST_DEFINITION || !sum.negated().equals(reverse.sum())) {
      return null;
    }
    for (int index = sum.size() - 1; index >= 0; index--) {
      Unknown defined = sum.unknown(index);
      boolean free = !defined.used || (!defined.tied && index > 0 && index == sum.size() - 1);
      if (Integers.isUnit(sum.coefficient(index)) && free) {
        Band equation = new Band(sum.form());
        equation.tighten(row);
        equation.tighten(reverse);
        defined.definition = equation;
        trail.add(() -> defined.definition = null);
        sum.unknowns().forEach(this::use);
        return defined;
      }
    }
    return null;
  }

  private void use(Unknown unknown) {
    use(unknown, true);
  }

  private void use(Unknown unknown, boolean tying) {
    boolean used = unknown.used;
    if (!used || (tying && !unknown.tied)) {
      unknown.used = true;
      unknown.tied = tying;
      trail.add(
          () -> {
            unknown.used = used;
            unknown.tied = false;
          });
    }
  }
}
