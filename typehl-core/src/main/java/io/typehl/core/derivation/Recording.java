package io.typehl.core.derivation;

import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An oracle that passes on another's choices, and keeps them so that they can be made again. */
public final class Recording implements Oracle {
  private final Oracle source;
  private final List<Optional<Object>> choices = new ArrayList<>(0);

  public Recording(Oracle source) {
    this.source = source;
  }

  /** Returns what the rules were run on, with the choices made so far. */
  public Evidence evidence(Obligation obligation, Established established) {
    return new Evidence(obligation, established, List.copyOf(choices), goesOn());
  }

  private <T> T keep(T choice) {
    choices.add(Optional.of(choice));
    return choice;
  }

  @Override
  public @Nullable Script prove(Demand demand) {
    Script proof = source.prove(demand);
    choices.add(Optional.ofNullable(proof));
    return proof;
  }

  @Override
  public Meeting.Agreement agree(Meeting meeting) {
    Meeting.Agreement agreement = source.agree(meeting);
    keep(new Evidence.Agreed(List.copyOf(meeting.differing().keySet()), agreement));
    return agreement;
  }

  @Override
  public Division divide(Code.Par code, Path before) {
    return keep(source.divide(code, before));
  }

  @Override
  public Map<Definition, Formula> invariants(List<Definition> group) {
    Map<Definition, Formula> invariants = source.invariants(group);
    choices.add(Optional.of(new Evidence.Invariants(invariants)));
    return invariants;
  }

  @Override
  public Formula invariant(Code.Loop code, Path before) {
    return keep(source.invariant(code, before));
  }

  @Override
  public boolean goesOn() {
    return source.goesOn();
  }

  @Override
  public @Nullable Refutation refute(Chain<Formula> premises, Budget budget) {
    return source.refute(premises, budget);
  }

  @Override
  public @Nullable Type typeOf(Code.Lambda code, Path before) {
    Type type = source.typeOf(code, before);
    choices.add(Optional.ofNullable(type));
    return type;
  }
}
