package io.typehl.core.monitor;

import io.typehl.core.interpreter.Closure;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.interpreter.Interpreter;
import io.typehl.core.interpreter.Observer;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Term;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An operation applied to terms. Outside the guard that stands beside it, it may have no value. */
record Application(Search search, Term.Applied applied, Environment scope) {
  /** A step of the interpreter costs much less than one of a search. */
  private static final int RUN_STEPS_IN_A_STEP = 8;

  /** Returns its value, or else an unknown, and leaves the goal that defines that. */
  Object result(int depth) {
    try {
      return value(depth);
    } catch (Unknown.Needed notYet) {
      Unknown result = search.fresh(0);
      search.push(() -> define(result));
      return result;
    }
  }

  /** It is forced before arithmetic is, so no guess at the result is taken for the only one. */
  private boolean define(Unknown result) {
    Object value;
    try {
      value = value(0);
    } catch (Unknown.Needed needed) {
      Unknown argument = needed.unknown;
      search.postpone(
          Search.Wait.STRUCTURE,
          List.of(argument),
          () -> define(result),
          () -> search.guesses.likeliest(argument));
      return true;
    }
    return search.terms.unify(result, value);
  }

  /** Returns its value, or throws {@link Unknown.Needed}. */
  Object value(int depth) {
    List<Object> arguments = new ArrayList<>();
    for (Term argument : applied.arguments()) {
      arguments.add(search.terms.known(argument, scope, depth + 1));
    }
    Operation operation = applied.operation();
    return switch (operation.kind()) {
      case MEASURE -> measure(Objects.requireNonNull(operation.measure()), arguments);
      case ELEMENT, TOTAL -> throw new IllegalArgumentException("only a proof has a snapshot");
      case LENGTH -> {
        Object subject = shown(arguments.get(0));
        yield Value.of(Partial.isBuiltBy(subject, Constructor.ARRAY) ? Partial.arity(subject) : 0);
      }
      case TEXT_LENGTH ->
          Value.of(
              shown(arguments.get(0)) instanceof Value.Str text
                  ? Operation.length(text.value())
                  : 0);
      case HAS_FIELD -> Value.of(field(shown(arguments.get(0))) != null);
      case FIELD -> Objects.requireNonNullElse(field(shown(arguments.get(0))), Value.Atom.UNDEF);
    };
  }

  /** Resolves a term whose outermost form must be known. */
  private static Object shown(Object term) {
    Object resolved = Opaque.inspect(term);
    if (resolved instanceof Unknown unknown) {
      throw new Unknown.Needed(unknown);
    }
    return resolved;
  }

  private @Nullable Object field(Object subject) {
    int index = applied.operation().position();
    for (Map.Entry<Constructor, Integer> entry : applied.operation().named().entrySet()) {
      index = Partial.isBuiltBy(subject, entry.getKey()) ? entry.getValue() : index;
    }
    boolean present =
        (subject instanceof Partial || subject instanceof Value.Data)
            && index >= 0
            && index < Partial.arity(subject)
            && !Partial.mutableFields(subject).contains(index + 1);
    return present ? Unknown.resolve(Partial.field(subject, index + 1)) : null;
  }

  /**
   * Runs the body, which has no effects if it is well formed, and may not end if it is not
   * verified.
   */
  private Value measure(Global measure, List<Object> arguments) {
    World world = search.world;
    if (world.hasOpaqueValues
        || !(world.program.value(measure) instanceof Closure body)
        || !body.isWellFormed()) {
      throw Unknown.Needed.forever();
    }
    List<Value> values = new ArrayList<>();
    for (Object argument : arguments) {
      values.add(built(argument, 0));
    }
    Budget budget = Budget.of(world.searchLimit);
    Outcome outcome =
        new Interpreter(world.program, unused -> null, Observer.NONE, budget, Long.MAX_VALUE)
            .call(body, values);
    world.budget.spend(1 + budget.spent() / RUN_STEPS_IN_A_STEP);
    if (outcome instanceof Outcome.Returned returned) {
      return returned.value();
    }
    throw Unknown.Needed.forever();
  }

  /** A cell that is yet to be allocated has no identity, which a measure could compare. */
  private Value built(Object term, int depth) {
    Object resolved = shown(term);
    if (resolved instanceof Value value) {
      return value;
    }
    Partial partial = (Partial) resolved;
    if (partial.constructor.isCell() || depth > Terms.MAX_DEPTH) {
      throw Unknown.Needed.forever();
    }
    search.world.budget.spend(1);
    List<Value> fields = new ArrayList<>();
    for (Object field : partial.fields) {
      fields.add(built(field, depth + 1));
    }
    return search.world.program.construct(partial.constructor, fields);
  }
}
