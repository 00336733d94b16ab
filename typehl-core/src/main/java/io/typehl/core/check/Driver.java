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
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives every declaration of a program a verdict, in this order: the facts of the definitions, then
 * the laws one after another, then all else in parallel, and last the races.
 */
public final class Driver {
  private static final int SMALLEST_BATCH = 4;
  private static final int LARGEST_BATCH = 128;
  private static final int BATCHES_WANTED = 16;

  private final Assembly assembly;
  private final Review elaboration;
  private final Host host;
  private final Reuse reuse;
  private final Attempt.Errors errors;
  private final Refuter refuter;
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
      Vouched vouched) {
    this.vouched = vouched;
    this.assembly = assembly;
    this.elaboration = elaboration;
    this.host = host;
    this.reuse = reuse;
    this.replaying =
        stored == null ? null : new Replaying(stored, assembly, elaboration.elaboration());
    this.errors =
        host.wantsEveryObligation() && stored == null ? Attempt.Errors.EVERY : Attempt.Errors.FIRST;
    this.refuter = new Refuter(assembly, elaboration.elaboration(), host);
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
    return start(assembly, reuse(previous, assembly, host), host, null, Vouched.NONE);
  }

  /**
   * Gives the same verdicts, but proves neither the registry nor a bundled library again, and reads
   * only as much of them as the program reaches. The run has no evidence for those.
   */
  public static Run checkWhatIsNew(
      Program program, PredicateRegistry registry, Host host, @Nullable Run previous) {
    boolean registered =
        !registry.declarations().isEmpty() || !registry.opaquePredicates().isEmpty();
    Prelude prelude = registered ? Prelude.of(registry, host) : null;
    Assembly part = prelude == null ? null : prelude.before(program);
    Assembly assembly = part == null ? new Assembly(program, registry) : part;
    Vouched vouched = Vouched.in(assembly, host);
    Reuse reuse =
        prelude != null && part != null && previous == null
            ? Reuse.of(prelude, part)
            : reuse(previous, assembly, host);
    Run run = start(assembly, reuse, host, null, vouched);
    // A race may be blamed on a callee for want of its proof, and a misspelling needs every name.
    for (Diagnostic error :
        part == null && vouched.isEmpty() ? List.<Diagnostic>of() : run.result().diagnostics()) {
      if (error.code() == DiagnosticCode.RACE
          ? !vouched.isEmpty()
          : error.code() == DiagnosticCode.UNKNOWN_NAME && part != null) {
        return check(program, registry, new Aside(host, false), null);
      }
    }
    return run;
  }

  private static Reuse reuse(@Nullable Run previous, Assembly assembly, Host host) {
    Run.Memory memory = previous == null ? null : previous.memory;
    return memory == null ? Reuse.none(assembly) : Reuse.of(memory, assembly, host);
  }

  /** Checks a program with stored proofs, and searches for none but those of the registry. */
  public static Run replay(Program program, PredicateRegistry registry, Host host, Proofs stored) {
    Assembly assembly = new Assembly(program, registry);
    return start(assembly, Reuse.none(assembly), host, stored, Vouched.NONE);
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
      Assembly assembly, Reuse reuse, Host host, @Nullable Proofs stored, Vouched vouched) {
    Review elaboration;
    try {
      elaboration = reuse.elaborate(host);
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      return new Run(failed(assembly.program, failure), null);
    }
    return new Driver(assembly, elaboration, host, reuse, stored, vouched).run();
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
    checkInParallel(pending);
    Map<Global, List<Races.Race>> races = races();
    PrivateFunctions.settle(assembly, elaboration, checked);
    List<Checked> all = Arrays.asList(checked);
    Report report =
        new Report(assembly, elaboration, all, races, errors == Attempt.Errors.EVERY, vouched);
    return new Run(
        report.result(),
        new Run.Memory(assembly, elaboration, facts, all, kept, established, report));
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

  private void check(Verifier verifier, int position) {
    Checked outcome = verifier.check(position, theories[position], host.budget());
    checked[position] =
        replaying == null && errors == Attempt.Errors.FIRST
            ? refuter.illustrate(position, outcome)
            : outcome;
  }

  /** A group that needs a lemma is checked again where it stands, and is known from there on. */
  private Established decideMeasures(
      MeasureGroups measures, List<Integer> group, Established before) {
    for (int member : group) {
      theories[member] = before;
    }
    checkInParallel(group);
    return measures.establish(group, checked, before, host.budget());
  }

  /** Returns what is established for the declarations after a lemma or an axiom. */
  private Established decideLaw(int position) {
    // An earlier law speaks of the earlier definitions, so it serves only where those are shared.
    boolean shared = reuse.checked(position) != null && reuse.sharesLaw(position, elaboration);
    if (!(shared && keep(position))) {
      check(new Verifier(assembly, elaboration, errors, replaying), position);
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
        earlier.moved(
            casts,
            earlier.derivation() == null
                ? null
                : new Rederivation(assembly, elaboration, position, theories[position], errors));
    kept.set(position);
    return true;
  }

  /** Proves a kept declaration again on request, so that its derivation has today's places. */
  private record Rederivation(
      Assembly assembly,
      Review elaboration,
      int position,
      Established established,
      Attempt.Errors errors)
      implements Supplier<Derivation> {
    @Override
    public Derivation get() {
      Checked again =
          new Verifier(assembly, elaboration, errors, null)
              .check(position, established, Budget.of(Long.MAX_VALUE));
      if (again.derivation() == null) {
        throw new IllegalStateException(again.diagnostics().toString());
      }
      return again.derivation().get();
    }
  }

  /** A batch shares caches. Batches depend only on the work, so threads change no result. */
  private void checkInParallel(List<Integer> positions) {
    int size = Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, positions.size() / BATCHES_WANTED));
    host.forEach(
        (positions.size() + size - 1) / size,
        batch -> {
          Verifier verifier = new Verifier(assembly, elaboration, errors, replaying);
          for (int position :
              positions.subList(batch * size, Math.min(positions.size(), (batch + 1) * size))) {
            check(verifier, position);
            finishOne();
          }
        });
  }

  private synchronized void finishOne() {
    if (finished < checked.length) {
      host.progress(++finished, checked.length);
    }
  }

  private Map<Global, List<Races.Race>> races() {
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
    checkInParallel(List.copyOf(stale));
    return Races.find(proofs());
  }

  private List<CheckedProof> proofs() {
    List<CheckedProof> proofs = new ArrayList<>(checked.length);
    for (Checked each : checked) {
      proofs.addAll(each.proofs());
    }
    return proofs;
  }
}
