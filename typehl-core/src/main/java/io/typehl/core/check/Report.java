package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.SyntaxError;
import io.typehl.core.explanation.RacingCalls;
import io.typehl.core.kernel.program.Races;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.report.Assumption;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the outcomes of the declarations together with what only the whole program shows. */
final class Report {
  private static final Comparator<Diagnostic> BY_PLACE =
      new Comparator<>() {
        @Override
        public int compare(Diagnostic first, Diagnostic second) {
          int byLine = Integer.compare(first.span().line(), second.span().line());
          return byLine != 0
              ? byLine
              : Integer.compare(first.span().column(), second.span().column());
        }
      };

  private final Assembly assembly;
  private final Review elaboration;
  private final List<Checked> checked;
  private final Assumptions assumptions;
  private final boolean everyObligation;
  private final Vouched vouched;
  private final Map<Integer, Diagnostic> doubts;

  /** The errors that reject a declaration, by position, whatever its own proofs gave. */
  private final Map<Integer, List<Diagnostic>> lateErrors = new HashMap<>();

  Report(
      Assembly assembly,
      Review elaboration,
      List<Checked> checked,
      Map<Global, List<Races.Race>> races,
      boolean everyObligation,
      Vouched vouched) {
    this.vouched = vouched;
    this.everyObligation = everyObligation;
    this.assembly = assembly;
    this.elaboration = elaboration;
    this.checked = checked;
    assumptions = new Assumptions(assembly, elaboration, checked);
    doubts = DisjointScalars.find(assembly.declarations);
    for (Map.Entry<Global, List<Races.Race>> race : races.entrySet()) {
      lateErrors.put(
          elaboration.functionPosition(race.getKey().name()), RacingCalls.explain(race.getValue()));
    }
    rejectUsersOfOverlappingTypes();
  }

  /** Copies a report that has no late errors, for other outcomes of some functions. */
  Report(
      Report other,
      Assembly assembly,
      Review elaboration,
      List<Checked> checked,
      boolean trustsAlike) {
    this.vouched = other.vouched;
    this.everyObligation = other.everyObligation;
    this.assumptions =
        trustsAlike ? other.assumptions : new Assumptions(assembly, elaboration, checked);
    this.doubts = other.doubts;
    this.assembly = assembly;
    this.elaboration = elaboration;
    this.checked = checked;
  }

  boolean hasLateErrors() {
    return !lateErrors.isEmpty();
  }

  List<Assumption> assumptions(int position) {
    return assumptions.of(position);
  }

  boolean assumesAnything() {
    return assumptions.exist();
  }

  CheckResult result() {
    List<Diagnostic> general = new ArrayList<>();
    BitSet registered = assembly.registered;
    for (int i = registered.nextSetBit(0); i >= 0; i = registered.nextSetBit(i + 1)) {
      for (Diagnostic diagnostic : result(i).diagnostics()) {
        String row = "`" + assembly.get(i).name().text() + "` is in the checker's registry";
        general.add(
            diagnostic.isError()
                ? diagnostic
                    .withMessage(
                        "in the registry's `"
                            + assembly.get(i).name().text()
                            + "`: "
                            + diagnostic.message())
                    .withNote(assembly.statesLaw(i) ? row + ", and is not used" : row)
                : diagnostic.withNote(row));
      }
    }
    for (SyntaxError error : assembly.program.errors()) {
      general.add(Diagnostic.of(error));
    }
    List<DeclarationResult> results = new ArrayList<>(assembly.positions.length);
    for (int position : assembly.positions) {
      results.add(
          position < 0
              ? vouched.result(assembly.program.declarations().get(results.size()))
              : result(position));
    }
    return CheckResult.of(results, general);
  }

  boolean isVouched(int position) {
    return vouched.covers(position);
  }

  DeclarationResult result(int position) {
    if (vouched.covers(position)) {
      return vouched.result(assembly.get(position));
    }
    Checked own = checked.get(position);
    List<Diagnostic> late =
        lateErrors.isEmpty() ? List.of() : lateErrors.getOrDefault(position, List.of());
    List<Diagnostic> diagnostics = Lists.concat(own.diagnostics(), late);
    if (own.verdict() == Verdict.ASSUMED && diagnostics.isEmpty() && doubts.containsKey(position)) {
      diagnostics = List.of(doubts.get(position));
    }
    if (diagnostics.size() > 1) {
      diagnostics = new ArrayList<>(diagnostics);
      diagnostics.sort(BY_PLACE);
    }
    if (!diagnostics.isEmpty() && !assembly.help.isEmpty()) {
      diagnostics = Advice.give(assembly.help, assembly.get(position), diagnostics);
    }
    Verdict verdict = late.isEmpty() ? own.verdict() : Verdict.REJECTED;
    DeclarationResult result = DeclarationResult.of(assembly.get(position), verdict, diagnostics);
    if (everyObligation && late.isEmpty() && own.ranToTheEnd()) {
      result = result.withEveryObligationTried();
    }
    List<Assumption> trusted = assumptions.of(position);
    if (!trusted.isEmpty()) {
      result = result.withAssumptions(trusted);
    }
    if (!own.casts().isEmpty()) {
      result = result.withCasts(own.casts());
    }
    return own.derivation() == null
        ? result
        : result.withDerivation(own.derivation()).withRows(new UsedRows(own));
  }

  /** The guards of a {@code (fun ...)} type are compared by a proof, long after it was read. */
  private void rejectUsersOfOverlappingTypes() {
    ArrayDeque<Integer> pending = new ArrayDeque<>();
    for (int position = 0; position < checked.size(); position++) {
      List<Diagnostic> diagnostics = checked.get(position).diagnostics();
      if (!diagnostics.isEmpty()
          && hasOverlap(diagnostics)
          && assembly.get(position).name().isUpper()) {
        pending.add(position);
      }
    }
    if (pending.isEmpty()) {
      return;
    }
    Map<Integer, List<Integer>> users = new HashMap<>();
    for (int position = 0; position < checked.size(); position++) {
      for (Integer used : elaboration.elaborate(position).uses()) {
        users.computeIfAbsent(used, unused -> new ArrayList<>()).add(position);
      }
    }
    Set<Integer> spreading = new HashSet<>(pending);
    while (!pending.isEmpty()) {
      Integer used = pending.remove();
      for (Integer user : users.getOrDefault(used, List.of())) {
        List<Diagnostic> late = lateErrors.getOrDefault(user, List.of());
        if (!hasOverlap(late) && !hasOverlap(checked.get(user).diagnostics())) {
          Declaration declaration = assembly.get(user);
          Diagnostic error =
              Review.usesRejected(
                  declaration,
                  declaration.name().span(),
                  assembly.get(used),
                  DiagnosticCode.OVERLAP);
          lateErrors.put(user, Lists.append(late, error));
        }
        if (elaboration.headerUses(user).contains(used) && spreading.add(user)) {
          pending.add(user);
        }
      }
    }
  }

  private static boolean hasOverlap(List<Diagnostic> diagnostics) {
    for (Diagnostic diagnostic : diagnostics) {
      if (diagnostic.code() == DiagnosticCode.OVERLAP) {
        return true;
      }
    }
    return false;
  }
}
