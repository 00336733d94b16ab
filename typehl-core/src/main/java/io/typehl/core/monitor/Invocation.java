package io.typehl.core.monitor;

import io.typehl.core.interpreter.Environment;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One case of a signature, applied to arguments. Meeting its guard fixes its binders. */
final class Invocation {
  final Signature signature;
  final Signature.Case chosen;
  final List<Object> arguments;

  /** The scope that has the parameters, and the binders once the guard is met. */
  Environment scope;

  /** The arguments, once they have been generated. */
  List<Value> values = List.of();

  private final Environment outer;

  Invocation(Signature signature, Signature.Case chosen, Environment outer, List<?> arguments) {
    this.signature = signature;
    this.chosen = chosen;
    this.arguments = List.copyOf(arguments);
    this.outer = outer.with(signature.parameters(), arguments);
    this.scope = this.outer;
  }

  /** Picks a case and generates arguments that meet its guard. Returns null if it found none. */
  static @Nullable Invocation generate(
      World world, Signature signature, Environment outer, int size) {
    return generate(world, signature, outer, size, Map.of());
  }

  /** Does the same, with the arguments of some parameters given by name. */
  static @Nullable Invocation generate(
      World world, Signature signature, Environment outer, int size, Map<String, Value> given) {
    Search search = Search.generator(world, size);
    List<Object> unknowns = new ArrayList<>();
    for (Term.Variable parameter : signature.parameters()) {
      Value value = given.get(parameter.name());
      unknowns.add(value != null ? value : search.fresh(0));
    }
    Invocation invocation =
        new Invocation(signature, world.pick(signature.cases()), outer, unknowns);
    List<Value> values = Builder.generate(search, invocation.guard(search), unknowns);
    if (values == null) {
      return null;
    }
    invocation.values = values;
    return invocation;
  }

  Goal guard(Search search) {
    Binders.Rest meet =
        inner -> {
          scope = inner;
          return search.push(new Satisfaction(search, chosen.guard(), inner));
        };
    return () -> Binders.enter(search, chosen.binders(), outer, meet);
  }

  /** Returns the goal that a term is a result which meets the postcondition. */
  Goal returns(Search search, Object result) {
    return new Satisfaction(search, chosen.postcondition(), scope.with(signature.result(), result));
  }

  /** Returns the goal that an exception may escape, as an unchecked one always may. */
  Goal raises(Search search, ExceptionKind kind) {
    return new Satisfaction(
        search,
        kind.checked() ? chosen.raises().getOrDefault(kind, Formulas.FALSE) : Formulas.TRUE,
        scope);
  }

  /** Tells whether an outcome certainly breaks this case's promise. */
  boolean isBrokenBy(World world, Outcome outcome) {
    Search search = Search.test(world);
    if (outcome instanceof Outcome.Returned returned) {
      return search.refutes(returns(search, returned.value()));
    }
    if (outcome instanceof Outcome.Raised raised) {
      return search.refutes(raises(search, world.program.kindOf(raised)));
    }
    return outcome instanceof Outcome.Aborted;
  }
}
