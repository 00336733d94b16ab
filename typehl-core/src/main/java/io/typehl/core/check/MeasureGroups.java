package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.kernel.program.CheckedProof;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Components;
import io.typehl.core.review.Review;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The measures of a program, in groups that call each other. A group gets its laws as a whole. */
final class MeasureGroups {
  private final Assembly assembly;
  private final Review elaboration;
  private final Map<Integer, List<Integer>> callees = new LinkedHashMap<>();

  MeasureGroups(Assembly assembly, Review elaboration) {
    this.assembly = assembly;
    this.elaboration = elaboration;
    for (int position = 0; position < assembly.size(); position++) {
      if (isMeasure(position)) {
        callees.put(position, measuresNamed(position));
      }
    }
  }

  boolean isMeasure(int position) {
    return position >= 0 && assembly.get(position).kind() == Declaration.Kind.MEASURE;
  }

  private List<Integer> measuresNamed(int position) {
    List<Integer> named = new ArrayList<>();
    for (String function : elaboration.elaborate(position).functions()) {
      if (isMeasure(elaboration.functionPosition(function))) {
        named.add(elaboration.functionPosition(function));
      }
    }
    return named;
  }

  /** Returns the positions of each group, after those of the groups that it uses. */
  List<List<Integer>> groups() {
    return callees.isEmpty() ? List.of() : Components.of(callees);
  }

  /**
   * Adds the laws of a group whose members are all verified, and whose calls end. If they may not
   * end, it rejects the members.
   */
  Established establish(List<Integer> group, Checked[] checked, Established before, Budget budget) {
    List<CheckedProof> proofs = new ArrayList<>();
    for (int member : group) {
      if (checked[member].verdict() != Verdict.VERIFIED) {
        return before;
      }
      proofs.add(checked[member].proofs().get(checked[member].proofs().size() - 1));
    }

    LimitException limit = null;
    try {
      Established after = before.withMeasures(proofs, budget);
      if (after != null) {
        return after;
      } else if (!before.hasLawsForCallees(proofs)) {
        // The fault is that of a measure which it calls.
        return before;
      }
    } catch (LimitException reached) {
      limit = reached;
    }
    for (int member : group) {
      Declaration measure = assembly.get(member);
      checked[member] =
          Checked.stopped(
              List.of(limit != null ? Verifier.explain(measure, limit) : illFounded(measure)),
              checked[member].casts());
    }
    return before;
  }

  private static Diagnostic illFounded(Declaration measure) {
    return Diagnostic.error(
            DiagnosticCode.ILL_FOUNDED,
            measure.name().span(),
            "the measure `" + measure.name().text() + "` may never end")
        .withNote("no parameter gets smaller in each cycle of its calls")
        .withHelp("pass a part of a parameter, or a smaller integer that is not negative");
  }
}
