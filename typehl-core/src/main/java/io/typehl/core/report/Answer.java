package io.typehl.core.report;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The answer to a question about types or assertions. It is immutable, and works out its reasons
 * only when asked.
 */
public final class Answer {
  private final Verdict verdict;
  private final Supplier<DeclarationResult> reasons;

  private Answer(Verdict verdict, Supplier<DeclarationResult> reasons) {
    this.verdict = requireNonNull(verdict);
    this.reasons = Suppliers.memoize(reasons::get);
  }

  /** Makes an answer, with what checks the question as a declaration. */
  public static Answer of(Verdict verdict, Supplier<DeclarationResult> reasons) {
    return new Answer(verdict, reasons);
  }

  /** Tells whether it is proved. What is not proved may still be true. */
  public boolean holds() {
    return verdict == Verdict.VERIFIED;
  }

  /** Returns verified, rejected, or unknown if a limit was reached. */
  public Verdict verdict() {
    return verdict;
  }

  /** Returns why it is not proved, or not well formed. */
  public List<Diagnostic> diagnostics() {
    return holds() ? List.of() : reasons.get().diagnostics();
  }

  /** Returns the axioms and assumed rows that the proof rests on. */
  public List<Assumption> assumptions() {
    return reasons.get().assumptions();
  }

  /** Builds the proof, or the attempt that failed. An ill-formed question has none. */
  public Optional<Derivation> derivation() {
    return reasons.get().derivation();
  }

  /**
   * Returns, for an entailment that holds, what the left side owns beyond the right. It is {@code
   * true} if nothing is left.
   */
  public Optional<Assertion> frame() {
    if (!holds() || reasons.get().kind() != Declaration.Kind.ENTAILS) {
      return Optional.empty();
    }
    Set<Assertion> cases = new LinkedHashSet<>();
    for (Derivation premise : derivation().orElseThrow().premises()) {
      for (TypeState state : premise.statesAfter()) {
        if (!state.isUnreachable()) {
          cases.add(ownedIn(state));
        }
      }
    }
    return Optional.of(
        cases.isEmpty()
            ? Assertion.Truth.of(false, Span.NONE)
            : Assertion.Or.of(List.copyOf(cases), Span.NONE));
  }

  /** Adds to what is owned the facts about its witnesses. */
  private static Assertion ownedIn(TypeState state) {
    List<Assertion> parts = new ArrayList<>(state.owned());
    Set<String> witnesses = new LinkedHashSet<>();
    parts.forEach(part -> witnesses.addAll(witnessesIn(part, state)));
    for (Assertion fact : state.facts()) {
      List<String> mentioned = witnessesIn(fact, state);
      if (!mentioned.isEmpty() && witnesses.containsAll(mentioned)) {
        parts.add(fact);
      }
    }
    return Nodes.exists(List.copyOf(witnesses), parts);
  }

  private static List<String> witnessesIn(Assertion assertion, TypeState state) {
    List<String> found = new ArrayList<>();
    for (Node node : Nodes.within(assertion)) {
      if (node instanceof Name name && state.witnesses().contains(name.text())) {
        found.add(name.text());
      }
    }
    return found;
  }

  @Override
  public String toString() {
    return verdict.text();
  }
}
