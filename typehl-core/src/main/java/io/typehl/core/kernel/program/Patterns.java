package io.typehl.core.kernel.program;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the patterns of one expression teach: the constructor, and facts about the values read,
 * never the type of a {@code mut} field (rule 4). No code runs between the arms' tests, and no
 * other side of a {@code par} may write what they read, so a field is read once for all of them.
 */
record Patterns(Flow flow, Code site) {
  /** A {@code mut} field that has been read. */
  record Reading(Term cell, int field, Term content) {}

  /** A path reached while patterns are tested, with what they have bound and read. */
  record Trial(Path path, Environment bound, List<Reading> readings) {
    static List<Trial> from(Path path) {
      return path.isDead() ? List.of() : List.of(new Trial(path, Environment.EMPTY, List.of()));
    }

    List<Trial> in(State next) {
      return next.isAbsurd() ? List.of() : List.of(new Trial(path.in(next), bound, readings));
    }

    Trial binding(Term.Variable name, Term value) {
      return new Trial(path, bound.with(name, value), readings);
    }

    Trial reading(Path after, Reading reading) {
      return new Trial(after, bound, Lists.append(readings, reading));
    }

    Term lastRead() {
      return readings.get(readings.size() - 1).content();
    }

    Joins.Arrival arrival(Code.Arm arm) {
      return new Joins.Arrival(path, bound.applyToTerms(arm.bound()));
    }
  }

  /**
   * Returns the trials in which the pattern matches the value if {@code fits}, and else the rest.
   */
  List<Trial> test(List<Trial> trials, Matcher pattern, Term value, boolean fits) {
    Type type = fits || trials.isEmpty() ? null : typeOf(pattern);
    List<Trial> results = new ArrayList<>(1);
    for (Trial trial : trials) {
      results.addAll(
          type != null
              ? narrow(trial, value, Types.complement(type))
              : test(trial, pattern, value, fits));
    }
    return results;
  }

  /** Returns the trials in which the value is in none of the types at some positions. */
  List<Trial> excluding(List<Trial> trials, Term value, List<Type> types, BitSet positions) {
    if (positions.isEmpty()) {
      return trials;
    }
    Type excluded = Types.union(positions.stream().mapToObj(types::get).toList());
    return test(trials, new Matcher.Test(excluded), value, false);
  }

  private List<Trial> test(Trial trial, Matcher pattern, Term value, boolean fits) {
    return switch (pattern.form()) {
      case TEST -> narrow(trial, value, ((Matcher.Test) pattern).type());
      case BIND -> List.of(trial.binding(((Matcher.Bind) pattern).variable(), value));
      case FIELDS -> testFields(trial, (Matcher.Fields) pattern, value, fits);
      case NOT -> test(List.of(trial), ((Matcher.Not) pattern).negated(), value, !fits);
      case BOTH, EITHER -> testTwo(trial, pattern, value, fits);
    };
  }

  /** Where the left pattern's answer is {@code decisive}, that is the answer of both. */
  private List<Trial> testTwo(Trial trial, Matcher pattern, Term value, boolean fits) {
    boolean decisive = pattern instanceof Matcher.Either;
    Matcher left = pattern.parts().get(0);
    List<Trial> undecided = test(List.of(trial), left, value, !decisive);
    List<Trial> rest = test(undecided, pattern.parts().get(1), value, fits);
    return fits == decisive
        ? Lists.concat(test(List.of(trial), left, value, decisive), rest)
        : rest;
  }

  private List<Trial> testFields(Trial start, Matcher.Fields pattern, Term value, boolean fits) {
    Constructor constructor = pattern.constructor();
    List<Trial> failing =
        new ArrayList<>(
            fits ? List.of() : narrow(start, value, Types.complement(Types.builtBy(constructor))));
    Change change = start.path().state().change();
    List<Term> fields = change.destructure(value, constructor);
    List<Trial> fitting = start.in(change.state());
    for (int field = 0; field < fields.size(); field++) {
      Matcher inner = pattern.fields().get(field);
      boolean reads = constructor.isMutable(field) && !isBlank(inner);
      List<Trial> next = new ArrayList<>(1);
      for (Trial before : fitting) {
        for (Trial trial : reads ? read(before, value, field) : List.of(before)) {
          Term content = reads ? trial.lastRead() : fields.get(field);
          failing.addAll(fits ? List.of() : test(List.of(trial), inner, content, false));
          next.addAll(test(trial, inner, content, true));
        }
      }
      fitting = next;
    }
    return fits ? fitting : failing;
  }

  /** Returns trials whose last reading is of this field. */
  private List<Trial> read(Trial trial, Term cell, int field) {
    State state = trial.path().state();
    for (Reading reading : trial.readings()) {
      if (reading.field() == field && state.find(reading.cell()).equals(state.find(cell))) {
        return List.of(trial.reading(trial.path(), reading));
      }
    }
    List<Trial> trials = new ArrayList<>(1);
    for (Exit read : Memory.contents(flow, site, trial.path(), cell, field)) {
      trials.add(trial.reading(read.path(), new Reading(cell, field, read.value())));
    }
    return trials;
  }

  private static List<Trial> narrow(Trial trial, Term value, Type type) {
    return trial.in(trial.path().state().change().assume(value, type).state());
  }

  private static boolean isBlank(Matcher pattern) {
    return pattern instanceof Matcher.Test test && test.type().equals(Types.ANY);
  }

  /** Returns the values that the pattern matches, or null if it reads a {@code mut} field. */
  static @Nullable Type typeOf(Matcher pattern) {
    List<Type> types = new ArrayList<>();
    for (Matcher part : pattern.parts()) {
      boolean mutable =
          pattern instanceof Matcher.Fields fields && fields.constructor().isMutable(types.size());
      Type type = !mutable ? typeOf(part) : isBlank(part) ? Types.UNSPECIFIED : null;
      if (type == null) {
        return null;
      }
      types.add(type);
    }
    return switch (pattern.form()) {
      case TEST -> ((Matcher.Test) pattern).type();
      case BIND -> Types.ANY;
      case FIELDS -> new Type.Construct(((Matcher.Fields) pattern).constructor(), types);
      case NOT -> Types.complement(types.get(0));
      case BOTH -> Types.intersection(types);
      case EITHER -> Types.union(types);
    };
  }
}
