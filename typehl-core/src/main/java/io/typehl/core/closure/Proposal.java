package io.typehl.core.closure;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.program.Exit;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The inference of one closure's type, on one path. */
final class Proposal {
  private static final int MOST_ROUNDS = 24;

  private final Signatures signatures;
  private final Code.Lambda code;
  private final Vocabulary words;
  private final Gaps gaps;
  private final Signature.Case written;
  private final Term.Variable result;

  /** One run of the body. */
  private record Trial(Probe probe, State unguarded, Path entry, List<Exit> exits) {}

  Proposal(Signatures signatures, Code.Lambda code, Vocabulary words) {
    this.signatures = signatures;
    this.code = code;
    this.words = words;
    this.gaps = Gaps.of(code);
    this.written = code.signature().cases().get(0);
    this.result = code.signature().result();
  }

  /** Returns a signature. What the calls give is used at once if {@code eager}, else if needed. */
  Signature find(@Nullable Usage usage, boolean eager) {
    if (usage != null && Signatures.isRecursive(code)) {
      return summarised(usage.copy());
    }
    Usage used = eager ? usage : null;
    Trial trial = run(used, Formulas.TRUE);
    Abduction abduction = abduce(trial, used);
    // The bounds that the calls suggest come last: a loop that has not yet seen the closure's
    // effects suggests too tight ones.
    for (Usage next :
        usage == null || eager ? List.<Usage>of() : List.of(usage.unbounded(), usage)) {
      if (abduction.stuck) {
        used = next;
        trial = run(used, Formulas.TRUE);
        abduction = abduce(trial, used);
      }
    }
    Formula needs = naming(trial.entry()).apply(Formula.all(abduction.needs));
    if (abduction.stuck || Signatures.isRecursive(code)) {
      return signature(used, needs, Formulas.TRUE, Map.of());
    }
    trial = abduction.needs.isEmpty() ? trial : run(used, needs);
    Signature exact = exact(used, needs, trial);
    return usage == null || isKept(exact, trial) ? exact : summarised(usage.copy());
  }

  /**
   * What a loop leaves behind may have too many unknown values for a proof to choose them again.
   */
  private boolean isKept(Signature signature, Trial trial) {
    boolean kept = true;
    if (Signatures.within(code.body()).stream().anyMatch(Code.Loop.class::isInstance)) {
      for (Exit exit : trial.exits()) {
        Environment scope = trial.entry().scope().with(result, exit.value());
        Formula promised = scope.apply(signature.cases().get(0).postcondition());
        kept = kept && (exit.raised() != null || trial.probe().meets(exit.state(), promised));
      }
    }
    return kept;
  }

  private Abduction abduce(Trial trial, @Nullable Usage usage) {
    List<Term.Variable> open =
        Lists.concat(gaps.parameters(), usage == null ? List.of() : usage.footprint().contents());
    return new Abduction(
        trial.probe(),
        trial.unguarded(),
        trial.entry().state(),
        trial.entry().scope().applyToTerms(open));
  }

  private Trial run(@Nullable Usage usage, Formula needs) {
    return run(signature(usage, needs, Formulas.TRUE, Map.of()));
  }

  /** Runs the body under a signature's guard. Its calls of itself have that signature. */
  private Trial run(Signature signature) {
    Path path = words.path;
    if (code.self() != null) {
      Change change = path.state().change();
      Term self = change.closure(path.scope().apply(signature).asType(), code);
      path =
          new Path(
              change.state(),
              path.scope().with(code.self(), self),
              path.closures(),
              path.assigned(),
              path.body(),
              path.trail());
    }
    Signature.Case promise = signature.cases().get(0);
    Probe probe = signatures.probe();
    Probe.Entry entry =
        probe
            .entries(
                path,
                signature,
                new Signature.Case(
                    promise.binders(),
                    promise.guard(),
                    written.postcondition(),
                    written.raises(),
                    written.guardSpan(),
                    written.postconditionSpan()))
            .get(0);
    return new Trial(probe, entry.unguarded(), entry.path(), probe.run(code.body(), entry.path()));
  }

  /** Returns what calls the values that a body starts with by the variables that stand for them. */
  private Substitution naming(Path entry) {
    Path.Body body = Objects.requireNonNull(entry.body());
    Bindings own = new Bindings();
    for (Binder variable :
        Lists.<Binder>concat(body.signature().parameters(), body.promise().binders())) {
      own.bind((Binder) entry.scope().apply((Term) variable), (Term) variable);
    }
    Substitution outer = words.naming(words.path.state());
    return new Substitution() {
      @Override
      public @Nullable Phrase find(Binder variable) {
        Phrase found = own.find(variable);
        return found != null ? found : outer.find(variable);
      }
    };
  }

  /** Promises all that the exits know. */
  private Signature exact(@Nullable Usage usage, Formula needs, Trial trial) {
    State entry = trial.unguarded();
    Substitution names = naming(trial.entry());
    List<Formula> returns = new ArrayList<>();
    List<Type> types = new ArrayList<>();
    Map<ExceptionKind, Formula> raises = new LinkedHashMap<>();
    for (Exit exit : trial.exits()) {
      ExceptionKind kind = exit.raised();
      Formula known =
          names.apply(
              Elimination.describe(
                  entry, trial.entry().state(), exit, kind == null ? result : null));
      if (kind == null) {
        Type type = Widening.plain(exit.state(), exit.value());
        types.add(Admission.admits(entry, type) ? type : Shapes.of(type));
        returns.add(known);
      } else {
        raises.merge(kind, known, (first, second) -> Formula.either(List.of(first, second)));
      }
    }
    Type summary = names.apply(Summaries.union(entry.subtyping(), types));
    Formula typed = summary.equals(Types.ANY) ? Formulas.TRUE : new Formula.Is(result, summary);
    return signature(usage, needs, Formula.all(List.of(typed, Formula.either(returns))), raises);
  }

  /** Starts by hoping that the result has a predicate, and that each argument keeps its own. */
  private Signature summarised(Usage usage) {
    List<Instance> hoped =
        new ArrayList<>(
            signatures.source == Signatures.Source.PREDICATES ? words.promised(result) : List.of());
    for (Instance given : usage.footprint().instances()) {
      hoped.add(Instance.of(result, given.definition(), given.types()));
    }
    for (Instance given : usage.footprint().instances()) {
      if (given.definition().isOwning()) {
        hoped.add(Instance.of(given.root(), given.definition(), given.types()));
      }
    }
    return summarised(usage, hoped);
  }

  /** Weakens the guard until the calls in the body meet it, and the promises until the exits do. */
  private Signature summarised(Usage usage, List<Instance> hoped) {
    Set<Term> roots = new HashSet<>();
    Footprint after = usage.footprint().later(Lists.filter(hoped, each -> roots.add(each.root())));
    List<Term.Variable> given =
        Lists.concat(code.signature().parameters(), usage.footprint().contents());
    Sketch returns = new Sketch(Lists.append(after.contents(), result), given, wishes(usage));
    Map<ExceptionKind, Sketch> raises = new LinkedHashMap<>();
    for (int round = 0; ; round++) {
      Map<ExceptionKind, Formula> raised = new LinkedHashMap<>();
      raises.forEach((kind, sketch) -> raised.put(kind, promise(sketch, after)));
      Signature signature = signature(usage, Formulas.TRUE, promise(returns, after), raised);
      Trial trial = run(signature);
      boolean changed = false;
      for (Probe.Call call : trial.probe().calls) {
        changed |= isOwn(call) && usage.cover(trial.probe(), words, call);
      }
      for (Exit exit : changed ? List.<Exit>of() : trial.exits()) {
        Environment scope = trial.entry().scope().with(result, exit.value());
        List<Instance.Reading> cases = after.read(trial.probe(), exit.state(), scope);
        Instance lost =
            cases == null
                ? firstLost(trial.probe(), new Instance.Reading(exit.state(), scope), after)
                : null;
        if (lost != null) {
          return summarised(usage, Lists.without(hoped, hoped.indexOf(lost)));
        }
        changed |= after.widen(words, exit.state(), scope);
        Sketch sketch =
            exit.raised() == null
                ? returns
                : raises.computeIfAbsent(
                    exit.raised(),
                    unused ->
                        new Sketch(Lists.concat(after.contents(), given), List.of(), List.of()));
        for (Instance.Reading each : cases == null ? List.<Instance.Reading>of() : cases) {
          changed |= sketch.cover(trial.probe(), words, each.state(), each.scope());
        }
      }
      if (!changed || round == MOST_ROUNDS) {
        boolean cutShort = !returns.isSeen() && !trial.probe().failures.isEmpty();
        return cutShort ? signature(usage, Formulas.TRUE, Formulas.TRUE, raised) : signature;
      }
    }
  }

  private static @Nullable Instance firstLost(Probe probe, Instance.Reading exit, Footprint after) {
    List<Instance> held = Instance.held(probe, exit, after.instances());
    return after.instances().stream().filter(each -> !held.contains(each)).findFirst().orElse(null);
  }

  @SuppressWarnings("ReferenceEquality") // Equal expressions at two places are different closures.
  private boolean isOwn(Probe.Call call) {
    return call.callee() == code;
  }

  private static Formula promise(Sketch sketch, Footprint after) {
    return sketch.isSeen()
        ? Formula.exists(after.contents(), Formula.all(List.of(after.formula(), sketch.formula())))
        : Formulas.FALSE;
  }

  /** Returns what the code around promises, as it is and of the parameters that take its values. */
  private List<Formula> wishes(Usage usage) {
    Set<Formula> wishes = new LinkedHashSet<>();
    for (Formula wish : words.wished(result)) {
      wishes.addAll(List.of(wish, usage.passed().apply(wish)));
    }
    return List.copyOf(wishes);
  }

  /** Adds to what is written. A closure whose result is written raises only what that allows. */
  private Signature signature(
      @Nullable Usage usage, Formula needs, Formula returns, Map<ExceptionKind, Formula> raises) {
    Map<ExceptionKind, Formula> raised =
        new LinkedHashMap<>(gaps.result() ? raises : written.raises());
    if (!gaps.result()) {
      raised.replaceAll(
          (kind, promised) -> both(promised, raises.getOrDefault(kind, Formulas.TRUE)));
    }
    Signature.Case only =
        new Signature.Case(
            usage == null ? List.of() : List.copyOf(usage.footprint().contents()),
            both(written.guard(), usage == null ? needs : both(usage.guard(), needs)),
            both(written.postcondition(), returns),
            raised,
            written.guardSpan(),
            written.postconditionSpan());
    return new Signature(code.signature().parameters(), result, 0, List.of(only), List.of());
  }

  /** What is written may own, and then what the body owns is not promised a second time. */
  private static Formula both(Formula first, Formula second) {
    Set<Formula> parts = new LinkedHashSet<>(first.conjuncts());
    parts.addAll((first.isPure() ? second : State.purePart(second)).conjuncts());
    return Formula.all(List.copyOf(parts));
  }
}
