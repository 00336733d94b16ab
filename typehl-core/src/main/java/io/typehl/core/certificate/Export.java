package io.typehl.core.certificate;

import io.typehl.core.ast.Span;
import io.typehl.core.check.Host;
import io.typehl.core.check.Run;
import io.typehl.core.derivation.Evidence;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.program.Kernel;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Obligation;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Turns a finished check into the parts of a certificate. Any threads may ask for them. */
public final class Export {
  private static final long MOST_STEPS = 200_000_000;

  private final Run run;
  private final Host host;
  private final @Nullable Meanings meanings;
  private final Set<String> failures = Collections.synchronizedSet(new TreeSet<>());

  public Export(Run run, Host host) {
    this.run = run;
    this.host = host;
    this.meanings = run.isResolved() ? new Meanings(run.assembly(), run.review()) : null;
  }

  /** Returns the member {@code program}. */
  public Map<String, Object> program() {
    Nodes nodes = new Nodes();
    return Nodes.store(Map.of("meaning", meanings == null ? nodes.none() : meanings.shared(nodes)));
  }

  /** Returns the member {@code facts}. */
  public List<Object> facts() {
    List<Object> facts = new ArrayList<>();
    for (Evidence evidence : run.facts()) {
      List<Definition> group = ((Obligation.Invariants) evidence.obligation()).group();
      Map<String, Object> members = new LinkedHashMap<>();
      members.put("definitions", Meanings.key(group));
      members.putAll(record(group.get(0).name(), List.of(evidence), new Recorder.Tape()));
      facts.add(Nodes.store(members));
    }
    return facts;
  }

  /** Returns the meaning and the proofs of the program's declaration at an index. */
  public Map<String, Object> declaration(int index) {
    Recorder.Tape tape = new Recorder.Tape();
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("meaning", meanings == null ? tape.nodes.none() : meanings.of(index, tape.nodes));
    members.putAll(
        record(run.result().declarations().get(index).name(), run.evidence(index), tape));
    return Nodes.store(members);
  }

  /** Returns the result of the check, with an error for each proof that could not be stored. */
  public CheckResult result() {
    List<Diagnostic> general = new ArrayList<>(run.result().programDiagnostics());
    for (String failure : failures) {
      general.add(
          Diagnostic.error(DiagnosticCode.INTERNAL, Span.NONE, failure)
              .withHelp("this is a fault in TypeHL; please report it with this program"));
    }
    return CheckResult.of(run.result().declarations(), general);
  }

  private Map<String, Object> record(String name, List<Evidence> proofs, Recorder.Tape tape) {
    for (Evidence evidence : proofs) {
      /* Asking the host for a budget lets it end an export that is cancelled. */
      Budget budget = new Budget(MOST_STEPS, host::budget);
      Naming naming =
          new Naming(tape.nodes, run.review().elaboration(), evidence.obligation(), budget);
      Recorder recorder =
          new Recorder(naming, evidence.established().theory(), evidence.oracle(), tape);
      try {
        Kernel.prove(
            evidence.obligation(),
            evidence.established(),
            recorder,
            recorder,
            new Subtyping(budget),
            budget);
      } catch (Refusal
          | LimitException
          | IllegalArgumentException
          | IndexOutOfBoundsException failure) {
        failures.add("the proof of `" + name + "` could not be stored: " + failure.getMessage());
      }
    }
    return tape.members();
  }
}
