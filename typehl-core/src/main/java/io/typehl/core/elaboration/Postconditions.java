package io.typehl.core.elaboration;

import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Splits the postconditions of one signature by outcome: what holds after a normal return, and what
 * holds after each checked exception.
 */
final class Postconditions {
  private final Term.Variable result;

  /** The atoms {@code result : t} where {@code t} has exceptions, known by their identity. */
  private final IdentityHashMap<Formula, Set<ExceptionKind>> raising = new IdentityHashMap<>(2);

  private final Set<ExceptionKind> checked = new LinkedHashSet<>();
  private boolean writesAbort;

  /**
   * A formula, read with an exception for the result.
   *
   * @param holds the whole of it
   * @param gives those disjuncts of its disjunctive normal form that give the result that type
   */
  private record Raised(Formula holds, Formula gives) {}

  Postconditions(Term.Variable result) {
    this.result = result;
  }

  boolean isResult(Term term) {
    return result.equals(term);
  }

  /** Returns the atom {@code result : outcome}, to be put in a formula that is then split here. */
  Formula resultIs(Outcome outcome) {
    Formula atom = new Formula.Is(result, outcome.values());
    writesAbort |= outcome.writesAbort();
    if (!outcome.exceptions().isEmpty()) {
      raising.put(atom, outcome.exceptions());
      checked.addAll(outcome.checked());
    }
    return atom;
  }

  /** Whether an atom made since the last call wrote {@code Abrt} or {@code Top}. */
  boolean takeWritesAbort() {
    boolean wrote = writesAbort;
    writesAbort = false;
    return wrote;
  }

  /** Returns what holds after a normal return. */
  Formula normal(Formula postcondition) {
    Formula normal = returned(postcondition);
    return normal.isFalse() ? new Formula.Is(result, Types.NEVER) : normal;
  }

  /** Returns what holds after each checked exception that may escape. */
  Map<ExceptionKind, Formula> raises(Formula postcondition) {
    if (checked.isEmpty()) {
      return Map.of();
    }
    Map<ExceptionKind, Formula> raises = new LinkedHashMap<>();
    for (ExceptionKind kind : checked) {
      Formula gives = raised(postcondition, kind).gives();
      if (!gives.isFalse()) {
        raises.put(kind, gives);
      }
    }
    return raises;
  }

  private Formula returned(Formula formula) {
    if (formula instanceof Formula.Is is && isResult(is.subject())) {
      return is.type().equals(Types.NEVER)
          ? Formulas.FALSE
          : AssertionReader.member(result, is.type());
    } else if (formula instanceof Formula.Not not) {
      return not(returned(not.negated()));
    } else if (formula instanceof Formula.Exists exists) {
      return exists(exists, returned(exists.body()));
    } else if (formula.isJunction()) {
      boolean all = formula instanceof Formula.All;
      List<Formula> parts = new ArrayList<>();
      for (Formula part : all ? formula.conjuncts() : formula.disjuncts()) {
        parts.add(returned(part));
      }
      return all ? Formula.all(parts) : Formula.either(parts);
    }
    return formula;
  }

  private Raised raised(Formula formula, ExceptionKind kind) {
    if (formula instanceof Formula.Not not) {
      return new Raised(not(raised(not.negated(), kind).holds()), Formulas.FALSE);
    } else if (formula instanceof Formula.Exists exists) {
      Raised body = raised(exists.body(), kind);
      return new Raised(exists(exists, body.holds()), exists(exists, body.gives()));
    } else if (formula.isJunction()) {
      boolean all = formula instanceof Formula.All;
      List<Formula> holds = new ArrayList<>();
      List<Formula> gives = new ArrayList<>();
      for (Formula part : all ? formula.conjuncts() : formula.disjuncts()) {
        Raised raised = raised(part, kind);
        holds.add(raised.holds());
        gives.add(raised.gives());
      }
      return all ? conjunction(holds, gives) : new Raised(either(holds), either(gives));
    } else if (raising.getOrDefault(formula, Set.of()).contains(kind)) {
      return new Raised(Formulas.TRUE, Formulas.TRUE);
    }
    boolean aboutResult = FreeVariables.of(formula).values().contains(result);
    return new Raised(aboutResult ? Formulas.FALSE : formula, Formulas.FALSE);
  }

  /** A conjunction gives the type where one part gives it and the others hold. */
  private static Raised conjunction(List<Formula> holds, List<Formula> gives) {
    Formula whole = Formula.all(holds);
    List<Formula> alternatives = new ArrayList<>();
    for (int i = 0; i < holds.size(); i++) {
      if (gives.get(i).equals(holds.get(i))) {
        return new Raised(whole, whole);
      } else if (!gives.get(i).isFalse()) {
        alternatives.add(Formula.all(Lists.with(holds, i, gives.get(i))));
      }
    }
    return new Raised(whole, either(alternatives));
  }

  private static Formula either(List<Formula> alternatives) {
    for (Formula alternative : alternatives) {
      if (isTrue(alternative)) {
        return Formulas.TRUE;
      }
    }
    return Formula.either(alternatives);
  }

  private static Formula not(Formula formula) {
    return formula.isFalse()
        ? Formulas.TRUE
        : isTrue(formula) ? Formulas.FALSE : Formula.not(formula);
  }

  private static Formula exists(Formula.Exists original, Formula body) {
    return body.isFalse() || isTrue(body) ? body : Formula.exists(original.variables(), body);
  }

  private static boolean isTrue(Formula formula) {
    return formula.conjuncts().isEmpty();
  }
}
