package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Signature;
import io.typehl.core.logic.Traits;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Checks a program that differs from an earlier one only in the bodies of some plain functions. No
 * proof rests on such a body, so the earlier names, types and outcomes serve as they are.
 */
public final class Revision {
  private final Run previous;
  private final Run.Memory memory;

  /** By position, the new bodies, and the declarations to check again. */
  private final Map<Integer, Declaration> bodies = new HashMap<>();

  private final Map<Integer, Integer> indices = new TreeMap<>();

  private Revision(Run previous, Run.Memory memory) {
    this.previous = previous;
    this.memory = memory;
  }

  /**
   * Returns the check of a program with some declarations replaced, or null if others may be
   * affected. A replacement that is equal to the earlier one may be passed over. A result that does
   * not change is the very same object.
   *
   * @param replacements by their index in the program
   */
  public static @Nullable Run of(Run previous, Map<Integer, Declaration> replacements, Host host) {
    Run.Memory memory = previous.memory;
    if (memory == null || memory.report().hasLateErrors()) {
      return null;
    }
    Revision revision = new Revision(previous, memory);
    return revision.select(replacements) ? revision.check(host) : null;
  }

  /** What has an error is checked again too, since its counterexample may run a new body. */
  private boolean select(Map<Integer, Declaration> replacements) {
    Assembly assembly = memory.assembly();
    Map<Integer, Declaration> all = new HashMap<>(replacements);
    for (int index = 0; index < assembly.positions.length; index++) {
      int position = assembly.positions[index];
      if (position >= 0 && !memory.checked().get(position).verdict().isAccepted()) {
        all.putIfAbsent(index, assembly.get(position));
      }
    }
    for (Map.Entry<Integer, Declaration> each : all.entrySet()) {
      int position = assembly.positions[each.getKey()];
      if (position < 0 || memory.economy().vouched().covers(position)) {
        return false;
      } else if (isReplaceable(position, each.getValue())) {
        bodies.put(position, each.getValue());
        indices.put(position, each.getKey());
      } else if (!each.getValue().equals(assembly.get(position)) || mayRunCode(position)) {
        return false;
      }
    }
    // What a body raises bears on its callers only where there are resources.
    for (Declaration predicate :
        assembly.opaque.isEmpty() ? List.<Declaration>of() : assembly.declarations) {
      if (assembly.opaque.getOrDefault(predicate, Traits.NONE).resource()) {
        return false;
      }
    }
    return true;
  }

  private boolean mayRunCode(int position) {
    Checked own = memory.checked().get(position);
    return !own.verdict().isAccepted()
        && !own.evidence().isEmpty()
        && (!own.functions().isEmpty()
            || memory.assembly().get(position) instanceof Declaration.Function);
  }

  private boolean isReplaceable(int position, Declaration function) {
    Declaration earlier = memory.assembly().get(position);
    Signature signature = Vocabulary.plainSignature(function);
    if (signature == null
        || !signature.equals(Vocabulary.plainSignature(earlier))
        || !function.name().equals(earlier.name())
        || !function.span().file().equals(earlier.span().file())
        || !memory.elaboration().isHeaderAccepted(position)) {
      return false;
    }
    Prelude registry = memory.economy().registry();
    for (String name : new HashSet<>(Vocabulary.mentioned(function))) {
      boolean unread =
          memory.economy().vouched().isUnused(name)
              || (registry != null && registry.declares(name) && !isRead(registry, name));
      if (unread || namesPrivate(name)) {
        return false;
      }
    }
    for (String name : Vocabulary.mentioned(earlier)) {
      if (namesPrivate(name)) {
        return false;
      }
    }
    return true;
  }

  private boolean isRead(Prelude registry, String name) {
    Assembly assembly = memory.assembly();
    for (int position = 0;
        position < assembly.size() && registry.positionOf(assembly.get(position)) >= 0;
        position++) {
      if (Vocabulary.declared(assembly.get(position)).contains(name)) {
        return true;
      }
    }
    return false;
  }

  /** A private function whose signature is partly missing gets its verdict from its users. */
  private boolean namesPrivate(String name) {
    Review review = memory.elaboration();
    for (String own = name; review.functionPosition(own) >= 0 || own.equals(name); own += "'") {
      if (Inlining.isOpen(review, review.functionPosition(own))) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Run check(Host host) {
    Assembly assembly = memory.assembly().replacing(bodies);
    Review review = memory.elaboration().revise(bodies);
    List<Checked> checked =
        Driver.checkAgain(memory, assembly, review, List.copyOf(indices.keySet()), host);
    if (checked == null) {
      return null;
    }
    boolean partial = memory.economy().registry() != null || memory.economy().vouched().isCut();
    boolean trustsAlike = true;
    for (int position : indices.keySet()) {
      Checked before = memory.checked().get(position);
      Checked after = checked.get(position);
      trustsAlike &=
          !memory.report().assumesAnything()
              || (before.functions().equals(after.functions())
                  && before.laws().equals(after.laws()));
      for (Diagnostic error : after.diagnostics()) {
        if (partial && error.code() == DiagnosticCode.UNKNOWN_NAME) {
          return null;
        }
      }
    }
    Report report = new Report(memory.report(), assembly, review, checked, trustsAlike);
    List<DeclarationResult> results = new ArrayList<>(previous.result().declarations());
    for (int index = 0; !trustsAlike && index < results.size(); index++) {
      int position = assembly.positions[index];
      if (position >= 0 && !report.assumptions(position).equals(results.get(index).assumptions())) {
        results.set(index, report.result(position));
      }
    }
    BitSet kept = new BitSet();
    kept.set(0, assembly.size());
    for (Map.Entry<Integer, Integer> each : indices.entrySet()) {
      results.set(each.getValue(), report.result(each.getKey()));
      kept.clear(each.getKey());
    }
    return new Run(
        CheckResult.of(results, previous.result().programDiagnostics()),
        new Run.Memory(
            assembly,
            review,
            memory.facts(),
            checked,
            kept,
            memory.theories(),
            memory.established(),
            report,
            memory.economy(),
            Collections.nCopies(assembly.size(), null)));
  }
}
