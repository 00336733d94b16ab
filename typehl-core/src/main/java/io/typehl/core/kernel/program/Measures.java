package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What the proof of a measure shows beyond its signature: its body as a law, and what gets smaller.
 */
final class Measures {
  /**
   * A call, or a chain of them. An arc {@code [i, j, 1]} says that argument {@code j} is smaller
   * than parameter {@code i}, and {@code [i, j, 0]} that it is no larger.
   */
  record Descent(Global caller, Global callee, Set<List<Integer>> arcs) {}

  private Measures() {}

  /**
   * Returns the law that a measure meets its postcondition, and gives what some path of it does.
   */
  static Claim definition(Global measure, Specifications.Instance body) {
    Path entry = body.entry();
    Signature signature = measure.signature();
    List<Term> parameters = entry.scope().applyToTerms(signature.parameters());
    Term result = new Term.Applied(Operation.measure(measure), List.copyOf(signature.parameters()));
    List<Formula> alternatives = new ArrayList<>();
    for (Exit exit : body.exits().normal()) {
      List<Formula> learnt = exit.state().logSince(entry.state());
      Formula path = new Formula.All(Lists.append(learnt, new Formula.Equal(result, exit.value())));
      Bindings names = new Bindings();
      List<Term.Variable> witnesses = new ArrayList<>();
      for (Term.Variable value : FreeVariables.of(path).values()) {
        int parameter = parameters.indexOf(value);
        if (parameter >= 0) {
          names.bind(value, signature.parameters().get(parameter));
        } else if (!value.isLocal()) {
          witnesses.add(value.copy(names));
          names.bind(value, witnesses.get(witnesses.size() - 1));
        }
      }
      alternatives.add(Formula.exists(witnesses, names.apply(path)));
    }
    Signature.Case only = signature.cases().get(0);
    Formula promised = new Bindings().bind(signature.result(), result).apply(only.postcondition());
    Formula right = Formula.all(List.of(promised, Formula.either(alternatives)));
    return new Claim(List.copyOf(signature.parameters()), only.guard(), right, true);
  }

  /**
   * A value gets smaller by becoming a part of itself, or a smaller integer that is not negative.
   */
  static List<Descent> descents(Global measure, Specifications.Instance body) {
    List<Term> parameters = body.entry().scope().applyToTerms(measure.signature().parameters());
    List<Descent> descents = new ArrayList<>();
    for (Use use : body.uses()) {
      Refusal.unless(use.kind() == Use.Kind.CALL, "a measure does more than call measures");
      State state = use.path().state();
      Set<List<Integer>> arcs = new HashSet<>();
      for (int from = 0; from < parameters.size(); from++) {
        for (int to = 0; to < use.arguments().size(); to++) {
          Term argument = use.arguments().get(to);
          Term parameter = parameters.get(from);
          Formula lower =
              new Formula.All(
                  new Formula.Is(argument, Types.INT),
                  new Formula.Is(parameter, Types.INT),
                  new Formula.Less(Term.of(0), argument, false),
                  new Formula.Less(argument, parameter, true));
          boolean smaller = state.isInside(argument, parameter) || state.holds(lower);
          if (smaller || state.holds(new Formula.Equal(argument, parameter))) {
            arcs.add(List.of(from, to, smaller ? 1 : 0));
          }
        }
      }
      descents.add(new Descent(measure, (Global) use.subject(), arcs));
    }
    return descents;
  }

  /**
   * The size-change principle of Lee, Jones and Ben-Amram: no run goes on for ever if each cycle of
   * calls that is its own repetition makes some parameter smaller.
   */
  static boolean terminate(List<Descent> calls, Budget budget) {
    List<Descent> chains = new ArrayList<>(calls);
    Set<Descent> seen = new HashSet<>(calls);
    for (int index = 0; index < chains.size(); index++) {
      Descent chain = chains.get(index);
      boolean repeats = chain.caller().equals(chain.callee()) && then(chain, chain).equals(chain);
      if (repeats
          && chain.arcs().stream()
              .noneMatch(arc -> arc.get(0).equals(arc.get(1)) && arc.get(2) == 1)) {
        return false;
      }
      for (Descent call : calls) {
        budget.spend(1L + chain.arcs().size());
        if (call.caller().equals(chain.callee()) && seen.add(then(chain, call))) {
          chains.add(then(chain, call));
        }
      }
    }
    return true;
  }

  private static Descent then(Descent first, Descent second) {
    Set<List<Integer>> arcs = new HashSet<>();
    for (List<Integer> one : first.arcs()) {
      for (List<Integer> other : second.arcs()) {
        if (one.get(1).equals(other.get(0))) {
          arcs.add(List.of(one.get(0), other.get(1), Math.max(one.get(2), other.get(2))));
        }
      }
    }
    return new Descent(first.caller(), second.callee(), arcs);
  }
}
