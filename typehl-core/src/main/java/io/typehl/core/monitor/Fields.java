package io.typehl.core.monitor;

import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.interpreter.Environment;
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

  /**
   * Requires that a term be built by a constructor, with its {@code mut} fields owned or shared.
   */
  boolean constructed(
      Object term,
      Constructor constructor,
      List<TypeExpression> types,
      Environment scope,
      boolean owning) {
    Object subject = Unknown.resolve(term);
    if (subject instanceof Unknown unknown) {
      Goal retry = () -> constructed(term, constructor, types, scope, owning);
      return (search.generates() || !Partial.isCell(constructor))
          ? search.push(retry) && search.guesses.builtBy(constructor, unknown)
          : search.awaitSubject(unknown, retry, search::doubt);
    }
    if (!Partial.isBuiltBy(subject, constructor)) {
      return false;
    }
    List<Goal> goals = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      TypeExpression type = types.get(i);
      Slot slot = new Slot(subject, i + 1);
      boolean mutable = constructor.fields().get(i).mutable();
      if (mutable && owning && !own(slot)) {
        return false;
      }
      if (type instanceof TypeExpression.Wildcard) {
        continue;
      }
      goals.add(
          mutable && !owning
              ? () -> share(slot, Meaning.of(type, scope))
              : new Membership(search, content(slot), type, scope));
    }
    return search.all(goals);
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

  boolean own(Slot slot) {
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
