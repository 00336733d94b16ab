package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Script;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.List;

/** The rules for the elements of an array. They need their rights after all operands (rule 4). */
final class Elements {
  private Elements() {}

  /** Rule Index: an element that is not owned gives a new value at each read. */
  static void index(Flow flow, Code.Index code, Path before) {
    Joins.Arrival operands = flow.values(List.of(code.array(), code.index()), before);
    Term array = operands.values().get(0);
    Path path = inBounds(flow, code, operands);
    boolean mayOwn = !path.state().heap().isEmpty() && path.state().sharedType(array, 0) == null;
    Demand demand = element(code, path, operands);
    Script proof = mayOwn && !path.isDead() ? flow.rules.oracle().prove(demand) : null;
    if (proof == null) {
      flow.leave(flow.readAny(path, array, 0, code));
      return;
    }
    for (Goals met : flow.check(demand, proof).cases()) {
      Term content = met.witnesses().get(0);
      flow.give(path.in(holding(met.state(), operands, content)), content, code);
    }
  }

  /** Rule Store: an owned element takes any value, and a shared one only a value of its type. */
  static void store(Flow flow, Code.Store code, Path before) {
    Joins.Arrival operands = flow.values(List.of(code.array(), code.index(), code.value()), before);
    Term array = operands.values().get(0);
    Term value = operands.values().get(2);
    Path path = inBounds(flow, code, operands);
    Type shared = path.state().sharedType(array, 0);
    if (shared != null) {
      flow.writeShared(path, array, value, shared, code);
      return;
    }
    for (Goals met : flow.demand(element(code, path, operands)).cases()) {
      flow.give(path.in(holding(met.state(), operands, value)), Term.Constant.UNIT, code);
    }
  }

  private static Path inBounds(Flow flow, Code site, Joins.Arrival operands) {
    Term array = operands.values().get(0);
    Term index = operands.values().get(1);
    Formula goal =
        new Formula.All(
            new Formula.Is(array, Constructor.ARRAY.whole),
            new Formula.Is(index, Types.INT),
            new Formula.Less(Term.of(0), index, false),
            new Formula.Less(index, Operation.LENGTH.of(array), true));
    return flow.conseq(operands.path(), goal, Demand.Kind.INDEX, site, array);
  }

  /** Returns the demand that takes the element, and finds what it holds. */
  private static Demand element(Code site, Path path, Joins.Arrival operands) {
    Term.Variable content = new Term.Variable("content");
    Goals goals = Goals.forSome(path.state(), List.of(content), slice(operands, content));
    return Demand.of(path, goals, Demand.Kind.ELEMENT, site, operands.values().get(0));
  }

  private static State holding(State state, Joins.Arrival operands, Term content) {
    return state.withHeap(Lists.append(state.heap(), new Chunk.Slice(slice(operands, content), 0)));
  }

  private static Formula.Slice slice(Joins.Arrival operands, Term content) {
    Term index = operands.values().get(1);
    Term next = Linear.plus(index, Term.of(1));
    return new Formula.Slice(operands.values().get(0), index, next, new Type.Singleton(content));
  }
}
