package io.typehl.core.monitor;

import io.typehl.core.interpreter.Environment;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The fields that a search has taken: each is owned once, or shared at one type. */
final class Fields {
  final Map<Slot, Right> taken = new LinkedHashMap<>();

  /** Fields of existing cells that a generator may fill anew, and what it puts in them. */
  final Map<Slot, Unknown> lent = new LinkedHashMap<>();

  private final Search search;

  Fields(Search search) {
    this.search = search;
  }

  /** Requires that a term be built by a constructor, with the fields that its type gives. */
  boolean constructed(Object term, Type.Construct type, Environment scope) {
    Constructor constructor = type.constructor;
    Object subject = Opaque.inspect(term);
    if (subject instanceof Unknown unknown) {
      Goal retry = () -> constructed(term, type, scope);
      return (search.generates() || !constructor.isCell())
          ? search.push(retry) && search.guesses.builtBy(constructor, unknown)
          : search.awaitSubject(unknown, retry, search::doubt);
    }
    if (!Partial.isBuiltBy(subject, constructor)) {
      return false;
    }
    List<Goal> goals = new ArrayList<>();
    for (int number = 1; number <= Partial.arity(subject); number++) {
      int i = constructor.equals(Constructor.ARRAY) ? 0 : number - 1;
      Type field = type.fields.get(i);
      Slot slot = new Slot(subject, number);
      if (type.shares(i)) {
        goals.add(() -> share(slot, Meaning.of(field, scope)));
      } else if (!constructor.isMutable(i)) {
        goals.add(new Membership(search, content(slot), field, scope));
      }
    }
    return search.all(goals);
  }

  /** Requires that one {@code mut} field of a term, or every one, be owned. */
  boolean owned(Object term, Formula.Owns owns, Environment scope) {
    Object cell = Opaque.inspect(term);
    if (cell instanceof Unknown unknown) {
      Goal retry = () -> owned(term, owns, scope);
      return search.awaitSubject(
          unknown,
          retry,
          () ->
              search.generates()
                  ? search.push(retry) && search.guesses.constructed(unknown)
                  : search.doubt());
    }
    List<Integer> numbers = Partial.mutableFields(cell);
    if (owns.field() != Formula.EVERY_FIELD) {
      if (Partial.isBuiltBy(cell, Constructor.ARRAY)) {
        return false;
      }
      numbers.retainAll(List.of(owns.field() + 1));
    }
    return !numbers.isEmpty() && own(cell, numbers, owns.content(), scope);
  }

  /** Requires that the elements of a slice be owned. Its bounds have been required before. */
  boolean owned(Formula.Slice slice, Environment scope) {
    Object array;
    int from;
    int to;
    try {
      array = Opaque.inspect(search.terms.known(slice.array(), scope, 0));
      if (array instanceof Unknown unknown) {
        throw new Unknown.Needed(unknown);
      }
      from = Comparison.integer(search, slice.from(), scope, 0).intValue();
      to = Comparison.integer(search, slice.to(), scope, 0).intValue();
    } catch (Unknown.Needed needed) {
      Unknown unknown = needed.unknown;
      search.postpone(
          Search.Wait.ARITHMETIC,
          List.of(unknown),
          () -> owned(slice, scope),
          () -> search.guesses.likeliest(unknown));
      return true;
    }
    // This goal may wake before those of its bounds.
    if (!Partial.isBuiltBy(array, Constructor.ARRAY)
        || from < 0
        || from > to
        || to > Partial.arity(array)) {
      return false;
    }
    return own(array, Partial.mutableFields(array).subList(from, to), slice.content(), scope);
  }

  private boolean own(Object cell, List<Integer> numbers, Type content, Environment scope) {
    for (int number : numbers) {
      Slot slot = new Slot(cell, number);
      if (!own(slot)) {
        return false;
      }
      search.push(new Membership(search, content(slot), content, scope));
    }
    return true;
  }

  /** Returns the fields that the present solution shares. */
  Map<Slot, Right> shared() {
    Map<Slot, Right> shared = new LinkedHashMap<>(taken);
    shared.values().removeIf(right -> !(right instanceof Right.Shared));
    return shared;
  }

  Object content(Slot slot) {
    Unknown replacement = lent.get(slot);
    return replacement != null ? replacement : Partial.field(slot.cell(), slot.field());
  }

  private boolean own(Slot slot) {
    if (search.mode == Search.Mode.NEGATED) {
      return search.doubt();
    }
    return !taken.containsKey(slot) && isAvailable(slot) && take(slot, Right.Exclusive.OWNED);
  }

  private boolean share(Slot slot, Meaning type) {
    Right right = taken.getOrDefault(slot, search.world.right(slot));
    if (right instanceof Right.Shared shared) {
      return Equivalence.require(search, shared.type(), type);
    }
    if (search.mode == Search.Mode.NEGATED) {
      return search.doubt();
    }
    // The field is taken before its content is tested, so a cycle of cells meets its own type.
    return !taken.containsKey(slot)
        && isAvailable(slot)
        && take(slot, new Right.Shared(type))
        && search.push(Membership.of(search, content(slot), type));
  }

  /** A generator cannot know who holds the fields of existing cells, so it takes only lent ones. */
  private boolean isAvailable(Slot slot) {
    return search.generates()
        ? slot.cell() instanceof Partial || lent.containsKey(slot)
        : search.world.right(slot) == Right.Exclusive.OWNED;
  }

  private boolean take(Slot slot, Right right) {
    taken.put(slot, right);
    search.onBacktrack(() -> taken.remove(slot));
    return true;
  }
}
