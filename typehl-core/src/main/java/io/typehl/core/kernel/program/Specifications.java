package io.typehl.core.kernel.program;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Span;
import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Change;
import io.typehl.core.state.Opening;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rules that check a body against a signature. */
final class Specifications {
  private Specifications() {}

  /** Rule Lambda: a closure whose body meets its signature has that signature as its type. */
  static void lambda(Flow flow, Code.Lambda code, Path before) {
    if (before.state().heap().isEmpty()) {
      close(flow, code, before);
      return;
    }
    Goals nothing = before.goal(Formulas.TRUE);
    for (Path path : flow.cases(before, nothing, Demand.Kind.DIVISION, code, null)) {
      close(flow, code, path);
    }
  }

  private static void close(Flow flow, Code.Lambda code, Path path) {
    separate(flow, code.signature(), path);
    Change change = path.state().change();
    Signature signature = signature(flow, code, path);
    Type type = path.scope().apply(signature).asType();
    Term.Variable closure =
        code.isNew() ? change.closure(type, code) : change.fresh("function", code, type);
    Path made = path.in(change.state());
    Effects effects = Effects.NONE;
    Path inside = code.self() == null ? path : made.bind(code.self(), closure);
    for (Instance instance : specCase(flow, signature, code.body(), inside)) {
      // A call of itself touches no more than the rest of the body does.
      List<Use> uses = new ArrayList<>(instance.uses());
      Term self = code.self() == null ? null : closure;
      uses.removeIf(use -> use.kind() == Use.Kind.UNKNOWN_CALL && use.subject().equals(self));
      effects = effects.plus(uses, instance.entry());
    }
    for (Effects.Call call : effects.calls()) {
      if (call.parallel()) {
        flow.use(call.use(Use.Kind.PARALLEL_CALL, path));
      }
    }
    flow.give(made.knowing(closure, effects), closure, code);
  }

  /** Returns what a closure is to be checked against. A proposal only adds to what is written. */
  private static Signature signature(Flow flow, Code.Lambda code, Path path) {
    Signature written = code.signature();
    Type proposed = flow.rules.oracle().typeOf(code, path);
    if (proposed == null) {
      return written;
    }
    Type type = Admission.closed(path.state(), path.scope().apply(proposed));
    Refusal.unless(
        type instanceof Type.Arrow || type instanceof Type.Function, "not a function type");
    // The copy binds new variables, which hide none of the code's.
    Signature given = new Bindings().apply(Signature.of(type));
    boolean single = given.cases().size() == 1 && written.cases().size() == 1;
    boolean fits = single && given.parameters().size() == written.parameters().size();
    Refusal.unless(
        fits && written.cases().get(0).binds().isEmpty(), "the type does not fit the closure");
    Signature.Case only = inNamesOf(written, given);
    Signature.Case place = inNamesOf(written, path.scope().apply(written));
    Map<ExceptionKind, Formula> raises = new LinkedHashMap<>(only.raises());
    for (Map.Entry<ExceptionKind, Formula> raised : raises.entrySet()) {
      Formula promised = place.raises().get(raised.getKey());
      Refusal.unless(
          promised != null || place.postcondition().conjuncts().isEmpty(),
          "the type raises what the closure may not");
      raised.setValue(promised == null ? raised.getValue() : keeping(promised, raised.getValue()));
    }
    Term self = code.self() == null ? new Term.Variable("result") : code.self();
    flow.rules.trace().inferred(code, path, new Formula.Is(self, proposed));
    Formula guard = keeping(place.guard(), only.guard());
    Formula after = keeping(place.postcondition(), only.postcondition());
    List<Signature.Case> cases = List.of(place.with(only.binders(), guard, after, raises));
    return new Signature(written.parameters(), written.result(), 0, cases, List.of());
  }

  private static Signature.Case inNamesOf(Signature written, Signature other) {
    Bindings names = new Bindings().bind(other.parameters(), written.parameters());
    names.bind(other.result(), written.result());
    return other.cases().get(0).instance(other.cases().get(0).binders(), names);
  }

  /** Returns a proposed formula with the written parts that it lacks. */
  private static Formula keeping(Formula written, Formula proposed) {
    List<Formula> lacking = new ArrayList<>(written.conjuncts());
    for (Formula part : proposed.conjuncts()) {
      lacking.remove(part);
    }
    return Formula.all(Lists.append(lacking, proposed));
  }

  /** A body as it was checked for one case, and one choice of class instances. */
  record Instance(int index, Path entry, Exits exits) {
    List<Use> uses() {
      return exits.uses().list();
    }
  }

  /**
   * Rule Spec-Case: the body meets each case, for any values of the parameters and binders. It
   * knows the pure facts that hold where it is made, and owns only what the guard owns.
   */
  static List<Instance> specCase(Flow flow, Signature signature, Code body, Path made) {
    State outside = made.state().withoutHeap();
    List<Instance> all = new ArrayList<>(1);
    for (int index = 0; index < signature.cases().size(); index++) {
      Signature.Case promise = signature.cases().get(index);
      List<Binder> binders = Lists.concat(signature.parameters(), promise.binds());
      for (Opening opening : Opening.of(outside, made.scope(), binders)) {
        Path entry = made.entering(new Path.Body(signature, promise), opening);
        flow.rules.trace().openBody(outside, entry);
        all.add(new Instance(index, entry, specEns(flow, body, entry)));
        flow.rules.trace().close(List.of());
      }
    }
    return all;
  }

  /** Rule Spec-Ens: each exit of the body meets what is promised of it. */
  private static Exits specEns(Flow flow, Code body, Path entry) {
    Path.Body wanted = requireNonNull(entry.body());
    Exits exits = flow.enclose(flow.rules.run(body, entry));
    Formula borrowed = entry.scope().apply(wanted.signature().borrowed(wanted.promise()));
    for (Exit exit : exits.all()) {
      if (exit.isLoud()) {
        flow.release(exit.path(), borrowed, exit.source());
      } else if (exit.way() != Exit.Way.ANY_UNCHECKED) {
        Environment scope = entry.scope().with(wanted.signature().result(), exit.value());
        Demand.Kind kind = exit.checked() == null ? Demand.Kind.POSTCONDITION : Demand.Kind.ESCAPE;
        Goals goals = exit.path().goal(scope.apply(promised(wanted.promise(), exit))).dropping();
        flow.entail(exit.path(), goals, kind, exit.source(), exit.value());
      }
    }
    return exits;
  }

  /** Only a normal return and a checked exception are promised anything. */
  private static Formula promised(Signature.Case promise, Exit exit) {
    return switch (exit.way()) {
      case NORMAL -> promise.postcondition();
      case RAISE -> promise.raises().getOrDefault(exit.raised(), Formulas.FALSE);
      case JUMP, ANY_UNCHECKED -> Formulas.FALSE;
    };
  }

  /** Requires that no state satisfies two guards of a case. Unbound variables are any values. */
  static void separate(Flow flow, Signature signature, Path made) {
    for (Signature.Overlap overlap : signature.overlaps()) {
      Formula guards =
          new Formula.All(List.of(overlap.common(), overlap.first(), overlap.second()));
      Claim whole = new Claim(overlap.binders(), guards, Formulas.TRUE, false);
      List<Binder> binders = new ArrayList<>(FreeVariables.of(whole).all());
      binders.removeIf(variable -> made.scope().find(variable) != null);
      binders.addAll(overlap.binders());
      for (Opening opening : Opening.of(made.state().withoutHeap(), made.scope(), binders)) {
        Change change = opening.assume(overlap.common()).change();
        change.inLayer(1).assume(opening.scope().apply(overlap.first()));
        State both = change.inLayer(2).assume(opening.scope().apply(overlap.second())).state();
        Goals goals = new Goals(both, Goals.Mode.PURE, Formulas.FALSE);
        List<Span> spans = List.of(overlap.firstSpan(), overlap.secondSpan());
        flow.demand(new Demand(Demand.Kind.OVERLAP, goals, null, null, made, spans));
      }
    }
  }
}
