package io.typehl.core.explanation;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.search.Parts;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds, in a function's body, where a value came from and what surrounds an expression. */
final class Origins {
  private final Map<Term.Variable, Code> definitions = new HashMap<>();
  private final IdentityHashMap<Code, Code> parents = new IdentityHashMap<>();

  Origins(Obligation obligation) {
    Deque<Code> waiting = new ArrayDeque<>();
    if (obligation instanceof Obligation.Function function) {
      waiting.add(function.body());
    }
    while (!waiting.isEmpty()) {
      Code code = waiting.remove();
      for (Code.Binding binding :
          code instanceof Code.Let let ? let.bindings() : List.<Code.Binding>of()) {
        if (binding.variable() != null) {
          definitions.put(binding.variable(), binding.value());
        }
      }
      if (code instanceof Code.Assign assignment) {
        // What it was first given says nothing of a variable that changes.
        definitions.remove(assignment.variable());
      }
      for (Code part : Parts.of(code)) {
        parents.put(part, code);
        waiting.add(part);
      }
    }
  }

  /** Returns the expression that computed a value, through any {@code let}s that only name it. */
  Code of(Code code) {
    Code origin = code;
    while (origin instanceof Code.Value value
        && value.term() instanceof Term.Variable name
        && definitions.containsKey(name)) {
      origin = definitions.get(name);
    }
    return origin;
  }

  /** Returns the expression that a {@code let} binds a name to. */
  @Nullable Code definition(Term.Variable name) {
    return definitions.get(name);
  }

  @Nullable Code parent(@Nullable Code code) {
    return parents.get(code);
  }

  /** Returns the nearest expression of a form around this one. */
  <T extends Code> @Nullable T around(@Nullable Code code, Class<T> form) {
    Code outer = parents.get(code);
    while (outer != null && !form.isInstance(outer)) {
      outer = parents.get(outer);
    }
    return form.cast(outer);
  }

  boolean isWithin(@Nullable Code code, Code outer) {
    Code each = code;
    while (each != null && !isSame(each, outer)) {
      each = parents.get(each);
    }
    return each != null;
  }

  /** Two equal expressions in different places are not the same. */
  @SuppressWarnings("ReferenceEquality")
  static boolean isSame(@Nullable Code first, @Nullable Code second) {
    return first == second;
  }

  /** Returns the expressions inside the body, in no order. */
  Set<Code> expressions() {
    return parents.keySet();
  }

  /** Whether an expression is part of a condition, or of what a {@code match} looks at. */
  boolean isTested(Code code) {
    for (Code part = code, whole = parents.get(code);
        whole != null;
        part = whole, whole = parents.get(whole)) {
      if ((whole instanceof Code.If || whole instanceof Code.Match)
          && isSame(Parts.of(whole).get(0), part)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the last loop that starts before an expression, or null. */
  Code.@Nullable Loop lastLoopBefore(@Nullable Code code) {
    if (code == null) {
      return null;
    }
    Code.Loop last = null;
    for (Code each : expressions()) {
      Span place = each.source().span();
      if (each instanceof Code.Loop loop
          && Phrases.precedes(place, code.source().span())
          && (last == null || Phrases.precedes(last.source().span(), place))) {
        last = loop;
      }
    }
    return last;
  }
}
