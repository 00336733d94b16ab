package io.typehl.core.monitor;

import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.interpreter.Brief;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One case of a contract, applied to arguments. Meeting its guard fixes its binders. */
final class Invocation {
  final Contract contract;
  final Contract.Case chosen;
  final List<Object> arguments;

  /** The scope of the body and of the result's type. */
  Environment bodyScope;

  /** The scope of the postcondition. */
  Environment scope;

  /** The arguments, once they have been generated. */
  List<Value> values = List.of();

  private final Environment outer;

  Invocation(Contract contract, Contract.Case chosen, Environment outer, List<?> arguments) {
    this.contract = contract;
    this.chosen = chosen;
    this.arguments = List.copyOf(arguments);
    this.outer = outer;
    this.bodyScope = outer;
    this.scope = outer;
  }

  /** Picks a case and generates arguments that meet its guard. Returns null if it found none. */
  static @Nullable Invocation generate(
      World world, Contract contract, Environment outer, int size) {
    if (contract.cases().isEmpty()) {
      return null;
    }
    Search search = Search.generator(world, size);
    List<Object> unknowns = new ArrayList<>();
    for (int i = 0; i < contract.arity(); i++) {
      unknowns.add(search.fresh(0));
    }
    Invocation invocation = new Invocation(contract, world.pick(contract.cases()), outer, unknowns);
    List<Value> values = Builder.generate(search, invocation.guard(search), unknowns);
    if (values == null) {
      return null;
    }
    invocation.values = values;
    return invocation;
  }

  Goal guard(Search search) {
    Environment named = outer;
    List<String> names = new ArrayList<>();
    for (Parameter parameter : contract.signature().parameters()) {
      named = named.with(parameter.name().text(), arguments.get(names.size()));
      names.add(parameter.name().text());
    }
    Environment start =
        named.with(Satisfaction.PARAMETERS, new Satisfaction.Parameters(names, arguments));
    return () ->
        Binders.enter(
            search, contract.signature().binders(), start, inner -> guardIn(search, inner));
  }

  private boolean guardIn(Search search, Environment inner) {
    bodyScope = inner;
    List<Goal> goals = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Optional<TypeExpression> type = contract.signature().parameters().get(i).type();
      if (type.isPresent()) {
        goals.add(new Membership(search, arguments.get(i), type.get(), inner));
      }
    }
    Binders.Rest done =
        innermost -> {
          scope = innermost;
          return true;
        };
    goals.add(() -> Binders.enter(search, chosen.steps(), inner, done));
    return search.all(goals);
  }

  /** Returns the goal that a result, a term or a checked exception, meets the postcondition. */
  Goal postcondition(Search search, Object result) {
    List<Goal> goals = new ArrayList<>();
    goals.add(resultType(search, result));
    Specification.Ensures ensures = chosen.ensures();
    if (ensures != null) {
      Environment inner =
          ensures.result().isPresent() ? scope.with(ensures.result().get().text(), result) : scope;
      goals.add(new Satisfaction(search, ensures.postcondition(), inner));
    }
    return () -> {
      // An exception escapes only under a disjunct that gives it a type.
      int before = search.admitted.size();
      search.needsAdmission |= result instanceof Outcome.Raised;
      search.push(() -> !(result instanceof Outcome.Raised) || search.admitted.size() > before);
      return search.all(goals);
    };
  }

  private Goal resultType(Search search, Object result) {
    Optional<TypeExpression> type = contract.signature().result();
    return type.isPresent() ? new Membership(search, result, type.get(), bodyScope) : () -> true;
  }

  /** Says how an outcome certainly breaks this case's promise, or returns null. */
  @Nullable String breach(World world, Outcome outcome) {
    if (outcome instanceof Outcome.Aborted) {
      return outcome.toString();
    }
    Search search = Search.test(world);
    if (outcome instanceof Outcome.Raised raised) {
      return world.definitions.isExceptionOf(raised.exception(), "ChExc")
              && search.refutes(postcondition(search, raised))
          ? Brief.of(outcome) + ", which the postcondition does not allow there"
          : null;
    }
    if (!(outcome instanceof Outcome.Returned returned)
        || !search.refutes(postcondition(search, returned.value()))) {
      return null;
    }
    String refutation = world.refutation;
    world.refutation = "";
    Search alone = Search.test(world);
    String returns = Brief.of(outcome);
    if (chosen.ensures() == null || alone.refutes(resultType(alone, returned.value()))) {
      return returns
          + ", which is not "
          + withArticle(contract.signature().result().orElseThrow())
          + refutation;
    }
    return returns + ", and then `" + chosen.ensures().postcondition() + "` is false" + refutation;
  }

  /** Writes {@code an Int} or {@code a List(T)}, and a type that reads badly so with no article. */
  static String withArticle(TypeExpression type) {
    String text = type.toString();
    if (!(type instanceof TypeExpression.Named)) {
      return "of type " + text;
    }
    return ("AEIO".indexOf(text.charAt(0)) >= 0 ? "an " : "a ") + text;
  }
}
