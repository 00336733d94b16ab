package io.typehl.examples.host.proof;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.typehl.api.Checker;
import io.typehl.api.ProgressListener;
import io.typehl.api.dsl.Definition;
import io.typehl.api.dsl.Dsl;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.ObligationResult;
import io.typehl.core.report.Verdict;
import io.typehl.core.value.Value;
import io.typehl.examples.host.lowering.Demand;
import io.typehl.examples.host.steps.Intervals;
import io.typehl.examples.host.steps.Prelude;
import io.typehl.examples.host.steps.Slicer;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Translation;
import io.typehl.examples.host.steps.Trials;
import io.typehl.examples.host.steps.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one place where a check is answered: it is proved only if the checker verified it. */
final class Prover {
  private static final int BATCH = 200;

  /** How many slices may be made of a job that has reached the limit. */
  private static final int MOST_CUTS = 64;

  /** Steps, and the checks among them that are to be answered. */
  record Job(String name, List<Step> steps, Predicate<Step.Check> wanted) {}

  /**
   * The verdict on a check.
   *
   * @param values numbers that break it, as far as they were found
   * @param asked false if it was passed over, because another check of its site or conjecture
   *     failed
   */
  record Answer(
      Step.Check check, Verdict verdict, Map<Variable, BigInteger> values, boolean asked) {
    Answer(Step.Check check, Verdict verdict, Map<Variable, BigInteger> values) {
      this(check, verdict, values, true);
    }

    boolean isProved() {
      return verdict == Verdict.VERIFIED;
    }
  }

  /** One definition, which is checked again with no shortcuts if one of them fails. */
  private static final class Attempt {
    final String name;
    final List<Step> sliced;

    /** The attempt at the whole job, of which this may be a part. */
    final Attempt whole;

    /** For a whole, its answers and then those of its parts, which replace them. */
    final List<Answer> answers = new ArrayList<>();

    List<Step> steps = List.of();
    boolean plain;
    int cuts;

    /** Whether its steps are given, with the turns of their short loops. */
    boolean counted;

    Attempt(String name, List<Step> sliced, @Nullable Attempt whole) {
      this.name = name;
      this.sliced = sliced;
      this.whole = whole == null ? this : whole;
    }
  }

  private final Checker checker;
  private final Listing listing;
  private final ProgressListener progress;

  /** The checks that their variables' ranges settle, by shape. One proof serves all of a shape. */
  private final Map<List<Object>, Attempt> evident = new HashMap<>();

  private int done;
  private int total;

  Prover(Checker checker, Listing listing, ProgressListener progress) {
    this.checker = checker.withEveryObligation(true);
    this.listing = listing;
    this.progress = progress;
  }

  /** Returns for each job an answer to each of its wanted checks. */
  List<List<Answer>> prove(List<Job> jobs) {
    List<List<Answer>> all = new ArrayList<>();
    total += jobs.size();
    for (List<Job> batch : Lists.partition(jobs, BATCH)) {
      List<Attempt> pending = new ArrayList<>();
      List<Supplier<List<Answer>>> results = new ArrayList<>();
      batch.forEach(job -> results.add(prepare(job, pending)));
      settle(pending);
      for (int i = 0; i < batch.size(); i++) {
        results.set(i, count(batch.get(i), results.get(i).get(), pending));
      }
      settle(pending);
      results.forEach(result -> all.add(result.get()));
      done += batch.size();
      progress.onProgress(done, total);
    }
    return all;
  }

  private void settle(List<Attempt> pending) {
    for (List<Attempt> rest = pending; !rest.isEmpty(); ) {
      rest = check(rest);
    }
    pending.clear();
  }

  private Supplier<List<Answer>> prepare(Job job, List<Attempt> pending) {
    IdentityHashMap<Step.Check, Attempt> shapes = new IdentityHashMap<>();
    List<Step.Check> checks = Step.checks(job.steps()).stream().filter(job.wanted()).toList();
    for (Step.Check check : checks) {
      if (check.test().isEvident()) {
        shapes.put(check, evident(check.test(), pending));
      }
    }

    List<Step> sliced =
        shapes.size() == checks.size()
            ? List.of()
            : Slicer.slice(
                job.steps(), check -> job.wanted().test(check) && !shapes.containsKey(check));
    Trials trials = new Trials(sliced);
    List<Answer> refuted = new ArrayList<>();
    for (Step.Check check : checks) {
      Map<Variable, BigInteger> values = trials.failure(check);
      if (values != null) {
        refuted.add(new Answer(check, Verdict.REJECTED, values));
      }
    }
    listing.add(job.name() + ", where it fails", sliced, refuted);
    listing.add(job.name(), List.of(), List.of());
    Set<Object> lost = Sets.newIdentityHashSet();
    refuted.forEach(answer -> lost.add(stake(answer.check())));
    Attempt own =
        new Attempt(
            job.name(),
            refuted.isEmpty()
                ? sliced
                : Slicer.slice(sliced, check -> !lost.contains(stake(check))),
            null);

    if (!own.sliced.isEmpty()) {
      pending.add(own);
    }
    return () -> {
      IdentityHashMap<Step.Check, Answer> known = new IdentityHashMap<>();
      Iterables.concat(refuted, own.answers).forEach(answer -> known.put(answer.check(), answer));
      shapes.forEach(
          (check, shape) ->
              known.put(check, new Answer(check, shape.answers.get(0).verdict(), Map.of())));
      return checks.stream()
          .map(
              check ->
                  known.getOrDefault(
                      check,
                      new Answer(check, Verdict.UNKNOWN, Map.of(), !lost.contains(stake(check)))))
          .toList();
    };
  }

  /** Returns what is lost if a check fails. */
  private static Object stake(Step.Check check) {
    return check.goal() instanceof Demand demand ? demand.site() : check.goal();
  }

  private Attempt evident(Test test, List<Attempt> pending) {
    List<Variable> variables = List.copyOf(test.variables());
    List<Variable> copies = new ArrayList<>();
    variables.forEach(
        variable -> copies.add(new Variable("v" + copies.size(), variable.range(), null)));
    Test general = test.replace(variable -> Sum.of(copies.get(variables.indexOf(variable))));
    return evident.computeIfAbsent(
        List.of(general.toString(), copies.stream().map(Variable::range).toList()),
        key -> {
          List<Step> steps = new ArrayList<>();
          copies.forEach(copy -> steps.add(new Step.Choose(copy, copy.range())));
          steps.add(new Step.Check("by the ranges alone", general, true));
          Attempt attempt = new Attempt("shape " + evident.size(), steps, null);
          attempt.plain = true;
          pending.add(attempt);
          return attempt;
        });
  }

  /** Checks attempts, and returns those to try again. */
  private List<Attempt> check(List<Attempt> attempts) {
    Prelude prelude = new Prelude();
    List<Translation> translations = new ArrayList<>();
    for (Attempt attempt : attempts) {
      if (!attempt.counted) {
        attempt.steps = attempt.plain ? attempt.sliced : Intervals.simplify(attempt.sliced);
      }
      translations.add(new Translation("routine " + translations.size(), attempt.steps, prelude));
    }
    List<Definition> definitions =
        new ArrayList<>(Lists.transform(translations, Translation::definition));
    definitions.addAll(prelude.definitions());
    CheckResult result =
        checker
            .withProgress((some, all) -> progress.onProgress(done, total))
            .check(Dsl.program(definitions));
    List<Attempt> again = new ArrayList<>();
    for (int i = 0; i < attempts.size(); i++) {
      again.addAll(read(attempts.get(i), translations.get(i), result.declarations().get(i)));
    }
    return again;
  }

  /**
   * Takes the verdicts, unless something else failed that they may rest on, and returns what to try
   * again.
   */
  private List<Attempt> read(Attempt attempt, Translation translation, DeclarationResult result) {
    List<Answer> answers = new ArrayList<>();
    boolean sound = true;
    boolean exhausted = false;

    for (ObligationResult obligation : result.obligations()) {
      Step.Check check = obligation.label().map(translation.checks()::get).orElse(null);
      if (check != null && !(check.goal() instanceof Intervals.Shortcut)) {
        answers.add(
            new Answer(check, obligation.verdict(), values(check, translation, obligation)));
      } else if (obligation.verdict() != Verdict.VERIFIED) {
        sound = false;
        exhausted |= check == null && obligation.verdict() == Verdict.UNKNOWN;
      }
    }
    if (!sound && attempt.counted) {
      return List.of();
    }
    if (!sound && !attempt.plain && !exhausted) {
      attempt.plain = true;
      return List.of(attempt);
    }
    if (!sound) {
      answers.clear();
      Step.checks(attempt.sliced)
          .forEach(check -> answers.add(new Answer(check, Verdict.UNKNOWN, Map.of())));
    }
    attempt.whole.answers.addAll(answers);
    listing.add(attempt.name, attempt.steps, answers);
    return attempt.counted ? List.of() : split(attempt, answers, sound);
  }

  /**
   * Tries the failed sites of a job again, if an invariant for each turn of a short loop looks
   * enough.
   */
  private static Supplier<List<Answer>> count(
      Job job, List<Answer> answers, List<Attempt> pending) {
    Set<Step.Check> open = Sets.newIdentityHashSet();
    answers.stream()
        .filter(answer -> !answer.isProved() && answer.check().goal() instanceof Demand)
        .forEach(answer -> open.add(answer.check()));
    Set<Object> lost = new HashSet<>();
    if (open.isEmpty()
        || !Iterables.any(Step.flatten(job.steps()), Step.Loop.class::isInstance)
        || Intervals.count(
                Slicer.sliceWidely(job.steps(), open::contains),
                (check, ranges) -> {
                  if (!check.test().follows(ranges)) {
                    lost.add(stake(check));
                  }
                })
            == null) {
      return () -> answers;
    }
    open.removeIf(check -> lost.contains(stake(check)));
    List<Step> steps =
        Intervals.count(Slicer.sliceWidely(job.steps(), open::contains), (check, ranges) -> {});
    if (steps == null) {
      return () -> answers;
    }
    Attempt again = new Attempt(job.name() + ", turn by turn", steps, null);
    again.steps = steps;
    again.counted = true;
    pending.add(again);
    return () -> {
      IdentityHashMap<Step.Check, Answer> proved = new IdentityHashMap<>();
      again.answers.stream()
          .filter(Answer::isProved)
          .forEach(answer -> proved.put(answer.check(), answer));
      boolean all = proved.keySet().containsAll(open);
      return all
          ? answers.stream().map(answer -> proved.getOrDefault(answer.check(), answer)).toList()
          : answers;
    };
  }

  /**
   * Halves the checks that got no verdict, so that a hard one costs only those which need its code.
   *
   * @param begun whether the checker got past the loops, so that the same code is worth another try
   */
  private static List<Attempt> split(Attempt attempt, List<Answer> answers, boolean begun) {
    Set<Object> all = new HashSet<>();
    Set<Object> open = new LinkedHashSet<>();
    for (Answer answer : answers) {
      all.add(stake(answer.check()));
      if (answer.verdict() == Verdict.UNKNOWN) {
        open.add(stake(answer.check()));
      }
    }
    List<Attempt> parts = new ArrayList<>();
    if (!open.isEmpty() && all.size() > 1) {
      int size = Step.flatten(attempt.sliced).size();
      halve(
          attempt.whole,
          attempt.sliced,
          List.copyOf(open),
          begun && open.size() < all.size() ? size : size * 3 / 4,
          parts);
    }
    return parts;
  }

  /**
   * Adds a part for each half of some stakes whose steps are few enough, and halves the others
   * again.
   */
  private static void halve(
      Attempt whole, List<Step> steps, List<Object> stakes, int most, List<Attempt> parts) {
    for (List<Object> half : Lists.partition(stakes, (stakes.size() + 1) / 2)) {
      if (whole.cuts++ >= MOST_CUTS) {
        return;
      }
      Set<Object> kept = new HashSet<>(half);
      List<Step> sliced = Slicer.slice(steps, check -> kept.contains(stake(check)));
      if (Step.flatten(sliced).size() <= most) {
        parts.add(new Attempt(whole.name + ", part " + whole.cuts, sliced, whole));
      } else if (half.size() > 1) {
        halve(whole, sliced, half, most, parts);
      }
    }
  }

  private static Map<Variable, BigInteger> values(
      Step.Check check, Translation translation, ObligationResult obligation) {
    Map<Variable, BigInteger> values = new HashMap<>();
    for (Diagnostic diagnostic : Iterables.limit(obligation.diagnostics(), 1)) {
      for (Variable variable : check.test().variables()) {
        if (diagnostic.breakingValues().get(translation.term(variable))
            instanceof Value.Int number) {
          values.put(variable, number.value());
        }
      }
    }
    return check
            .test()
            .replace(
                variable ->
                    values.containsKey(variable)
                        ? Sum.of(requireNonNull(values.get(variable)))
                        : Sum.of(variable))
            .negate()
            .isEvident()
        ? values
        : Map.of();
  }
}
