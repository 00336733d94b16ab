package io.typehl.core.monitor;

import io.typehl.core.ast.Span;
import io.typehl.core.interpreter.Brief;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.interpreter.Primitive;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Type;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A function of which only some types are known. It does at random whatever they allow: it returns,
 * raises, or stores in a shared field, and it aborts outside their guards. Where it cannot be sure
 * of keeping its promises it stops the run, which then shows nothing.
 */
final class StandIn implements Primitive {
  private static final int ONE_CALL_IN = 5;

  /** The search that may still give it types. */
  final @Nullable Search maker;

  final List<Meaning.Written> promises = new ArrayList<>();
  String name = "<fun>";

  private final World world;
  private final int arity;

  StandIn(World world, @Nullable Search maker, int arity) {
    this.world = world;
    this.maker = maker;
    this.arity = arity;
  }

  @Override
  public int arity() {
    return arity;
  }

  @Override
  public Outcome apply(List<Value> arguments) {
    String call = name + "(" + Brief.of(arguments) + ")";
    Outcome unsure = new Outcome.Stopped("nothing is known to be a right outcome of " + call);
    List<Invocation> applicable = new ArrayList<>();
    List<Slot> lent = new ArrayList<>();
    for (Meaning.Written promise : promises) {
      Signature signature = Signature.of(promise.type());
      for (Signature.Case option : signature.cases()) {
        Invocation invocation = new Invocation(signature, option, promise.scope(), arguments);
        Search search = Search.test(world);
        Truth truth = search.decide(invocation.guard(search));
        if (truth == Truth.UNKNOWN || (truth == Truth.TRUE && isAmbiguous(invocation, promise))) {
          return unsure;
        }
        if (truth == Truth.TRUE) {
          applicable.add(invocation);
          for (Map.Entry<Slot, Right> entry : search.fields.taken.entrySet()) {
            if (entry.getValue() == Right.Exclusive.OWNED) {
              lent.add(entry.getKey());
            }
          }
        }
      }
    }
    if (applicable.isEmpty()) {
      return new Outcome.Aborted("nothing says that " + call + " is a right call", Span.NONE);
    }
    if (applicable.size() > 1 && !lent.isEmpty()) {
      return unsure;
    }
    String effect = storeInSharedField();
    Outcome outcome = world.random.nextInt(ONE_CALL_IN) == 0 ? raise(applicable, lent) : null;
    outcome = outcome != null ? outcome : finish(applicable, lent, null);
    outcome = outcome != null ? outcome : raise(applicable, lent);
    if (outcome == null) {
      return unsure;
    }
    world.append(world.notes, call + effect + " " + Brief.of(outcome));
    return outcome;
  }

  /** An outcome must suit every choice of binders that meets the guard, and only one is tried. */
  private boolean isAmbiguous(Invocation invocation, Meaning.Written promise) {
    if (invocation.chosen.binders().isEmpty()) {
      return false;
    }
    Search search = Search.test(world);
    Invocation again =
        new Invocation(
            invocation.signature, invocation.chosen, promise.scope(), invocation.arguments);
    return search.decide(again.guard(search)) != Truth.TRUE || !search.hasNoOtherSolution();
  }

  private String storeInSharedField() {
    if (world.sharedInputs.isEmpty() || world.random.nextBoolean()) {
      return "";
    }
    Slot slot = world.pick(world.sharedInputs);
    Value value =
        world.right(slot) instanceof Right.Shared shared
            ? Builder.valueOf(world, shared.type())
            : null;
    if (value == null) {
      return "";
    }
    Value.Data cell = (Value.Data) slot.cell();
    String effect = " stores " + Brief.of(value) + " in " + Brief.of(cell) + " and";
    world.remember(cell, slot.field());
    cell.set(slot.field(), value);
    return effect;
  }

  private @Nullable Outcome raise(List<Invocation> applicable, List<Slot> lent) {
    ExceptionKind exception = world.pick(world.program.exceptions());
    List<Value> payload = new ArrayList<>();
    for (Type type : exception.payload()) {
      Value value = Builder.valueOf(world, new Meaning.Written(type, Environment.EMPTY));
      if (value == null) {
        return null;
      }
      payload.add(value);
    }
    return finish(applicable, lent, new Outcome.Raised(exception.name(), payload));
  }

  /**
   * Fills the lent fields, and finds a result unless there is an exception, to meet the promises.
   */
  private @Nullable Outcome finish(
      List<Invocation> kept, List<Slot> lent, Outcome.@Nullable Raised exception) {
    Search search = Search.generator(world, Builder.SMALL);
    for (Slot slot : lent) {
      search.fields.lent.put(slot, search.fresh(0));
    }
    Object result = exception == null ? search.fresh(0) : exception;
    List<Goal> goals = new ArrayList<>();
    for (Invocation invocation : kept) {
      goals.add(
          exception == null
              ? invocation.returns(search, result)
              : invocation.raises(search, world.program.kindOf(exception)));
    }
    List<Value> values =
        Builder.generate(
            search, () -> search.all(goals), exception == null ? List.of(result) : List.of());
    if (values == null) {
      return null;
    }
    return exception == null ? Outcome.returned(values.get(0)) : exception;
  }

  @Override
  public String toString() {
    return name;
  }
}
