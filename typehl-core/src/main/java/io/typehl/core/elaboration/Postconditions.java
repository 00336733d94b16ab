package io.typehl.core.elaboration;

import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
    raising.put(atom, outcome.exceptions());
    checked.addAll(outcome.checked());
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
    Formula normal = after(postcondition, null);
    return normal.isFalse() ? new Formula.Is(result, Types.NEVER) : normal;
  }

  /** Returns what holds after each checked exception that may escape. */
  Map<ExceptionKind, Formula> raises(Formula postcondition) {
    Map<ExceptionKind, Formula> raises = new LinkedHashMap<>();
    for (ExceptionKind kind : checked) {
      raises.put(kind, giving(postcondition, kind));
      raises.remove(kind, Formulas.FALSE);
    }
    return Collections.unmodifiableMap(raises);
  }

  /** Returns what a formula says if the result is an exception, or with none, if it is a value. */
  private Formula after(Formula formula, @Nullable ExceptionKind kind) {
    List<Formula> parts = new ArrayList<>();
    for (Phrase child : formula.children()) {
      if (child instanceof Formula part) {
        parts.add(after(part, kind));
      }
    }
    return switch (formula.form()) {
      case ALL -> Formula.all(parts);
      case EITHER -> kind == null ? Formula.either(parts) : either(parts);
      case NOT ->
          parts.get(0).isFalse()
              ? Formulas.TRUE
              : parts.get(0).equals(Formulas.TRUE) ? Formulas.FALSE : Formula.not(parts.get(0));
      case EXISTS -> exists(formula, parts.get(0));
      case IS, EQUAL, LESS, OWNS, SLICE, PREDICATE, SUBTYPE, HAS_FIELD ->
          kind == null ? returned(formula) : raised(formula, kind);
    };
  }

  private Formula returned(Formula atom) {
    if (atom instanceof Formula.Is is && isResult(is.subject())) {
      return is.type().equals(Types.NEVER) ? Formulas.FALSE : TypeReader.member(result, is.type());
    }
    return atom;
  }

  /** An exception is no value, so an atom about it is false unless it gives it its type. */
  private Formula raised(Formula atom, ExceptionKind kind) {
    return gives(atom, kind)
        ? Formulas.TRUE
        : FreeVariables.of(atom).values().contains(result) ? Formulas.FALSE : atom;
  }

  private boolean gives(Formula atom, ExceptionKind kind) {
    return raising.getOrDefault(atom, Set.of()).contains(kind);
  }

  /**
   * Returns the disjuncts of its disjunctive normal form that give the result an exception's type.
   */
  private Formula giving(Formula formula, ExceptionKind kind) {
    return switch (formula.form()) {
      case ALL, EITHER -> givingAmong(formula, kind);
      case EXISTS -> exists(formula, giving(((Formula.Exists) formula).body(), kind));
      case IS -> gives(formula, kind) ? Formulas.TRUE : Formulas.FALSE;
      case NOT, EQUAL, LESS, OWNS, SLICE, PREDICATE, SUBTYPE, HAS_FIELD -> Formulas.FALSE;
    };
  }

  /** A conjunction gives the type where one part gives it and the others hold. */
  private Formula givingAmong(Formula junction, ExceptionKind kind) {
    boolean all = junction.form() == Formula.Form.ALL;
    List<Formula> holds =
        all ? Lists.map(junction.operands(), part -> after(part, kind)) : List.of();
    List<Formula> alternatives = new ArrayList<>();
    for (int i = 0; i < junction.operands().size(); i++) {
      Formula gives = giving(junction.operands().get(i), kind);
      if (all && gives.equals(holds.get(i))) {
        return Formula.all(holds);
      }
      alternatives.add(all && !gives.isFalse() ? Formula.all(Lists.with(holds, i, gives)) : gives);
    }
    return either(alternatives);
  }

  private static Formula either(List<Formula> alternatives) {
    return alternatives.contains(Formulas.TRUE) ? Formulas.TRUE : Formula.either(alternatives);
  }

  private static Formula exists(Formula original, Formula body) {
    boolean constant = body.isFalse() || body.equals(Formulas.TRUE);
    return constant ? body : Formula.exists(((Formula.Exists) original).variables(), body);
  }
}
