package io.typehl.core.kernel;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the patterns of one expression teach: the constructor, and facts about the values read,
 * never the type of a {@code mut} field (rule 4). No code runs between the arms' tests, and no
 * other side of a {@code par} may write what they read, so a field is read once for all of them.
 */
final class Patterns {
  /** A name and its value. */
  record Bound(Term.Variable name, Term value) {}

  /** A {@code mut} field that has been read. */
  record Reading(Term cell, int field, Term content) {}

  /** A state reached while patterns are tested, with what they have bound and read. */
  record Path(State state, List<Bound> bound, List<Reading> readings) {
    static List<Path> from(State state) {
      return List.of(new Path(state, List.of(), List.of()));
    }

    Path in(State next) {
      return new Path(next, bound, readings);
    }
  }

  private final Session session;
  private final Code site;

  Patterns(Session session, Code site) {
    this.session = session;
    this.site = site;
  }

  /**
   * Returns the paths on which the pattern matches the value if {@code fits}, and else the rest.
   */
  List<Path> test(List<Path> paths, Matcher pattern, Term value, boolean fits) {
    if (paths.isEmpty()) {
      return paths;
    }
    Type type = pattern instanceof Matcher.Test || !fits ? typeOf(pattern) : null;
    if (type != null) {
      return narrow(paths, value, fits ? type : Types.complement(type));
    } else if (pattern instanceof Matcher.Not not) {
      return test(paths, not.negated(), value, !fits);
    } else if (pattern instanceof Matcher.Both both) {
      List<Path> rest = test(test(paths, both.left(), value, true), both.right(), value, fits);
      return fits ? rest : Lists.concat(test(paths, both.left(), value, false), rest);
    } else if (pattern instanceof Matcher.Either either) {
      List<Path> rest = test(test(paths, either.left(), value, false), either.right(), value, fits);
      return fits ? Lists.concat(test(paths, either.left(), value, true), rest) : rest;
    }
    List<Path> results = new ArrayList<>(1);
    for (Path path : paths) {
      if (pattern instanceof Matcher.Fields fields) {
        results.addAll(testFields(path, fields, value, fits));
      } else {
        results.add(
            new Path(
                path.state(),
                Lists.append(path.bound(), new Bound(((Matcher.Bind) pattern).variable(), value)),
                path.readings()));
      }
    }
    return results;
  }

  private List<Path> testFields(Path start, Matcher.Fields pattern, Term value, boolean fits) {
    Constructor constructor = pattern.constructor();
    List<Path> failing =
        fits
            ? List.of()
            : narrow(List.of(start), value, Types.complement(Types.builtBy(constructor)));
    Change change = start.state().change();
    List<Term> fields = change.destructure(value, constructor);
    List<Path> fitting = change.state().isAbsurd() ? List.of() : List.of(start.in(change.state()));
    for (int field = 0; field < fields.size(); field++) {
      Matcher inner = pattern.fields().get(field);
      if (isBlank(inner)) {
        continue;
      }
      List<Path> next = List.of();
      for (Path before : fitting) {
        for (Path path :
            constructor.isMutable(field) ? read(before, value, field) : List.of(before)) {
          Term content =
              constructor.isMutable(field)
                  ? path.readings().get(path.readings().size() - 1).content()
                  : fields.get(field);
          failing =
              fits ? failing : Lists.concat(failing, test(List.of(path), inner, content, false));
          next = Lists.concat(next, test(List.of(path), inner, content, true));
        }
      }
      fitting = next;
    }
    return fits ? fitting : failing;
  }

  /** Returns paths whose last reading is of this field. */
  private List<Path> read(Path path, Term cell, int field) {
    for (Reading reading : path.readings()) {
      if (reading.field() == field
          && path.state().find(reading.cell()).equals(path.state().find(cell))) {
        return List.of(
            new Path(path.state(), path.bound(), Lists.append(path.readings(), reading)));
      }
    }
    List<Path> paths = new ArrayList<>(1);
    for (Outcome read : new Memory(session).read(path.state(), cell, field, site)) {
      paths.add(
          new Path(
              read.state(),
              path.bound(),
              Lists.append(path.readings(), new Reading(cell, field, read.value()))));
    }
    return paths;
  }

  private static List<Path> narrow(List<Path> paths, Term value, Type type) {
    List<Path> results = new ArrayList<>(1);
    for (Path path : paths) {
      State state = path.state().change().assume(value, type).state();
      if (!state.isAbsurd()) {
        results.add(path.in(state));
      }
    }
    return results;
  }

  private static boolean isBlank(Matcher pattern) {
    return pattern instanceof Matcher.Test test && test.type().equals(Types.ANY);
  }

  /** Returns the values that the pattern matches, or null if it reads a {@code mut} field. */
  private static @Nullable Type typeOf(Matcher pattern) {
    if (pattern instanceof Matcher.Test test) {
      return test.type();
    } else if (pattern instanceof Matcher.Fields fields) {
      List<Type> types = new ArrayList<>(fields.fields().size());
      for (Matcher field : fields.fields()) {
        Type type =
            !fields.constructor().isMutable(types.size())
                ? typeOf(field)
                : isBlank(field) ? Types.UNSPECIFIED : null;
        if (type == null) {
          return null;
        }
        types.add(type);
      }
      return new Type.Construct(fields.constructor(), types);
    } else if (pattern instanceof Matcher.Not not) {
      Type negated = typeOf(not.negated());
      return negated == null ? null : Types.complement(negated);
    } else if (pattern instanceof Matcher.Both both) {
      Type left = typeOf(both.left());
      Type right = typeOf(both.right());
      return left == null || right == null ? null : Types.intersection(left, right);
    } else if (pattern instanceof Matcher.Either either) {
      Type left = typeOf(either.left());
      Type right = typeOf(either.right());
      return left == null || right == null ? null : Types.union(left, right);
    }
    return Types.ANY;
  }
}
