package io.typehl.core.review;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.elaboration.Findings;
import io.typehl.core.elaboration.Negation;
import io.typehl.core.elaboration.Symbol;
import io.typehl.core.elaboration.Violation;
import io.typehl.core.explanation.Phrases;
import io.typehl.core.explanation.Refusals;
import io.typehl.core.explanation.Surroundings;
import io.typehl.core.problem.Problem;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The errors of one declaration, without those that repeat another or follow from one elsewhere.
 */
final class Errors {
  private static final int MAX_ERRORS = 20;

  final List<Diagnostic> list = new ArrayList<>();

  /** The declarations that it names, or would name if they could be read. */
  final Map<Symbol, Name> uses = new LinkedHashMap<>();

  Errors copy() {
    Errors copy = new Errors();
    copy.list.addAll(list);
    copy.uses.putAll(uses);
    return copy;
  }

  Set<DiagnosticCode> codes() {
    Set<DiagnosticCode> codes = EnumSet.noneOf(DiagnosticCode.class);
    for (Diagnostic error : list) {
      codes.add(error.code());
    }
    return codes;
  }

  void addUses(Findings findings, Map<String, Symbol> unreadable) {
    for (Map.Entry<Symbol, Name> use : findings.uses().entrySet()) {
      uses.putIfAbsent(use.getKey(), use.getValue());
    }
    for (Violation violation :
        unreadable.isEmpty() ? List.<Violation>of() : findings.violations()) {
      Symbol blamed = blamed(violation, unreadable);
      if (blamed != null) {
        uses.putIfAbsent(blamed, (Name) violation.node());
      }
    }
  }

  /**
   * Words the violations. Unless its types are accepted, nothing is known of what they hold, and
   * unless the names on its cycle are known, nothing of what that takes apart.
   */
  void addViolations(
      Findings findings,
      Map<String, Symbol> unreadable,
      boolean typesAccepted,
      boolean namesKnown,
      Refusals refusals,
      Declaration declaration) {
    if (findings.violations().isEmpty()) {
      return;
    }
    Surroundings around = new Surroundings(declaration);
    Set<Object> negations = Collections.newSetFromMap(new IdentityHashMap<>(0));
    Set<Object> names = new HashSet<>();
    for (Violation found : findings.violations()) {
      for (Violation violation :
          found.certain() ? List.of(found) : Doubts.judge(found, typesAccepted)) {
        Problem problem = violation.problem();
        if ((problem == Problem.NOT_A_MEASURE && followsFromAnother(violation, findings))
            || (problem == Problem.UNGUARDED_CYCLE && !namesKnown)) {
          continue;
        }
        Object first = violation.details().isEmpty() ? null : violation.details().get(0);
        if (problem == Problem.TOO_LARGE || problem.code() == DiagnosticCode.ILL_FOUNDED) {
          list.add(refusals.word(violation, around));
        } else if (list.size() < MAX_ERRORS
            && blamed(violation, unreadable) == null
            && (!(first instanceof Negation) || negations.add(first))
            && (problem.code() != DiagnosticCode.UNKNOWN_NAME
                || names.add(List.of(problem, violation.node(), violation.details())))) {
          Diagnostic error = refusals.word(violation, around);
          if (!(error.code() == DiagnosticCode.UNKNOWN_NAME || problem == Problem.BUILT_IN)
              || !joinsEarlier(error)) {
            report(error);
          }
        }
      }
    }
  }

  /** Whether the name that a term calls is unknown, or that of an unreadable declaration. */
  private boolean followsFromAnother(Violation call, Findings findings) {
    for (Violation other : findings.violations()) {
      if (other.problem() == Problem.NO_FUNCTION && other.node().equals(call.node())) {
        return true;
      }
    }
    for (Symbol used : uses.keySet()) {
      if (used.declaration instanceof Declaration.Broken broken
          && broken.name().equals(call.node())) {
        return true;
      }
    }
    return false;
  }

  /** Records an error, unless it repeats one or there are many already. */
  void report(Diagnostic error) {
    for (Diagnostic earlier : list) {
      if (earlier.message().equals(error.message())) {
        return;
      }
    }
    if (list.size() < MAX_ERRORS) {
      list.add(error);
    }
  }

  /** Returns the unreadable declaration that seems to declare a name which does not resolve. */
  private static @Nullable Symbol blamed(Violation violation, Map<String, Symbol> unreadable) {
    return violation.problem().code() == DiagnosticCode.UNKNOWN_NAME
            && violation.problem() != Problem.NO_FUNCTION
            && violation.problem() != Problem.NO_CLASS
            && violation.problem() != Problem.NO_FIELD
            && violation.node() instanceof Name name
        ? unreadable.get(name.text())
        : null;
  }

  /** Points to an error from an earlier one that the same edit mends, if there is one. */
  private boolean joinsEarlier(Diagnostic error) {
    for (int index = 0; index < list.size() && error.help().isPresent(); index++) {
      Diagnostic earlier = list.get(index);
      if (earlier.help().equals(error.help()) && !earlier.message().equals(error.message())) {
        list.set(index, Phrases.label(earlier, error.span(), "the same holds here"));
        return true;
      }
    }
    return false;
  }

  /** Whether some name in a header does not resolve. */
  static boolean hasUnknownName(Findings findings) {
    for (Violation violation : findings.violations()) {
      if (violation.problem().code() == DiagnosticCode.UNKNOWN_NAME) {
        return true;
      }
    }
    return false;
  }
}
