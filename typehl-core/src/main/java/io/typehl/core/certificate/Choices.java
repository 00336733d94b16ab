package io.typehl.core.certificate;

import io.typehl.core.check.Proofs;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An oracle whose every choice is read from its stored form. The writer is one too: it stores a
 * choice and then reads it back, so that the kernel's run is the very one that a validator will
 * see.
 */
abstract class Choices implements Proofs.Source {
  /** The choice not to prove a premise that its rule can do without. */
  static final List<?> WAIVED = List.of("waived");

  final Naming naming;
  final Theory theory;

  private final Map<Node, Step.Row> rows = new HashMap<>();

  /** For each thing that the kernel has opened and not closed, the cases around it. */
  private final Deque<List<Node>> open = new ArrayDeque<>(List.of(List.<Node>of()));

  Choices(Naming naming, Theory theory) {
    this.naming = naming;
    this.theory = theory;
  }

  /** Returns the steps that prove a demand. */
  abstract @Nullable Tuple proofAt(Site site, Demand demand);

  /** Returns the witnesses and the formula, which may mention the values that differ. */
  abstract @Nullable Tuple agreementAt(Site site, Meeting meeting, View view);

  /** Returns the chunks of the left side, and those of the right. */
  abstract @Nullable Tuple divisionAt(Site site, Code.Par code, Path before, View view);

  /** Returns pairs of a definition and a formula about its parameters and subject. */
  abstract @Nullable Tuple invariantsAt(Site site, List<Definition> group);

  /** Returns some variables of the code, and a formula about them. */
  abstract @Nullable Tuple invariantAt(Site site, Code.Loop code, Path before, View view);

  /** Returns some variables of the code and a type over them, or no parts for the written type. */
  abstract @Nullable Tuple typeAt(Site site, Code.Lambda code, Path before, View view);

  /** Returns the steps that prove a derived claim. */
  abstract @Nullable List<?> lemma(Node claim);

  /** Returns the step at a position of a stored proof, or null at its end. */
  abstract @Nullable Object step(List<?> steps, int position, Goals goals, View view);

  @Override
  public final @Nullable Script prove(Demand demand) {
    Goals goals = demand.goals();
    Invocation call = goals.invocation();
    Goals.Hypothesis claim = goals.hypothesis();
    Encoder encoder = naming.in(goals).encoder();
    Node question =
        call != null
            ? encoder.of("calling", call.callee(), call.arguments())
            : encoder.node(claim != null ? claim.claim() : goals.formula());
    Site site = site(Tuple.word(demand.kind()), demand.code(), demand.path().trail(), question);
    Tuple stored = proofAt(site, demand);
    if (demand.isOptional() && (stored == null || stored.parts.equals(WAIVED))) {
      return null;
    }
    return new Stored(
        Refusal.present(
                stored,
                "it has no proof of the premise `"
                    + site.premise()
                    + "`"
                    + (site.place().isEmpty() ? "" : " at place " + site.place()))
            .parts,
        List.of());
  }

  @Override
  public final Meeting.Agreement agree(Meeting meeting) {
    List<Node> ways = new ArrayList<>();
    for (Path path : meeting.paths()) {
      ways.addAll(Site.branches(naming, path.trail(), 1));
    }
    View view = naming.in(meeting.base().state());
    Tuple stored =
        agreementAt(
            site("agreement", meeting.site(), meeting.base().trail(), naming.nodes.of("set", ways)),
            meeting,
            view);
    if (stored == null) {
      return Meeting.Agreement.NOTHING;
    }
    Decoder decoder =
        view.decoder().given(List.copyOf(meeting.differing().keySet()), view.encoder());
    return new Meeting.Agreement(
        Decoder.each(stored.nodes(0), decoder::variable), decoder.formula(stored.node(1)));
  }

  @Override
  public final Division divide(Code.Par code, Path before) {
    View view = naming.in(before.state());
    List<Formula> chunks = View.chunks(before.state());
    Tuple stored =
        divisionAt(
            site("sides", code, before.trail(), view.encoder().of("set", chunks)),
            code,
            before,
            view);
    List<Set<Integer>> sides = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      sides.add(
          stored == null
              ? Set.of()
              : new TreeSet<>(Decoder.each(stored.nodes(side), label -> view.find(chunks, label))));
    }
    return new Division(sides.get(0), sides.get(1));
  }

  @Override
  public final Map<Definition, Formula> invariants(List<Definition> group) {
    View view = new View(naming, Scope.EMPTY, List.of());
    Tuple stored =
        invariantsAt(site("invariants", null, new Trail.Start(), naming.nodes.none()), group);
    Map<Definition, Formula> invariants = new LinkedHashMap<>();
    for (Object item : stored == null ? List.of() : stored.parts) {
      Definition definition = view.decoder().definition(Tuple.of(item).node(0));
      Formula invariant =
          view.decoder()
              .given(variables(definition), view.encoder())
              .formula(Tuple.of(item).node(1));
      Refusal.unless(
          invariants.put(definition, invariant) == null, "a definition has two invariants");
    }
    return invariants;
  }

  @Override
  public final Formula invariant(Code.Loop code, Path before) {
    View view = naming.in(before.state());
    Tuple stored =
        invariantAt(
            site("invariant", code, before.trail(), naming.nodes.none()), code, before, view);
    return stored == null
        ? Formulas.TRUE
        : view.decoder()
            .given(Decoder.each(stored.nodes(0), naming::variable), view.encoder())
            .formula(stored.node(1));
  }

  @Override
  public final @Nullable Type typeOf(Code.Lambda code, Path before) {
    View view = naming.in(before.state());
    Tuple stored =
        typeAt(site("signature", code, before.trail(), naming.nodes.none()), code, before, view);
    return stored == null || stored.parts.isEmpty()
        ? null
        : view.decoder()
            .given(Decoder.each(stored.nodes(0), naming::variable), view.encoder())
            .type(stored.node(1));
  }

  static List<Binder> variables(Definition definition) {
    return Lists.append(definition.parameters(), definition.subject());
  }

  @Override
  public final void openBody(State outside, Path entry) {
    Path.Body body = Objects.requireNonNull(entry.body());
    List<Phrase> instances = new ArrayList<>();
    for (Binder binder : body.promise().binders()) {
      if (!binder.instances().isEmpty()) {
        instances.add(Objects.requireNonNull(entry.scope().find(binder)));
      }
    }
    int index = body.signature().cases().indexOf(body.promise());
    open.push(Lists.append(open.element(), new Encoder(naming.nodes).of("body", index, instances)));
  }

  @Override
  public final void open(Goals goals, Step step) {
    open.push(open.element());
  }

  @Override
  public final void openCase(Goals goals) {
    open.push(open.element());
  }

  @Override
  public final void close(List<State> after) {
    open.pop();
  }

  private Site site(String premise, @Nullable Code code, Trail trail, Node question) {
    return new Site(naming, premise, naming.place(code), open.element(), trail, question);
  }

  /** A proof that resolves each step when the kernel first asks, and keeps it for a derivation. */
  private final class Stored implements Script {
    private final List<?> stored;
    private final List<Step> steps = new ArrayList<>();
    private boolean ended;

    /** The derived claims whose proofs this one is a part of. */
    private final List<Node> deriving;

    Stored(List<?> stored, List<Node> deriving) {
      this.stored = stored;
      this.deriving = deriving;
    }

    @Override
    public @Nullable Step step(int position, Progress progress) {
      if (position == steps.size() && !ended) {
        Goals goals = (Goals) progress;
        ended = true;
        View view = naming.in(goals);
        Object next = Choices.this.step(stored, position, goals, view);
        if (next != null) {
          steps.add(
              new StepReader(
                      goals,
                      view,
                      theory,
                      inner -> new Stored(inner, deriving),
                      claim -> row(claim, view))
                  .read(Tuple.of(next)));
          ended = false;
        }
      }
      return position < steps.size() ? steps.get(position) : null;
    }

    /** A claim has one row, so that the kernel checks its proof once. */
    private Step.Row row(Node claim, View view) {
      Refusal.unless(!deriving.contains(claim), "a derived claim is used in its own proof");
      return rows.computeIfAbsent(
          claim,
          unused ->
              new Step.Row.Derived(
                  view.decoder().claim(claim),
                  new Stored(
                      Refusal.present(lemma(claim), "a derived claim has no proof"),
                      Lists.append(deriving, claim))));
    }
  }
}
