package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Name;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A set of ways for a call to end: with a value, an exception or an abort.
 *
 * @param writesAbort whether its text has {@code Abrt} or {@code Top}, outside a function type
 */
record Outcome(Type values, Set<ExceptionKind> exceptions, boolean aborts, boolean writesAbort) {
  static Outcome read(TypeExpression node, Scope scope) {
    if (node instanceof TypeExpression.Named named) {
      Outcome outcome = named.arguments().isEmpty() ? named(named.name(), scope) : null;
      if (outcome != null) {
        return outcome;
      }
    } else if (node instanceof TypeExpression.Union union) {
      return combine(union.operands(), true, scope);
    } else if (node instanceof TypeExpression.Intersection intersection) {
      return combine(intersection.operands(), false, scope);
    } else if (node instanceof TypeExpression.Gradual gradual) {
      return read(gradual.operand(), scope);
    } else if (node instanceof TypeExpression.Complement complement) {
      Negation outer = scope.negate(node.span(), "negated here");
      Outcome operand = read(complement.operand(), scope);
      scope.negation = outer;
      return new Outcome(Types.complement(operand.values), Set.of(), false, operand.writesAbort);
    }
    return new Outcome(TypeReader.read(node, scope), Set.of(), false, false);
  }

  /** Returns the exceptions that {@code Exc}, {@code ChExc} or {@code UnExc} stands for. */
  static @Nullable Set<ExceptionKind> family(String name, Names names) {
    boolean checked = name.equals("ChExc");
    boolean both = name.equals("Exc");
    if (!(both || checked || name.equals("UnExc"))) {
      return null;
    }
    Set<ExceptionKind> family = new LinkedHashSet<>();
    for (ExceptionKind kind : names.exceptions) {
      if (both || kind.checked() == checked) {
        family.add(kind);
      }
    }
    return family;
  }

  Set<ExceptionKind> checked() {
    if (exceptions.isEmpty()) {
      return Set.of();
    }
    Set<ExceptionKind> checked = new LinkedHashSet<>();
    for (ExceptionKind kind : exceptions) {
      if (kind.checked()) {
        checked.add(kind);
      }
    }
    return checked;
  }

  private static @Nullable Outcome named(Name name, Scope scope) {
    String text = name.text();
    if (scope.find(text) != null) {
      return null;
    } else if (text.equals("Abrt")) {
      return new Outcome(Types.NEVER, Set.of(), true, true);
    } else if (text.equals("Top")) {
      return new Outcome(Types.ANY, new LinkedHashSet<>(scope.names.exceptions), true, true);
    }
    Set<ExceptionKind> exceptions = family(text, scope.names);
    Symbol symbol = scope.names.type(text, 0);
    if (symbol != null ? symbol.exception != null : text.equals(ExceptionKind.CAST_FAILED.name())) {
      exceptions = Set.of(requireNonNull(Lookup.exception(name, scope)));
    }
    if (exceptions == null) {
      return null;
    }
    scope.findings.placed = true;
    return new Outcome(Types.NEVER, exceptions, false, false);
  }

  private static Outcome combine(List<TypeExpression> operands, boolean union, Scope scope) {
    List<Type> values = new ArrayList<>();
    Set<ExceptionKind> exceptions = new LinkedHashSet<>();
    boolean aborts = !union;
    boolean writesAbort = false;
    for (TypeExpression node : operands) {
      Outcome operand = read(node, scope);
      if (union || values.isEmpty()) {
        exceptions.addAll(operand.exceptions);
      } else {
        exceptions.retainAll(operand.exceptions);
      }
      values.add(operand.values);
      aborts = union ? aborts || operand.aborts : aborts && operand.aborts;
      writesAbort |= operand.writesAbort;
    }
    Type combined = union ? Types.union(values) : Types.intersection(values);
    return new Outcome(combined, exceptions, aborts, writesAbort);
  }
}
