package io.typehl.core.kernel.program;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules for reading and writing a field. Both need their rights after all operands (rule 4).
 */
public final class Memory {
  private Memory() {}

  /** Whether a field is known to be immutable, owned, or shared at some type. */
  public static boolean isExposed(State state, Term subject, int field) {
    Constructor constructor = state.constructor(subject);
    return state.indexOfField(subject, field) >= 0
        || (constructor != null
            && constructor.hasField(field)
            && (!constructor.isMutable(field) || state.sharedType(subject, field) != null));
  }

  /** Rule Read. */
  static void read(Flow flow, Code.Read code, Path before) {
    Exit subject = flow.value(code.subject(), before);
    Path path = require(flow, code, subject.path(), subject.value(), code.needs());
    for (Exit read : contents(flow, code, path, subject.value(), code.field())) {
      flow.leave(read);
    }
  }

  /** A field that is not owned here, and may be {@code mut}, gives a new value at each read. */
  static List<Exit> contents(Flow flow, Code site, Path before, Term subject, int field) {
    List<Exit> reads = new ArrayList<>(1);
    for (Path path : expose(flow, site, before, subject, field, Demand.Kind.READ)) {
      State state = path.state();
      int index = state.indexOfField(subject, field);
      Constructor constructor = state.constructor(subject);

      if (index >= 0) {
        reads.add(Exit.normal(path, owned(flow, site, state, index).content(), site));
      } else if (constructor != null
          && constructor.hasField(field)
          && !constructor.isMutable(field)) {
        Change change = state.change();
        Term content = change.destructure(subject, constructor).get(field);
        reads.add(Exit.normal(path.in(change.state()), content, site));
      } else {
        reads.add(flow.readAny(path, subject, field, site));
      }
    }
    return reads;
  }

  /** Rule Write: an owned field takes any value, and a shared one only a value of its type. */
  static void write(Flow flow, Code.Write code, Path before) {
    Joins.Arrival operands = flow.values(List.of(code.subject(), code.value()), before);
    Term subject = operands.values().get(0);
    Term value = operands.values().get(1);
    Path start = require(flow, code, operands.path(), subject, code.needs());
    for (Path path : expose(flow, code, start, subject, code.field(), Demand.Kind.WRITE)) {
      State state = path.state();
      int index = state.indexOfField(subject, code.field());
      Type shared = index >= 0 ? null : state.sharedType(subject, code.field());
      if (index >= 0) {
        Chunk updated =
            new Chunk.Field(owned(flow, code, state, index).cell(), code.field(), value, 0);
        flow.give(path.owning(Lists.with(state.heap(), index, updated)), Term.Constant.UNIT, code);
      } else if (shared != null) {
        flow.writeShared(path, subject, value, shared, code);
      } else {
        flow.refute(path, Demand.Kind.RIGHT_TO_WRITE, code, subject);
      }
    }
  }

  private static Path require(
      Flow flow, Code site, Path path, Term subject, @Nullable Constructor needed) {
    return needed == null
        ? path
        : flow.require(path, subject, Types.builtBy(needed), Demand.Kind.OPERAND, site);
  }

  /** Returns cases of the path, in each of which the subject has the field. */
  private static List<Path> expose(
      Flow flow, Code site, Path path, Term subject, int field, Demand.Kind kind) {
    if (!path.isDead() && isExposed(path.state(), subject, field)) {
      return List.of(path);
    }
    return flow.cases(path, path.goal(new Formula.HasField(subject, field)), kind, site, subject);
  }

  private static Chunk.Field owned(Flow flow, Code site, State state, int index) {
    flow.rules.trace().used(state.heap().get(index), site);
    return (Chunk.Field) state.heap().get(index);
  }
}
