package io.typehl.core.monitor;

import io.typehl.core.interpreter.Abort;
import io.typehl.core.interpreter.Brief;
import io.typehl.core.interpreter.Closure;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.interpreter.Interpreter;
import io.typehl.core.interpreter.Observer;
import io.typehl.core.interpreter.Strand;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Notation;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs code and aborts it at a step that certainly breaks a rule which the plain interpreter does
 * not see: a call outside its guards, a failed cast, a false invariant or assertion, a wrong
 * payload, a write without the right to it, or a race.
 */
final class Monitor implements Observer {
  private final World world;

  /** Who used each field last. With no race so far, all earlier uses happened before that one. */
  private final Map<Slot, Strand> users = new HashMap<>();

  /** The scope of the first call, if its guard is met and its binders are known. */
  @Nullable Environment entry;

  @Nullable Code culprit;

  Monitor(World world) {
    this.world = world;
  }

  Outcome run(Value function, List<Value> arguments, Budget budget) {
    Outcome outcome =
        new Interpreter(world.program, world::extern, this, budget, Long.MAX_VALUE)
            .call(function, arguments);
    world.budget.spend(budget.spent());
    return outcome;
  }

  @Override
  public Environment calling(Closure function, List<Value> arguments) {
    Environment known = entry;
    entry = null;
    if (known != null) {
      return known;
    }
    if (!function.isWellFormed()) {
      throw new LimitException("`" + function + "` is ill formed");
    }
    world.refutation = "";
    Signature signature = function.signature();
    List<Function<Search, Goal>> guards = new ArrayList<>();
    for (Signature.Case each : signature.cases()) {
      guards.add(new Invocation(signature, each, function.scope(), arguments)::guard);
    }
    if (!mayMeet(guards)) {
      throw new Abort(function + "(" + Brief.of(arguments) + ") meets no guard" + world.refutation);
    }
    return Binders.hidden(signature, function.scope());
  }

  @Override
  public void casting(Value value, Type type, Environment scope) {
    if (lacks(value, Meaning.of(type, type.mentionsTerms() ? scope.frozen() : scope))) {
      throw new Abort(
          Brief.of(value)
              + " is not "
              + Wording.withArticle(Notation.PLAIN.show(type))
              + world.refutation);
    }
  }

  @Override
  public void asserting(Formula formula, Environment scope) {
    require(formula, scope, "");
  }

  @Override
  public void looping(Formula invariant, boolean first, Environment scope) {
    if (!invariant.conjuncts().isEmpty()) {
      require(invariant, scope, first ? " on entry" : " after a turn");
    }
  }

  /** A type at which this shares a field keeps the values that the variables have now. */
  private void require(Formula formula, Environment changing, String when) {
    Environment scope = changing.frozen();
    world.refutation = "";
    if (!mayMeet(List.of(search -> new Satisfaction(search, formula, scope)))) {
      throw new Abort(Wording.falsehood(world, formula, scope, when));
    }
  }

  @Override
  public void inspecting(Value value) {
    if (value instanceof Opaque) {
      throw new LimitException("the run depends on " + value);
    }
  }

  @Override
  public void comparing(Value left, Value right) {
    if (Opaque.hidesEquality(world, left, right)) {
      throw new LimitException("the run compares a value that is not known");
    }
  }

  @Override
  public void reading(Value.Data cell, int field, Strand strand) {
    Strand previous = users.put(new Slot(cell, field), strand);
    if (previous != null && previous.isConcurrentWith(strand)) {
      throw new Abort("both sides of a `par` use " + describe(cell, field));
    }
  }

  @Override
  public void writing(Value.Data cell, int field, Value value, Strand strand) {
    reading(cell, field, strand);
    Right right = world.right(new Slot(cell, field));
    if (right == Right.Exclusive.FOREIGN) {
      throw new Abort(describe(cell, field) + " is written, and is neither owned nor shared");
    }
    if (right instanceof Right.Shared shared && lacks(value, shared.type())) {
      String type = Wording.of(shared.type());
      throw new Abort(
          Brief.of(value)
              + " is stored in "
              + describe(cell, field)
              + ", which is shared at "
              + type);
    }
    world.remember(cell, field);
  }

  @Override
  public void aborted(Code code) {
    culprit = code;
  }

  private boolean lacks(Value value, Meaning type) {
    world.refutation = "";
    return !mayMeet(List.of(search -> Membership.of(search, value, type)));
  }

  /**
   * Tells whether some goal may hold. If there is just one way, what it shares is shared for good.
   */
  private boolean mayMeet(List<Function<Search, Goal>> goals) {
    Function<Search, Goal> sharing = null;
    for (Function<Search, Goal> goal : goals) {
      Search search = Search.test(world);
      if (!search.refutes(goal.apply(search))) {
        if (sharing != null || search.fields.shared().isEmpty() || !search.hasNoOtherSolution()) {
          return true;
        }
        sharing = goal;
      }
    }
    if (sharing == null) {
      return false;
    }
    Search again = Search.test(world);
    if (again.finds(sharing.apply(again))) {
      again.fields.shared().forEach(world::setRight);
    }
    return true;
  }

  private static String describe(Value.Data cell, int field) {
    if (cell.isArray()) {
      return "element " + (field - 1) + " of " + Brief.of(cell);
    }
    return (cell.arity() == 1 ? "" : "field " + field + " of ") + Brief.of(cell);
  }
}
