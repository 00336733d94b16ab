package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Name;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A set of ways for a call to end: with a value, an exception or an abort.
 *
 * @param writesAbort whether its text has {@code Abrt} or {@code Top}, outside a function type
 */
record Outcome(Type values, Set<ExceptionKind> exceptions, boolean aborts, boolean writesAbort) {
  static Outcome of(Type values) {
    return new Outcome(values, Set.of(), false, false);
  }

  /** Reads the name of an exception, or one of {@link BuiltIns#OUTCOMES}. */
  static Outcome named(Name name, Scope scope) {
    boolean top = name.text().equals("Top");
    if (top || name.text().equals("Abrt")) {
      return new Outcome(
          top ? Types.ANY : Types.NEVER, family(top ? "Exc" : "", scope), true, true);
    }
    Set<ExceptionKind> family = family(name.text(), scope);
    return new Outcome(
        Types.NEVER,
        family.isEmpty() ? Set.of(requireNonNull(scope.exception(name))) : family,
        false,
        false);
  }

  /** Returns what {@code Exc}, {@code ChExc} or {@code UnExc} stands for, and else nothing. */
  static Set<ExceptionKind> family(String name, Scope scope) {
    Set<ExceptionKind> family = new LinkedHashSet<>();
    for (ExceptionKind kind :
        BuiltIns.OUTCOMES.contains(name) ? scope.names.exceptions : List.<ExceptionKind>of()) {
      if (name.equals("Exc") || name.equals(kind.checked() ? "ChExc" : "UnExc")) {
        family.add(kind);
      }
    }
    return family;
  }

  /** Returns the union of some outcomes, or else their intersection. */
  static Outcome combine(List<Outcome> operands, boolean union) {
    List<Type> values = new ArrayList<>();
    Set<ExceptionKind> exceptions = new LinkedHashSet<>(operands.get(0).exceptions);
    boolean aborts = !union;
    boolean writesAbort = false;
    for (Outcome operand : operands) {
      if (union) {
        exceptions.addAll(operand.exceptions);
      } else {
        exceptions.retainAll(operand.exceptions);
      }
      values.add(operand.values);
      aborts = union ? aborts || operand.aborts : aborts && operand.aborts;
      writesAbort |= operand.writesAbort;
    }
    return new Outcome(
        union ? Types.union(values) : Types.intersection(values), exceptions, aborts, writesAbort);
  }

  Set<ExceptionKind> checked() {
    return exceptions.isEmpty()
        ? Set.of()
        : new LinkedHashSet<>(Lists.filter(exceptions, ExceptionKind::checked));
  }
}
