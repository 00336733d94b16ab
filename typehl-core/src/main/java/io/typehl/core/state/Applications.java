package io.typehl.core.state;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Gives each application of an operation a symbolic value, the same one for equal arguments, and
 * says what that is once the arguments show it.
 */
record Applications(Change change, State state) {
  /** Returns the applications in a phrase that have no bound variable and no value yet. */
  static List<Term.Applied> unnamed(State state, Phrase phrase, List<Term.Applied> found) {
    if (phrase.mentionsApplication()
        && !(phrase instanceof Term.Applied known && state.applications.get(known) != null)) {
      for (Phrase child : phrase.children()) {
        unnamed(state, child, found);
      }
      if (phrase instanceof Term.Applied applied
          && !applied.mentionsPlaceholder()
          && state.hasInScope(FreeVariables.of(applied))) {
        found.add(applied);
      }
    }
    return found;
  }

  void nameAll(Phrase phrase) {
    for (Term.Applied applied :
        phrase.mentionsApplication()
            ? unnamed(state, phrase, new ArrayList<>())
            : List.<Term.Applied>of()) {
      name(applied);
    }
  }

  /** Arithmetic knows the application as it is written, so it is told of each way to write it. */
  Term.Variable name(Term.Applied applied) {
    Term.Variable value = state.applications.get(applied);
    if (value == null) {
      value = state.applications.get(canonical(applied));
      boolean first = value == null;
      value = value != null ? value : change.fresh("value", applied);
      state.applications = state.applications.with(applied, value);
      change.calculate(new Formula.Equal(value, applied));
      if (first) {
        update(applied);
      }
      if (first && applied.operation().isPositional()) {
        compare(applied, change.equalities.variable(applied.arguments().get(0)));
      }
    }
    return value;
  }

  /** Equal positions give equal results, and where totals are spoken of, an element adds to one. */
  private void compare(Term.Applied applied, Term.Variable list) {
    Term here = applied.arguments().get(1);
    boolean summed = false;
    for (Term.Applied other : appliedTo(list)) {
      summed |= other.operation().equals(Operation.TOTAL);
      if (!other.equals(applied)
          && other.arguments().size() == 2
          && other.equals(applied.operation().of(list, other.arguments().get(1)))) {
        Formula apart = Formula.readingsDiffer(here, other.arguments().get(1));
        change.calculate(Formula.either(List.of(apart, new Formula.Equal(applied, other))));
      }
    }
    if (summed && applied.operation().equals(Operation.ELEMENT)) {
      Term next = Operation.TOTAL.of(list, Linear.plus(here, Term.of(1)));
      change.assume(new Formula.Equal(next, Linear.plus(Operation.TOTAL.of(list, here), applied)));
    }
  }

  private List<Term.Applied> appliedTo(Term.Variable argument) {
    return Objects.requireNonNullElse(state.appliedTo.get(argument), List.of());
  }

  /** Looks again at the applications to a value, of which more is now known. */
  void revisit(Term.Variable argument) {
    for (Term.Applied applied : appliedTo(argument)) {
      update(applied);
    }
  }

  private void update(Term.Applied applied) {
    Term.Variable value = name(applied);
    Term.Applied canonical = canonical(applied);
    Term.Variable other = state.applications.get(canonical);
    if (other == null) {
      state.applications = state.applications.with(canonical, value);
      state.readings = state.readings.plus(new Formula.Equal(value, canonical));
    } else {
      change.equalities.equate(value, other);
    }
    for (Term.Variable argument : FreeVariables.of(canonical).values()) {
      List<Term.Applied> known = appliedTo(argument);
      state.appliedTo =
          known.contains(canonical)
              ? state.appliedTo
              : state.appliedTo.with(argument, Lists.append(known, canonical));
    }
    change.assume(meaning(canonical, value));
  }

  private Term.Applied canonical(Term.Applied applied) {
    List<Term> arguments = new ArrayList<>();
    for (Term argument : applied.arguments()) {
      arguments.add(state.resolve(argument));
    }
    return new Term.Applied(applied.operation(), arguments);
  }

  /** What a measure gives is left to its law. */
  private Formula meaning(Term.Applied applied, Term.Variable value) {
    Term subject = applied.arguments().isEmpty() ? Term.Constant.UNIT : applied.arguments().get(0);
    Shape shape = state.shape(subject);
    int field = shape == null ? -1 : applied.operation().indexIn(shape.constructor());
    return switch (applied.operation().kind()) {
      case LENGTH -> natural(value);
      case TEXT_LENGTH ->
          subject instanceof Term.Text text
              ? new Formula.Equal(value, Term.of(Operation.length(text.value())))
              : natural(value);
      case FIELD ->
          shape == null || field < 0
              ? Formulas.TRUE
              : new Formula.Equal(value, shape.fields().get(field));
      case HAS_FIELD ->
          shape == null && !(subject instanceof Term.Literal)
              ? Formulas.TRUE
              : new Formula.Equal(value, field < 0 ? Term.Constant.FALSE : Term.Constant.TRUE);
      case ELEMENT, TOTAL -> new Formula.Is(value, Types.INT);
      case MEASURE -> Formulas.TRUE;
    };
  }

  private Formula natural(Term.Variable value) {
    return new Formula.All(
        List.of(new Formula.Is(value, Types.INT), new Formula.Less(Term.of(0), value, false)));
  }
}
