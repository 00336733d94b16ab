package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.kernel.program.CheckedProof;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Races;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Global;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import io.typehl.core.search.Lemmas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Gives every declaration of a program a verdict, in this order: the facts of the definitions, then
 * the laws one after another, then all else in parallel, and last the races.
 */
public final class Driver {

  private static final int LARGEST_BATCH = 1024;
  private static final int BATCHES_WANTED = 16;

  /** A proof of no more steps is quick to find again, and is found whatever the caches hold. */
  private static final long STEPS_OF_A_PLAIN_PROOF = 20_000;

  /**
   * The work and the memory that a check saves.
   *
   * @param registry present if only a part of it is read
   * @param forgets whether the proofs of plain functions are dropped
   */
  record Economy(Vouched vouched, @Nullable Prelude registry, boolean forgets) {
    static final Economy NONE = new Economy(Vouched.NONE, null, false);
  }

  private final Assembly assembly;
  private final Review elaboration;
  private final Host host;
  private final Reuse reuse;
  private final Attempt.Errors errors;
  private final Refuter refuter;
  private final Economy economy;
  private final Lemmas lemmas = new Lemmas();
  private final Vouched vouched;

  /** Null unless the proofs are stored ones. */
  private final @Nullable Replaying replaying;

  /** The laws and facts that each declaration may use. */
  private final Established[] theories;

  private final Checked[] checked;
  private final BitSet kept = new BitSet();
  private int finished;

  private Driver(
      Assembly assembly,
      Review elaboration,
      Host host,
      Reuse reuse,
      @Nullable Proofs stored,
      Economy economy) {
    this.economy = economy;
    this.vouched = economy.vouched();
    this.assembly = assembly;
    this.elaboration = elaboration;
    this.host = host;
    this.reuse = reuse;
    this.replaying =
        stored == null ? null : new Replaying(stored, assembly, elaboration.elaboration());
    this.errors =
        host.wantsEveryObligation() && stored == null ? Attempt.Errors.EVERY : Attempt.Errors.FIRST;
    this.refuter = new Refuter(assembly, elaboration, host);
    theories = new Established[assembly.size()];
    checked = new Checked[assembly.size()];
  }

  /**
   * Checks a program whose imports are loaded.
   *
   * @param previous a check of any earlier program; the proofs that no change affects are kept
   */
  public static Run check(
      Program program, PredicateRegistry registry, Host host, @Nullable Run previous) {
    Assembly assembly = new Assembly(program, registry);
    return start(assembly, reuse(previous, assembly, host), host, null, Economy.NONE);
  }

  /**
   * Gives the same verdicts, but proves neither the registry nor a bundled library again, and reads
   * only as much of them as the program reaches. The run has no evidence for those, nor for plain
   * functions.
   */
  public static Run checkWhatIsNew(
      Program program, PredicateRegistry registry, Host host, @Nullable Run previous) {
    boolean registered =
        !registry.declarations().isEmpty() || !registry.opaquePredicates().isEmpty();
    Prelude prelude = registered ? Prelude.of(registry, host) : null;
    Assembly part = prelude == null ? null : prelude.before(program);
    Assembly whole = part == null ? new Assembly(program, registry) : part;
    Vouched.Split split = Vouched.split(whole, host, true);
    Run run = start(split, part == null ? null : prelude, host, previous);
    // A race may be blamed on a callee for want of its proof, and a misspelling needs every name.
    if (!split.vouched().isEmpty() && reports(run, DiagnosticCode.RACE)) {
      return check(program, registry, new Aside(host, false), null);
    }
    return (part != null || split.vouched().isCut()) && reports(run, DiagnosticCode.UNKNOWN_NAME)
        ? start(
            Vouched.split(new Assembly(program, registry), host, false),
            null,
            new Aside(host, false),
            previous)
        : run;
  }

  private static Run start(
      Vouched.Split split, @Nullable Prelude registry, Host host, @Nullable Run previous) {
    Assembly assembly = split.assembly();
    Prelude source =
        previous != null || registry != null || split.vouched().isEmpty()
            ? registry
            : host.libraryTypes().of(split.vouched().usedTypes(assembly), host);
    Reuse reuse =
        source != null && previous == null
            ? Reuse.of(source, assembly)
            : reuse(previous, assembly, host);
    return start(assembly, reuse, host, null, new Economy(split.vouched(), registry, true));
  }

  private static boolean reports(Run run, DiagnosticCode code) {
    for (Diagnostic error : run.result().diagnostics()) {
      if (error.code() == code) {
        return true;
      }
    }
    return false;
  }

  /**
   * Checks some functions of an earlier check again, and returns all outcomes, or null if there is
   * a race.
   */
  static @Nullable List<Checked> checkAgain(
      Run.Memory earlier, Assembly assembly, Review review, List<Integer> positions, Host host) {
    Driver driver =
        new Driver(assembly, review, host, Reuse.none(assembly), null, earlier.economy());
    earlier.theories().toArray(driver.theories);
    earlier.checked().toArray(driver.checked);
    driver.finished = assembly.size() - positions.size();
    driver.checkInParallel(positions, earlier.economy().forgets());
    return driver.races().isEmpty() ? Arrays.asList(driver.checked) : null;
  }

  private static Reuse reuse(@Nullable Run previous, Assembly assembly, Host host) {
    Run.Memory memory = previous == null ? null : previous.memory;
    return memory == null ? Reuse.none(assembly) : Reuse.of(memory, assembly, host);
  }

  /** Checks a program with stored proofs, and searches for none but those of the registry. */
  public static Run replay(Program program, PredicateRegistry registry, Host host, Proofs stored) {
    Assembly assembly = new Assembly(program, registry);
    return start(assembly, Reuse.none(assembly), host, stored, Economy.NONE);
  }

  /** Returns the error of a declaration whose stored proof or entry is wrong. */
  public static Diagnostic refusal(Declaration declaration, DiagnosticCode code, String reason) {
    return Diagnostic.error(
            code,
            declaration.name().span(),
            "the certificate of `" + declaration.name().text() + "` is refused: " + reason)
        .withHelp("if the program has changed, export its certificate again");
  }

  private static Run start(
      Assembly assembly, Reuse reuse, Host host, @Nullable Proofs stored, Economy economy) {
    Review elaboration;
    try {
      elaboration = reuse.elaborate(host);
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      return new Run(failed(assembly.program, failure), null);
    }
    return new Driver(assembly, elaboration, host, reuse, stored, economy).run();
  }

  /** Without the types, no declaration can be checked. */
  private static CheckResult failed(Program program, Throwable failure) {
    List<DeclarationResult> results = new ArrayList<>();
    for (Declaration declaration : program.declarations()) {
      Checked own = Checked.stopped(List.of(Verifier.explain(declaration, failure)), List.of());
      results.add(DeclarationResult.of(declaration, own.verdict(), own.diagnostics()));
    }
    Diagnostic error =
        Diagnostic.error(DiagnosticCode.INTERNAL, Span.NONE, "the types could not be read");
    return CheckResult.of(results, results.isEmpty() ? List.of(error) : List.of());
  }

  private Run run() {
    Facts facts = new Facts(elaboration.groups(), host::budget, reuse.facts(), replaying, vouched);
    Established established = facts.established();
    MeasureGroups measures = new MeasureGroups(assembly, elaboration);
    Map<Integer, List<Integer>> lawless = new HashMap<>();
    for (List<Integer> group : measures.groups()) {
      if (vouched.isUnused(group.get(0))) {
        for (int member : group) {
          checked[member] = Checked.vouched(null);
        }
        continue;
      }
      Established before = established;
      established = decideMeasures(measures, group, before);
      if (established.equals(before) && assembly.lawsBefore[Collections.min(group)] > 0) {
        lawless.put(Collections.min(group), group);
      }
    }
    List<Integer> pending = new ArrayList<>();
    for (int position = 0; position < checked.length; position++) {
      if (measures.isMeasure(position)) {
        List<Integer> group = lawless.get(position);
        established = group == null ? established : decideMeasures(measures, group, established);
        continue;
      }
      theories[position] = established;
      if (vouched.covers(position)) {
        established = vouch(position);
      } else if (assembly.statesLaw(position)) {
        established = decideLaw(position);
      } else if (!keep(position)) {
        pending.add(position);
      }
    }
    finished = checked.length - pending.size();
    checkInParallel(pending, economy.forgets());
    Map<Global, List<Races.Race>> races = races();
    PrivateFunctions.settle(assembly, elaboration, checked);
    List<Checked> all = Arrays.asList(checked);
    Report report =
        new Report(assembly, elaboration, all, races, errors == Attempt.Errors.EVERY, vouched);
    return new Run(
        report.result(),
        new Run.Memory(
            assembly,
            elaboration,
            facts,
            all,
            kept,
            Arrays.asList(theories),
            established,
            report,
            economy,
            reuse.mentions));
  }

  /** Returns what is established after a declaration that the build has proved. */
  private Established vouch(int position) {
    boolean law = assembly.statesLaw(position);
    checked[position] = Checked.vouched(law ? elaboration.elaborate(position).claim() : null);
    if (law) {
      reuse.lawDecided(position, true);
    }
    return checked[position].extend(theories[position], assembly.get(position).name().text());
  }

  private void check(Verifier verifier, int position, boolean mayForget) {
    Budget budget = host.budget();
    Declaration declaration = assembly.get(position);
    boolean forgets = mayForget && declaration.kind() == Declaration.Kind.DEF;
    Checked outcome = verifier.check(declaration, position, theories[position], budget, forgets);
    if (forgets
        && outcome.isPlain()
        && (outcome.evidence().isEmpty() || budget.spent() <= STEPS_OF_A_PLAIN_PROOF)) {
      outcome = outcome.forgotten(rederivation(position));
    }
    checked[position] = outcome;
  }

  private void illustrate(List<Integer> positions) {
    if (replaying == null && errors == Attempt.Errors.FIRST) {
      refuter.illustrate(positions, checked);
    }
  }

  /** A group that needs a lemma is checked again where it stands, and is known from there on. */
  private Established decideMeasures(
      MeasureGroups measures, List<Integer> group, Established before) {
    for (int member : group) {
      theories[member] = before;
    }
    checkInParallel(group, false);
    return measures.establish(group, checked, before, host.budget());
  }

  /** Returns what is established for the declarations after a lemma or an axiom. */
  private Established decideLaw(int position) {
    // An earlier law speaks of the earlier definitions, so it serves only where those are shared.
    boolean shared = reuse.checked(position) != null && reuse.sharesLaw(position, elaboration);
    if (!(shared && keep(position))) {
      check(new Verifier(assembly, elaboration, errors, replaying, lemmas), position, false);
      illustrate(List.of(position));
    }
    Claim claim = checked[position].claim();
    reuse.lawDecided(position, claim != null);
    Established next =
        checked[position].extend(theories[position], assembly.get(position).name().text());
    if (claim != null
        && checked[position].verdict() == Verdict.ASSUMED
        && !kept.get(position)
        && replaying == null) {
      Diagnostic warning =
          new Contradictions(theories[position], next, host.budget())
              .find(assembly.get(position), claim);
      if (warning != null) {
        checked[position] = checked[position].withWarning(warning);
      }
    }
    return next;
  }

  /** Takes over the outcome of a declaration that no change affects, if there is one. */
  private boolean keep(int position) {
    Checked earlier = reuse.checked(position);
    if (earlier == null) {
      return false;
    }
    List<Expression> casts =
        earlier.casts().isEmpty() ? List.of() : elaboration.elaborate(position).casts();
    checked[position] =
        earlier.moved(casts, earlier.derivation() == null ? null : rederivation(position));
    kept.set(position);
    return true;
  }

  private Rederivation rederivation(int position) {
    return new Rederivation(assembly, elaboration, position, theories[position], errors);
  }

  /** A batch shares caches. Batches depend only on the work, so threads change no result. */
  private void checkInParallel(List<Integer> positions, boolean mayForget) {
    // A survey keeps its own caches, and one may take far longer than the next.
    int size =
        errors == Attempt.Errors.EVERY
            ? 1
            : Math.max(1, Math.min(LARGEST_BATCH, positions.size() / BATCHES_WANTED));
    host.forEach(
        (positions.size() + size - 1) / size,
        batch -> {
          Verifier verifier = new Verifier(assembly, elaboration, errors, replaying, lemmas);
          for (int position :
              positions.subList(batch * size, Math.min(positions.size(), (batch + 1) * size))) {
            check(verifier, position, mayForget);
            finishOne();
          }
        });
    illustrate(positions);
  }

  private synchronized void finishOne() {
    if (finished < checked.length) {
      host.progress(++finished, checked.length);
    }
  }

  private Map<Global, List<Races.Race>> races() {
    if (!recallWhatRunsInParallel()) {
      return Map.of();
    }
    Map<Global, List<Races.Race>> races = Races.find(proofs());
    // The error points into the callees, and the proof of a kept one has its old places.
    Set<Integer> stale = new TreeSet<>();
    for (Map.Entry<Global, List<Races.Race>> function : races.entrySet()) {
      stale.add(elaboration.functionPosition(function.getKey().name()));
      for (Races.Race race : function.getValue()) {
        stale.add(elaboration.functionPosition(race.culprit().name()));
      }
    }
    stale.retainAll(kept.stream().boxed().toList());
    if (stale.isEmpty()) {
      return races;
    }
    stale.forEach(kept::clear);
    checkInParallel(List.copyOf(stale), false);
    return Races.find(proofs());
  }

  /**
   * Finds again the dropped proofs that a {@code par} leads to, and returns whether there is one.
   */
  private boolean recallWhatRunsInParallel() {
    List<Integer> reached = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int position = 0; position < checked.length; position++) {
      List<CheckedProof> proofs = checked[position].proofs();
      if (!proofs.isEmpty() && Races.isParallel(proofs.get(proofs.size() - 1))) {
        reached.add(position);
        seen.set(position);
      }
    }
    List<Integer> forgotten = new ArrayList<>();
    for (int i = 0; i < reached.size(); i++) {
      for (String function : checked[reached.get(i)].functions()) {
        int callee = elaboration.functionPosition(function);
        if (callee >= 0 && !seen.get(callee)) {
          seen.set(callee);
          reached.add(callee);
          if (checked[callee].isForgotten()) {
            forgotten.add(callee);
            kept.clear(callee);
          }
        }
      }
    }
    if (!forgotten.isEmpty()) {
      checkInParallel(forgotten, false);
    }
    return !reached.isEmpty();
  }

  private List<CheckedProof> proofs() {
    List<CheckedProof> proofs = new ArrayList<>(checked.length);
    for (Checked each : checked) {
      proofs.addAll(each.proofs());
    }
    return proofs;
  }
}
