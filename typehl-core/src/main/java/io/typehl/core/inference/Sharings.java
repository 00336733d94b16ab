package io.typehl.core.inference;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.search.Stretches;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shares the cells that a turn has made and that no invariant owns. They would be lost at its end,
 * so sharing them can only help.
 */
final class Sharings {
  private static final long EFFORT = 20_000;
  private static final int LAYERS = 3;

  private Sharings() {}

  /** Returns the state in which a goal has been met by sharing, or null. */
  static @Nullable State meet(Nest nest, State state, Formula goal) {
    List<Goals> cases =
        state.heap().isEmpty() || Stability.isStable(goal)
            ? null
            : nest.rehearsal.meet(new Goals(state, Goals.Mode.FRAMING, goal), EFFORT);
    return cases == null || cases.size() != 1 ? null : cases.get(0).state().assume(goal);
  }

  /** Returns types at which a programmer would share a value that is owned, the narrowest first. */
  static List<Type> types(Site site, State state, Term value) {
    Constructor constructor = state.heap().isEmpty() ? null : state.constructor(value);
    List<Type> types = new ArrayList<>();
    if (Constructor.ARRAY.equals(constructor)
        && !Stretches.of(state, state.heap(), value).isEmpty()) {
      List<Type> contents = new ArrayList<>();
      for (Formula.Slice slice : Stretches.of(state, state.heap(), value)) {
        if (!state.holds(new Formula.Less(slice.to(), slice.from(), false))) {
          contents.add(unmarked(site, state, Summaries.general(state, slice.content())));
        }
      }
      Type array =
          Types.sharedAt(Constructor.ARRAY, 0, Summaries.union(state.subtyping(), contents));
      Term.Variable name = new Term.Variable("v");
      for (Term size : site.survey.sizes) {
        Formula sized = new Formula.Equal(Operation.LENGTH.of(name), size);
        types.add(new Type.Such(name, Formula.all(List.of(new Formula.Is(name, array), sized))));
      }
      types.add(array);
    } else if (constructor != null) {
      types.add(shared(state, value, LAYERS));
    }
    return Lists.filter(types, type -> !Stability.isStable(type));
  }

  /** Sharing is at an exact type for good, so it cannot wait for what a marker will stand for. */
  private static Type unmarked(Site site, State state, Type content) {
    List<Type> members = new ArrayList<>();
    for (Type member : content instanceof Type.Union union ? union.members : List.of(content)) {
      members.add(site.nest.markers.isWithin(member) ? Types.INT : member);
    }
    return Summaries.union(state.subtyping(), members);
  }

  /** Returns a type of a value in which each owned field is shared at the kind of its content. */
  private static Type shared(State state, Term value, int layers) {
    Shape shape = state.shape(value);
    if (shape == null || layers == 0 || !shape.constructor().hasField(0)) {
      return Summaries.general(state, new Type.Singleton(value));
    }
    List<Type> fields = new ArrayList<>();
    for (Term field : shape.fields()) {
      int owned = state.indexOfField(value, fields.size());
      fields.add(
          owned >= 0
              ? shared(state, ((Chunk.Field) state.heap().get(owned)).content(), layers - 1)
              : shape.constructor().isMutable(fields.size())
                  ? Types.UNSPECIFIED
                  : shared(state, field, layers - 1));
    }
    return new Type.Construct(shape.constructor(), fields);
  }
}
