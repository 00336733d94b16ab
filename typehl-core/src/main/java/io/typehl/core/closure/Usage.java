package io.typehl.core.closure;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What all the calls of a closure have given it.
 *
 * @param passed the parameter to which the first call passes each variable of the code
 * @param closures the closure that it passes to each parameter, where it passes one
 */
record Usage(
    Code.Lambda code,
    Footprint footprint,
    Sketch sketch,
    Bindings passed,
    Map<Term.Variable, Code.Lambda> closures) {
  /** Returns a usage that takes its footprint from a call, and has yet to cover that call. */
  static Usage before(Probe probe, Vocabulary words, Probe.Call call) {
    Code.Lambda code = call.callee();
    List<Term.Variable> untyped = Gaps.of(code).parameters();
    List<Term.Variable> parameters = code.signature().parameters();
    Environment scope = scope(code, words, call);
    Footprint footprint =
        code.signature().cases().get(0).guard().isPure()
            ? Footprint.of(
                words,
                call,
                scope,
                Lists.concat(untyped, captured(code, words)),
                instances(probe, words, call, untyped))
            : Footprint.NONE;
    Bindings passed = new Bindings();
    Map<Term.Variable, Code.Lambda> closures = new HashMap<>();
    for (Term.Variable parameter : parameters) {
      Code.Lambda given = probe.closure(call.state(), scope.apply(parameter));
      if (given != null) {
        closures.put(parameter, given);
      }
      if (words.term(call.state(), scope.apply(parameter)) instanceof Term.Variable name) {
        passed.bind(name, parameter);
      }
    }
    List<Formula> wishes =
        Signatures.isRecursive(code) ? wishes(words, untyped, passed) : List.of();
    return new Usage(
        code,
        footprint,
        new Sketch(Lists.concat(untyped, footprint.contents()), parameters, wishes),
        passed,
        closures);
  }

  /**
   * An accumulator may have from the start what the result is to have, and an argument may keep
   * what a measure says of the first one.
   */
  private static List<Formula> wishes(
      Vocabulary words, List<Term.Variable> untyped, Bindings passed) {
    List<Formula> wishes = new ArrayList<>();
    for (Term.Variable parameter : untyped) {
      for (Formula wish : words.wished(parameter)) {
        if (isTest(wish)
            || (wish instanceof Formula.Is is
                && is.type() instanceof Type.Named named
                && Instance.suits(named.definition))) {
          wishes.add(wish);
        }
      }
    }
    Path.Body around = words.path.body();
    for (Formula given :
        around == null ? List.<Formula>of() : around.promise().guard().conjuncts()) {
      Formula named = words.naming(words.path.state()).apply(words.path.scope().apply(given));
      if (isTest(given) && !passed.apply(named).equals(named)) {
        wishes.add(passed.apply(named));
      }
    }
    return wishes;
  }

  private static boolean isTest(Formula formula) {
    return formula instanceof Formula.Equal equal
        && equal.left() instanceof Term.Applied
        && equal.right().equals(Term.Constant.TRUE);
  }

  /** Returns a predicate for each argument of a recursion that is known to have one, or can. */
  private static List<Instance> instances(
      Probe probe, Vocabulary words, Probe.Call call, List<Term.Variable> untyped) {
    if (probe.signatures.source != Signatures.Source.PREDICATES
        || !Signatures.isRecursive(call.callee())) {
      return List.of();
    }
    State state = call.state();
    Environment scope = scope(call.callee(), words, call);
    List<Phrase> known = new ArrayList<>();
    for (Term argument : call.arguments()) {
      state.facts(argument).forEach(fact -> known.add(fact.type()));
    }
    state.heap().forEach(chunk -> known.add(chunk.formula()));
    List<Instance> candidates = new ArrayList<>();
    for (Term.Variable parameter : untyped) {
      state
          .facts(scope.apply(parameter))
          .forEach(fact -> Instance.addAll(parameter, fact.type(), candidates));
      candidates.addAll(words.promised(parameter));
      known.forEach(phrase -> Instance.addAll(parameter, phrase, candidates));
    }
    candidates.removeIf(
        each ->
            state.isInteger(scope.apply(each.root()))
                || !each.types().stream().allMatch(words::isLasting));
    return Instance.held(probe, new Instance.Reading(state, scope), candidates);
  }

  /** Returns the outer variables that the body names, or that the types of those do. */
  private static List<Term.Variable> captured(Code.Lambda code, Vocabulary words) {
    State state = words.path.state();
    FreeVariables mentioned = new FreeVariables();
    for (Code part : Signatures.within(code.body())) {
      if (part instanceof Code.Value value
          && value.term() instanceof Term.Variable name
          && words.names.contains(name)) {
        mentioned
            .add(name)
            .add(words.naming(state).apply(state.typeOf(words.path.scope().apply(name))));
      }
    }
    return words.names.stream().filter(mentioned.values()::contains).toList();
  }

  private static Environment scope(Code.Lambda code, Vocabulary words, Probe.Call call) {
    Environment scope = words.path.scope();
    for (int index = 0; index < call.arguments().size(); index++) {
      scope = scope.with(code.signature().parameters().get(index), call.arguments().get(index));
    }
    return scope;
  }

  Usage unbounded() {
    return new Usage(code, footprint, sketch.unbounded(), passed, closures);
  }

  Usage copy() {
    return new Usage(code, footprint.copy(), sketch.copy(), passed, closures);
  }

  /**
   * Weakens it to allow one more call, and returns whether it changed. An argument of which nothing
   * is known is passed over, as it mostly comes from a closure that has no type yet.
   */
  boolean cover(Probe probe, Vocabulary words, Probe.Call call) {
    Environment scope = scope(code, words, call);
    List<Instance.Reading> cases = footprint.read(probe, call.state(), scope);
    boolean changed = false;
    for (Instance.Reading each : cases == null ? List.<Instance.Reading>of() : cases) {
      if (!sketch.wouldForget(each.state(), each.scope())) {
        changed |= footprint.widen(words, call.state(), scope);
        changed |= sketch.cover(probe, words, each.state(), each.scope());
      }
    }
    return changed;
  }

  Formula guard() {
    return Formula.all(List.of(sketch.formula(), footprint.formula()));
  }

  /** Returns a formula that is equal for two usages that say the same. */
  Formula meaning() {
    return Formula.exists(footprint.contents(), guard());
  }
}
