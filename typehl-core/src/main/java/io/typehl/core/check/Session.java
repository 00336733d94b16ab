package io.typehl.core.check;

import io.typehl.core.ast.Expression;
import io.typehl.core.elaboration.Assembly;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.kernel.Effects;
import io.typehl.core.kernel.Law;
import io.typehl.core.kernel.Theory;
import io.typehl.core.limit.Budget;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.verify.Races;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * One check, in order: the facts of the definitions, then the laws one after another, then all else
 * in parallel, and last the races.
 */
final class Session {
  private static final int SMALLEST_BATCH = 4;
  private static final int LARGEST_BATCH = 128;
  private static final int BATCHES_WANTED = 16;

  private final Job job;
  private final Assembly assembly;
  private final Reuse reuse;
  private final Refuter refuter;

  /** The laws and facts that each declaration may use. */
  private final Theory[] theories;

  private final Checked[] checked;
  private final BitSet kept = new BitSet();
  private int finished;

  Session(Job job, Reuse reuse) {
    this.job = job;
    this.assembly = job.assembly();
    this.reuse = reuse;
    this.refuter = new Refuter(assembly, job.elaboration(), job.host());
    theories = new Theory[assembly.size()];
    checked = new Checked[assembly.size()];
  }

  Run run() {
    Facts facts = new Facts(job, reuse.facts());
    Theory theory = facts.theory();
    List<Integer> pending = new ArrayList<>();
    for (int position = 0; position < checked.length; position++) {
      theories[position] = theory;
      if (assembly.statesLaw(position)) {
        theory = decideLaw(position, theory);
      } else if (!keep(position)) {
        pending.add(position);
      }
    }
    finished = checked.length - pending.size();
    checkInParallel(pending);
    Map<String, List<Diagnostic>> races = races();
    List<Checked> all = Arrays.asList(checked);
    return new Run(
        new Report(assembly, job.elaboration(), all, races).result(),
        new Run.Memory(assembly, job.elaboration(), facts, all, kept, job.certify()));
  }

  /** Returns the theory for the declarations after a lemma or an axiom. */
  private Theory decideLaw(int position, Theory theory) {
    // An earlier law speaks of the earlier definitions, so it serves only where those are shared.
    boolean shared =
        reuse.checked(position) != null && job.elaboration().elaborate(position).inherited();
    if (!(shared && keep(position))) {
      checked[position] =
          job.prover().check(position, theory, job.host().budget(), job.given(position));
      checked[position] = refuter.illustrate(position, checked[position]);
    }
    Law law = checked[position].law();
    reuse.lawDecided(position, law != null);
    if (law == null) {
      return theory;
    }
    Theory next = theory.withLaw(law);
    if (law.isAssumed() && !kept.get(position) && job.given(position) == null) {
      Diagnostic warning =
          new Contradictions(theory, next, job.host().budget())
              .find(assembly.get(position), law.claim());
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
    Elaboration elaboration = job.elaboration();
    List<Expression> casts =
        earlier.casts().isEmpty() ? List.of() : elaboration.elaborate(position).casts();
    Supplier<Derivation> derivation =
        earlier.derivation() == null
            ? null
            : new Rederivation(assembly, elaboration, position, theories[position]);
    checked[position] = earlier.moved(casts, derivation);
    kept.set(position);
    return true;
  }

  /** Proves a kept declaration again on request, so that its derivation has today's places. */
  private record Rederivation(
      Assembly assembly, Elaboration elaboration, int position, Theory theory)
      implements Supplier<Derivation> {
    @Override
    public Derivation get() {
      Prover prover = new Prover(assembly, elaboration, false);
      Checked again = prover.check(position, theory, Budget.of(Long.MAX_VALUE), null);
      if (again.derivation() == null) {
        throw new IllegalStateException(again.diagnostics().toString());
      }
      return again.derivation().get();
    }
  }

  /** A batch shares caches. Batches depend only on the work, so threads change no result. */
  private void checkInParallel(List<Integer> positions) {
    int size = Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, positions.size() / BATCHES_WANTED));
    Host host = job.host();
    host.forEach(
        (positions.size() + size - 1) / size,
        batch -> {
          Prover prover = job.prover();
          int end = Math.min(positions.size(), (batch + 1) * size);
          for (int position : positions.subList(batch * size, end)) {
            checked[position] =
                prover.check(position, theories[position], host.budget(), job.given(position));
            checked[position] = refuter.illustrate(position, checked[position]);
            finishOne();
          }
        });
  }

  private synchronized void finishOne() {
    if (finished < checked.length) {
      job.host().progress(++finished, checked.length);
    }
  }

  private Map<String, List<Diagnostic>> races() {
    if (!callsInParallel()) {
      return Map.of();
    }
    Map<String, List<Diagnostic>> races = Races.find(effects());
    // The error points into the callees, and the effects of a kept one have its old places.
    List<Integer> stale = new ArrayList<>();
    ArrayDeque<String> pending = new ArrayDeque<>(races.keySet());
    Set<String> seen = new HashSet<>(pending);
    while (!pending.isEmpty()) {
      int position = job.elaboration().functionPosition(pending.remove());
      if (position >= 0) {
        if (kept.get(position)) {
          kept.clear(position);
          stale.add(position);
        }
        for (String callee : checked[position].functions()) {
          if (seen.add(callee)) {
            pending.add(callee);
          }
        }
      }
    }
    if (stale.isEmpty()) {
      return races;
    }
    checkInParallel(stale);
    return Races.find(effects());
  }

  private boolean callsInParallel() {
    for (Checked each : checked) {
      if (each.effects() != null && !each.effects().parallelCalls().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private Map<String, Effects> effects() {
    Map<String, Effects> effects = new LinkedHashMap<>(2 * checked.length);
    for (int position = 0; position < checked.length; position++) {
      Effects own = checked[position].effects();
      if (own != null) {
        effects.put(assembly.get(position).name().text(), own);
      }
    }
    return effects;
  }
}
