package io.typehl.core.monitor;

import io.typehl.core.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the solution of a generator into values, and enters their fields in the world. */
final class Builder {
  static final int SMALL = 3;

  private final Search search;
  private final ArrayDeque<Slot> unfilled = new ArrayDeque<>();

  private Builder(Search search) {
    this.search = search;
  }

  /** Returns a random small value of a type, or null if none was found. */
  static @Nullable Value valueOf(World world, Meaning type) {
    Search search = Search.generator(world, SMALL);
    Unknown value = search.fresh(0);
    List<Value> built = generate(search, Membership.of(search, value, type), List.of(value));
    return built == null ? null : built.get(0);
  }

  /**
   * Returns values of some terms under which a goal certainly holds, or null if none were found.
   */
  static @Nullable List<Value> generate(Search search, Goal goal, List<?> terms) {
    if (search.decide(goal) != Truth.TRUE) {
      return null;
    }
    try {
      return new Builder(search).build(terms);
    } catch (Unknown.Needed beyondThisSearch) {
      return null;
    }
  }

  private List<Value> build(List<?> terms) {
    // Every unknown is built, since the scope of a promise or of a shared type may mention it.
    for (Unknown unknown : search.unknowns) {
      value(unknown);
    }
    List<Value> values = new ArrayList<>();
    for (Object term : terms) {
      values.add(value(term));
    }
    unfilled.addAll(search.fields.lent.keySet());
    World world = search.world;
    while (!unfilled.isEmpty()) {
      Slot planned = unfilled.remove();
      Value.Data cell = (Value.Data) Unknown.resolve(planned.cell());
      Slot slot = new Slot(cell, planned.field());
      Value content = value(search.fields.content(planned));
      world.remember(cell, slot.field());
      cell.set(slot.field(), content);
      Right right = search.fields.taken.getOrDefault(planned, Right.Exclusive.FOREIGN);
      world.setRight(slot, right);
      if (right instanceof Right.Shared) {
        world.append(world.sharedInputs, slot);
      }
    }
    return values;
  }

  /** Builds the immutable part of a term. Its {@code mut} fields come later, as they may cycle. */
  private Value value(Object term) {
    Object resolved = Unknown.resolve(term);
    if (resolved instanceof Value value) {
      return value;
    }
    if (!(resolved instanceof Partial partial)) {
      throw Unknown.Needed.forever();
    }
    List<Value> fields = new ArrayList<>();
    for (int i = 0; i < partial.fields.size(); i++) {
      if (partial.isMutable(i + 1)) {
        unfilled.add(new Slot(partial, i + 1));
        fields.add(Value.Atom.UNIT);
      } else {
        fields.add(value(partial.fields.get(i)));
      }
    }
    Value.Data data = search.world.program.construct(partial.constructor, fields);
    if (partial.maker == search) {
      partial.built = data;
      if (data.isCell()) {
        search.world.append(search.world.cells, data);
      }
    }
    return data;
  }
}
