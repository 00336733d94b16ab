package io.typehl.core.check;

import static java.util.Objects.requireNonNull;

import io.typehl.core.elaboration.Group;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Obligation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What holds of every instance of each definition, as far as that can be proved. */
final class Facts {
  /** The proofs, by the first definition of their group, in the order that they were made. */
  final Map<Definition, Attempt.Outcome> proofs = new LinkedHashMap<>();

  private Established established = Established.NOTHING;

  /**
   * Takes over the facts of the definitions that an earlier check shares, and proves the others.
   * They only help, so a failure is not reported.
   */
  Facts(
      List<Group> groups,
      Supplier<Budget> budgets,
      @Nullable Facts earlier,
      @Nullable Replaying replaying,
      Vouched vouched) {
    for (Group group : groups) {
      if (vouched.isUnused(group.position())) {
        continue;
      }
      Definition first = group.definitions().get(0);
      Attempt.Outcome outcome = earlier == null ? null : earlier.proofs.get(first);
      if (replaying != null && replaying.covers(group.position())) {
        outcome = replaying.facts(group, established, budgets.get());
      } else if (outcome == null && mayHaveFacts(group)) {
        outcome =
            Attempt.probe(
                new Obligation.Invariants(group.definitions()), established, budgets.get());
      }
      if (outcome != null) {
        proofs.put(first, outcome);
        established = established.with(first.name(), requireNonNull(outcome.proof()));
      }
    }
  }

  Established established() {
    return established;
  }

  /** Whether an induction may show more of a group's instances than their shapes say. */
  private static boolean mayHaveFacts(Group group) {
    for (Definition definition : group.definitions()) {
      if (definition.body() != null
          && (definition.isOwning() || !definition.valueParameters().isEmpty())) {
        return true;
      }
    }
    return false;
  }
}
