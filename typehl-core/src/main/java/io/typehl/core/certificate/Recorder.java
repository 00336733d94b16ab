package io.typehl.core.certificate;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stores the choices of another oracle, while the kernel runs on them. */
final class Recorder extends Choices {
  /** What the runs for one declaration have stored. */
  static final class Tape {
    final Nodes nodes = new Nodes();
    private final List<Entries.Made> made = new ArrayList<>();
    private final List<Object> lemmas = new ArrayList<>();
    private final Set<List<Node>> arithmetic = new LinkedHashSet<>();

    Map<String, Object> members() {
      Map<String, Object> members = new LinkedHashMap<>();
      members.put("proofs", Entries.store(made));
      members.put("lemmas", lemmas);
      members.put("arithmetic", List.copyOf(arithmetic));
      return members;
    }
  }

  /** A proof of the source, the steps stored of it, and how many of its own have been taken. */
  private static final class Copy {
    final Script source;
    final List<Object> steps = new ArrayList<>();
    int taken;

    Copy(Script source) {
      this.source = source;
    }
  }

  private final Oracle source;
  private final Tape tape;
  private final RefutationWriter arithmetic;
  private final IdentityHashMap<List<?>, Copy> copies = new IdentityHashMap<>();
  private final Map<Node, List<?>> lemmas = new HashMap<>();

  Recorder(Naming naming, Theory theory, Oracle source, Tape tape) {
    super(naming, theory);
    this.source = source;
    this.tape = tape;
    this.arithmetic = new RefutationWriter(naming);
  }

  @Override
  @Nullable Tuple proofAt(Site site, Demand demand) {
    Script proof = source.prove(demand);
    if (proof == null) {
      return demand.isOptional() ? keep(site, WAIVED, true) : null;
    }
    return keep(site, copy(proof), false);
  }

  @Override
  Tuple agreementAt(Site site, Meeting meeting, View view) {
    Meeting.Agreement agreement = source.agree(meeting);
    Encoder encoder = view.encoder();
    encoder.list(meeting.differing().keySet());
    return keep(
        site,
        encoder.list(List.of(agreement.witnesses(), agreement.formula())),
        agreement.equals(Meeting.Agreement.NOTHING));
  }

  @Override
  Tuple divisionAt(Site site, Code.Par code, Path before, View view) {
    Division division = source.divide(code, before);
    List<Node> labels = view.labels(View.chunks(before.state()));
    List<Object> sides = new ArrayList<>();
    for (Set<Integer> side : List.of(division.left(), division.right())) {
      sides.add(side.stream().sorted().map(labels::get).toList());
    }
    return keep(site, sides, false);
  }

  @Override
  Tuple invariantsAt(Site site, List<Definition> group) {
    Map<Definition, Formula> invariants = source.invariants(group);
    List<Object> pairs = new ArrayList<>();
    for (Definition definition : group) {
      Formula invariant = invariants.get(definition);
      if (invariant != null) {
        Encoder encoder = new Encoder(naming.nodes);
        encoder.list(variables(definition));
        pairs.add(encoder.list(List.of(definition, invariant)));
      }
    }
    return keep(site, pairs, pairs.isEmpty());
  }

  @Override
  Tuple invariantAt(Site site, Code.Loop code, Path before, View view) {
    Formula invariant = source.invariant(code, before);
    return keep(site, overTheCode(invariant, view), invariant.equals(Formulas.TRUE));
  }

  @Override
  Tuple typeAt(Site site, Code.Lambda code, Path before, View view) {
    Type type = source.typeOf(code, before);
    return keep(site, type == null ? List.of() : overTheCode(type, view), type == null);
  }

  /** Returns the variables of the code that a phrase mentions, and the phrase. */
  private List<?> overTheCode(Phrase phrase, View view) {
    FreeVariables free = FreeVariables.of(phrase);
    List<Binder> variables = new ArrayList<>(free.values());
    variables.addAll(free.types());
    variables.removeIf(variable -> !variable.isLocal());
    Encoder encoder = view.encoder();
    encoder.list(variables);
    return List.of(variables.stream().map(naming::name).toList(), encoder.node(phrase));
  }

  @Override
  List<?> lemma(Node claim) {
    List<?> steps = Objects.requireNonNull(lemmas.get(claim));
    tape.lemmas.add(List.of(claim, steps));
    return steps;
  }

  /** To choose a placeholder that nothing mentions changes nothing, and it has no name. */
  @Override
  @Nullable Object step(List<?> steps, int position, Goals goals, View view) {
    Copy copy = Objects.requireNonNull(copies.get(steps));
    Step step;
    do {
      step = copy.source.step(copy.taken++, goals);
    } while (step instanceof Step.Choose choose && !view.isOpen(choose.placeholder()));
    if (step == null) {
      return null;
    }
    copy.steps.add(step.accept(new StepWriter(goals, view, theory, this::copy, lemmas)));
    return copy.steps.get(position);
  }

  @Override
  public @Nullable Refutation refute(Chain<Formula> premises, Budget budget) {
    Refutation refutation = source.refute(premises, budget);
    if (refutation != null) {
      tape.arithmetic.add(arithmetic.entry(premises, refutation));
    }
    return refutation;
  }

  private List<?> copy(Script proof) {
    Copy copy = new Copy(proof);
    copies.put(copy.steps, copy);
    return copy.steps;
  }

  private Tuple keep(Site site, List<?> choice, boolean plain) {
    tape.made.add(new Entries.Made(site, choice, plain));
    return new Tuple(choice);
  }
}
