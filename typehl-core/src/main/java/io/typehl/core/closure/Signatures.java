package io.typehl.core.closure;

import io.typehl.core.inference.Inference;
import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.search.Parts;
import io.typehl.core.search.Prover;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Proposes the types of the closures in one function. A closure is made before it is called, so the
 * whole function is first run on trial, again and again until what its calls give stays the same.
 */
public final class Signatures implements Inference.Closures {
  private static final int MOST_SURVEYS = 6;

  Widening widening;
  private final List<Definition> definitions;
  private final Obligation.Function function;
  private final Prover prover;

  /** What the calls give each closure, apart for each choice of the function's class instances. */
  private final Map<List<Phrase>, IdentityHashMap<Code.Lambda, Usage>> usages = new HashMap<>();

  private final int shared;
  Source source = Source.BODIES;

  /** Where guards come from, in the order in which to try them. */
  public enum Source {
    /** From what a body needs, and failing that from the calls. */
    BODIES,
    /** From the calls, even where the body suggests one, in the narrowest declared types. */
    CALLS,
    /**
     * From the calls, where a recursion keeps the predicates of its arguments at varying values.
     */
    PREDICATES
  }

  /** Makes an adviser that searches as a prover does, and folds types into some definitions. */
  public Signatures(Obligation.Function function, Prover prover, List<Definition> definitions) {
    this.function = function;
    this.prover = prover;
    this.definitions = definitions;
    this.widening = new Widening(definitions, false);
    Signature signature = function.function().signature();
    shared =
        signature.parameters().size()
            + (signature.cases().size() == 1 ? signature.cases().get(0).binders().size() : 0);
  }

  /** Whether some closure in a function leaves something out. */
  public static boolean areMissing(Obligation.Function function) {
    for (Code code : within(function.body())) {
      if (code instanceof Code.Lambda closure && !Gaps.of(closure).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  static List<Code> within(Code root) {
    List<Code> all = new ArrayList<>(List.of(root));
    for (int index = 0; index < all.size(); index++) {
      all.addAll(Parts.of(all.get(index)));
    }
    return all;
  }

  static boolean isRecursive(Code.Lambda code) {
    return code.self() != null
        && within(code.body()).stream()
            .anyMatch(part -> part instanceof Code.Value value && value.term().equals(code.self()));
  }

  /** Learns what the calls give, and returns whether a source has anything new to offer. */
  public boolean survey(Source next) {
    if ((next != Source.BODIES && usages.isEmpty())
        || (next == Source.PREDICATES && definitions.stream().noneMatch(Instance::suits))) {
      return false;
    }
    source = next;
    widening = new Widening(definitions, next == Source.CALLS);
    boolean changed = true;
    for (int round = 0; changed && round < MOST_SURVEYS; round++) {
      changed = false;
      for (Map.Entry<List<Phrase>, Probe> run : rehearse().entrySet()) {
        for (Usage usage : observe(run.getValue())) {
          Usage earlier =
              usages
                  .computeIfAbsent(run.getKey(), unused -> new IdentityHashMap<>())
                  .put(usage.code(), usage);
          changed |= earlier == null || !earlier.meaning().equals(usage.meaning());
        }
      }
    }
    return next != Source.PREDICATES
        || usages.values().stream()
            .flatMap(each -> each.values().stream())
            .anyMatch(usage -> isRecursive(usage.code()));
  }

  private List<Phrase> instances(Path path) {
    List<Phrase> all = new ArrayList<>();
    for (Signature.Case promise : function.function().signature().cases()) {
      for (Binder binder : promise.binders()) {
        Phrase instance = binder.instances().isEmpty() ? null : path.scope().find(binder);
        all.addAll(instance == null ? List.of() : List.of(instance));
      }
    }
    return all;
  }

  private @Nullable Usage usage(Code.Lambda code, Path path) {
    IdentityHashMap<Code.Lambda, Usage> known = usages.get(instances(path));
    return known == null ? null : known.get(code);
  }

  private Map<List<Phrase>, Probe> rehearse() {
    Signature signature = function.function().signature();
    Map<List<Phrase>, Probe> probes = new LinkedHashMap<>();
    for (Signature.Case promise : signature.cases()) {
      for (Probe.Entry entry :
          probe().entries(Path.start(new State(prover.context())), signature, promise)) {
        probes
            .computeIfAbsent(instances(entry.path()), unused -> probe())
            .run(function.body(), entry.path());
      }
    }
    return probes;
  }

  private List<Usage> observe(Probe probe) {
    IdentityHashMap<Code.Lambda, Usage> seen = new IdentityHashMap<>();
    List<Usage> all = new ArrayList<>();
    for (Probe.Call call : probe.calls) {
      Path birth = probe.births.get(call);
      if (birth != null && !call.recursive()) {
        Vocabulary words = new Vocabulary(birth, shared);
        Usage usage = seen.computeIfAbsent(call.callee(), code -> Usage.before(probe, words, call));
        if (!usage.sketch().isSeen()) {
          all.add(usage);
        }
        usage.cover(probe, words, call);
      }
    }
    return all;
  }

  /** Returns the closures that the first call of one passes to it. */
  Map<Term.Variable, Code.Lambda> closuresGiven(Code.Lambda code, Path birth) {
    Usage usage = usage(code, birth);
    return usage == null ? Map.of() : usage.closures();
  }

  Probe probe() {
    return new Probe(this, prover);
  }

  @Override
  public @Nullable Type typeOf(Code.Lambda code, Path before) {
    if (Gaps.of(code).isEmpty()) {
      return null;
    }
    Usage usage = usage(code, before);
    // Type variables belong to one case of the function, and another case may lack them.
    if (usage != null
        && !admits(before, new Formula.Exists(code.signature().parameters(), usage.meaning()))) {
      usage = null;
    }
    Type type =
        new Proposal(this, code, new Vocabulary(before, shared))
            .find(usage, source != Source.BODIES)
            .asType();
    return admits(before, new Formula.Is(Term.Constant.UNIT, type)) ? type : null;
  }

  private static boolean admits(Path path, Formula formula) {
    return !formula.mentionsPlaceholder()
        && Admission.admits(path.state(), path.scope().apply(formula));
  }
}
