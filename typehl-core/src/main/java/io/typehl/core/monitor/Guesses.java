package io.typehl.core.monitor;

import com.google.common.collect.Iterables;
import io.typehl.core.interpreter.BasicType;
import io.typehl.core.logic.Constructor;
import io.typehl.core.value.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tries values for an unknown that no goal determines. */
final class Guesses {
  private static final int USUAL_LENGTHS = 5;
  private static final int MAX_LENGTH = 32;
  private static final BigInteger MAX_RANGE = BigInteger.valueOf(64);

  private final Search search;

  /** The cells that the search has made, which a later unknown may be an alias of. */
  private final List<Partial> cells = new ArrayList<>(0);

  Guesses(Search search) {
    this.search = search;
  }

  /** Tries the integers at which the waiting comparisons change, and some usual ones. */
  boolean integer(Unknown unknown) {
    Set<Value> values = new LinkedHashSet<>();
    boolean complete = true;
    for (Search.Postponed goal : unknown.waiting) {
      if (!goal.woken && goal.testPoints == null) {
        complete = false;
      } else if (!goal.woken && goal.testPoints != null) {
        for (BigInteger point : goal.testPoints) {
          values.add(Value.of(point));
        }
      }
    }
    List<Value> range = complete || search.generates() ? null : range(unknown);
    if (range != null) {
      return among(bindings(unknown, range), true);
    }
    if (!complete || search.generates() || values.isEmpty()) {
      values.addAll(constants(BasicType.INT));
    }
    return among(bindings(unknown, List.copyOf(values)), complete);
  }

  /** Returns all the integers within the bounds that wait for an unknown, if they are few. */
  private static @Nullable List<Value> range(Unknown unknown) {
    BigInteger least = null;
    BigInteger most = null;
    for (Search.Postponed goal : unknown.waiting) {
      if (!goal.woken && goal.atLeast != null) {
        least = least == null ? goal.atLeast : least.max(goal.atLeast);
      }
      if (!goal.woken && goal.atMost != null) {
        most = most == null ? goal.atMost : most.min(goal.atMost);
      }
    }
    if (least == null || most == null || most.subtract(least).compareTo(MAX_RANGE) > 0) {
      return null;
    }
    List<Value> values = new ArrayList<>();
    for (BigInteger next = least; next.compareTo(most) <= 0; next = next.add(BigInteger.ONE)) {
      values.add(Value.of(next));
    }
    return values;
  }

  /** Tries integers if some waiting goal needs one, and else anything. */
  boolean likeliest(Unknown unknown) {
    for (Search.Postponed goal : unknown.waiting) {
      if (!goal.woken && goal.testPoints != null) {
        return integer(unknown);
      }
    }
    return anything(unknown);
  }

  /** Tries values of a basic type. */
  boolean of(BasicType type, Unknown unknown) {
    if (type == BasicType.INT) {
      return integer(unknown);
    }
    List<Goal> options = new ArrayList<>();
    List<Value> atoms = new ArrayList<>();
    for (Value atom : Value.Atom.values()) {
      if (type.contains(atom)) {
        atoms.add(atom);
      }
    }
    boolean wide = type == BasicType.ANY;
    if (!atoms.isEmpty()) {
      options.add(() -> among(bindings(unknown, atoms), true));
    }
    if (wide) {
      options.add(() -> integer(unknown));
    }
    if (wide || type == BasicType.STR) {
      options.add(() -> among(bindings(unknown, constants(BasicType.STR)), false));
    }
    if (wide || type == BasicType.CELL) {
      options.add(() -> constructed(unknown));
    }
    if (search.generates() && (wide || type == BasicType.FUN)) {
      options.add(
          () ->
              search.bind(
                  unknown, new StandIn(search.world, search, search.world.random.nextInt(3))));
    }
    if (search.generates() && wide) {
      options.add(() -> equalToAnother(unknown));
    }
    return among(options, !wide && !atoms.isEmpty());
  }

  boolean anything(Unknown unknown) {
    return of(BasicType.ANY, unknown);
  }

  private boolean equalToAnother(Unknown unknown) {
    Object other = Unknown.resolve(search.world.pick(search.unknowns));
    return !(other instanceof Unknown) && search.terms.unify(unknown, other);
  }

  /** Tries each constructor. */
  boolean constructed(Unknown unknown) {
    World world = search.world;
    boolean narrow =
        search.generates() && !world.hints.favoured().isEmpty() && world.random.nextInt(3) > 0;
    List<Goal> options = new ArrayList<>();
    for (Constructor constructor : narrow ? world.hints.favoured() : world.program.constructors()) {
      if (search.generates() || !constructor.isCell()) {
        options.add(() -> builtBy(constructor, unknown));
      }
    }
    return among(options, false);
  }

  /** Makes an unknown a new application of a constructor, or a cell that was made before. */
  boolean builtBy(Constructor constructor, Unknown unknown) {
    List<Goal> options = new ArrayList<>();
    for (Object cell : Iterables.concat(cells, search.world.cells)) {
      if (Partial.isBuiltBy(cell, constructor)) {
        options.add(() -> search.terms.unify(unknown, cell));
      }
    }
    return options.isEmpty()
        ? apply(constructor, unknown)
        : search.any(List.of(() -> apply(constructor, unknown), () -> search.any(options)));
  }

  private boolean apply(Constructor constructor, Unknown unknown) {
    search.requireOwn(unknown);
    if (!constructor.equals(Constructor.ARRAY)) {
      return apply(constructor, constructor.arity(), unknown);
    }
    List<Goal> usual = new ArrayList<>();
    List<Goal> longer = new ArrayList<>();
    for (int i = 0; i <= MAX_LENGTH; i++) {
      int length = i;
      if (i < USUAL_LENGTHS || search.world.hints.constants().contains(Value.of(i))) {
        (i < USUAL_LENGTHS ? usual : longer).add(() -> apply(constructor, length, unknown));
      }
    }
    usual.add(() -> among(longer, false));
    return search.any(usual);
  }

  private boolean apply(Constructor constructor, int arity, Unknown unknown) {
    if (arity > 0 && unknown.depth >= search.size) {
      return search.abandon();
    }
    List<Object> fields = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      fields.add(search.fresh(unknown.depth + 1));
    }
    Partial partial = new Partial(search, constructor, fields);
    if (constructor.isCell()) {
      search.append(cells, partial);
    }
    return search.bind(unknown, partial);
  }

  private List<Value> constants(BasicType type) {
    List<Value> values = new ArrayList<>(search.world.hints.constants());
    values.removeIf(value -> !type.contains(value));
    return values;
  }

  List<Goal> bindings(Unknown unknown, List<Value> values) {
    List<Goal> options = new ArrayList<>();
    for (Value value : values) {
      options.add(() -> search.bind(unknown, value));
    }
    return options;
  }

  private boolean among(List<Goal> options, boolean complete) {
    if (!complete) {
      options.add(search::abandon);
    }
    return search.any(options);
  }
}
