package io.typehl.core.kernel.program;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Code;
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
    Goals nothing = new Goals(before.state(), Goals.Mode.FRAMING, Formulas.TRUE).at(code);
    for (Path path :
        before.state().heap().isEmpty()
            ? List.of(before)
            : flow.cases(
                new Demand(Demand.Kind.DIVISION, nothing, code, null, before, List.of()))) {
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
    for (Instance instance :
        specCase(
            flow,
            signature,
            code.body(),
            code.self() == null ? path : made.bind(code.self(), closure))) {
      // A call of itself touches no more than the rest of the body does.
      List<Use> uses = new ArrayList<>(instance.exits().uses().list());
      uses.removeIf(
          use ->
              code.self() != null
                  && use.kind() == Use.Kind.UNKNOWN_CALL
                  && use.subject().equals(closure));
      effects = effects.plus(uses, instance.entry().state().nextIdentifier());
    }
    for (Effects.Call call : effects.calls()) {
      if (call.parallel()) {
        flow.use(
            new Use(
                Use.Kind.PARALLEL_CALL, path, call.site(), call.callee(), call.index(), List.of()));
      }
    }
    flow.give(made.knowing(closure, effects), closure, code);
  }

  /** Returns what a closure is to be checked against. A proposal only adds to what is written. */
  private static Signature signature(Flow flow, Code.Lambda code, Path path) {
    Signature written = code.signature();
    Type proposed = flow.rules.oracle.typeOf(code, path);
    if (proposed == null) {
      return written;
    }
    Type type = Admission.closed(path.state(), path.scope().apply(proposed));
    Refusal.unless(
        type instanceof Type.Arrow || type instanceof Type.Function, "not a function type");
    // The copy binds new variables, which hide none of the code's.
    Signature given = new Bindings().apply(Signature.of(type));
    Refusal.unless(
        given.parameters().size() == written.parameters().size()
            && given.cases().size() == 1
            && written.cases().size() == 1
            && written.cases().get(0).binders().isEmpty(),
        "the type does not fit the closure");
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
    flow.rules.trace.inferred(
        code,
        path,
        new Formula.Is(code.self() == null ? new Term.Variable("result") : code.self(), proposed));
    return new Signature(
        written.parameters(),
        written.result(),
        0,
        List.of(
            new Signature.Case(
                only.binders(),
                keeping(place.guard(), only.guard()),
                keeping(place.postcondition(), only.postcondition()),
                raises,
                place.guardSpan(),
                place.postconditionSpan())),
        List.of());
  }

  private static Signature.Case inNamesOf(Signature written, Signature other) {
    Bindings names =
        new Bindings()
            .bind(other.parameters(), written.parameters())
            .bind(other.result(), written.result());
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
  record Instance(int index, Path entry, Exits exits) {}

  /**
   * Rule Spec-Case: the body meets each case, for any values of the parameters and binders. It
   * knows the pure facts that hold where it is made, and owns only what the guard owns.
   */
  static List<Instance> specCase(Flow flow, Signature signature, Code body, Path made) {
    State outside = made.state().withoutHeap();
    List<Instance> all = new ArrayList<>(1);
    for (int index = 0; index < signature.cases().size(); index++) {
      Signature.Case promise = signature.cases().get(index);
      for (Opening opening :
          Opening.of(
              outside, made.scope(), Lists.concat(signature.parameters(), promise.binders()))) {
        Trail trail = made.trail();
        for (Term.Variable parameter : signature.parameters()) {
          trail = new Trail.Named(trail, parameter, opening.scope().apply(parameter));
        }
        Path entry =
            new Path(
                opening.assume(promise.guard()),
                opening.scope(),
                made.closures(),
                made.assigned(),
                new Path.Body(signature, promise),
                trail);
        flow.rules.trace.openBody(outside, entry);
        all.add(new Instance(index, entry, specEns(flow, body, entry)));
        flow.rules.trace.close(List.of());
      }
    }
    return all;
  }

  /** Rule Spec-Ens: each exit of the body meets what is promised of it. */
  private static Exits specEns(Flow flow, Code body, Path entry) {
    Path.Body wanted = requireNonNull(entry.body());
    Exits exits = flow.enclose(flow.rules.run(body, entry));
    for (Exit exit : Lists.concat(exits.normal(), exits.abrupt().list())) {
      Formula promised =
          switch (exit.way()) {
            case NORMAL ->
                entry
                    .scope()
                    .with(wanted.signature().result(), exit.value())
                    .apply(wanted.promise().postcondition());
            case JUMP -> Formulas.FALSE;
            case RAISE, ANY_UNCHECKED ->
                exit.checked() == null
                    ? null
                    : entry
                        .scope()
                        .apply(
                            wanted.promise().raises().getOrDefault(exit.checked(), Formulas.FALSE));
          };
      if (exit.isLoud()) {
        flow.release(
            exit.path(),
            entry.scope().apply(wanted.signature().borrowed(wanted.promise())),
            exit.source());
      } else if (promised != null) {
        Demand.Kind kind = exit.checked() == null ? Demand.Kind.POSTCONDITION : Demand.Kind.ESCAPE;
        flow.entail(
            exit.path(),
            new Goals(exit.state(), Goals.Mode.FRAMING, promised).dropping(),
            kind,
            exit.source(),
            exit.value());
      }
    }
    return exits;
  }

  /** Requires that no state satisfies two guards of a case. Unbound variables are any values. */
  static void separate(Flow flow, Signature signature, Path made) {
    for (Signature.Overlap overlap : signature.overlaps()) {
      Formula guards =
          new Formula.All(List.of(overlap.common(), overlap.first(), overlap.second()));
      FreeVariables free =
          FreeVariables.of(new Claim(overlap.binders(), guards, Formulas.TRUE, false));
      List<Binder> unbound =
          new ArrayList<>(Lists.concat(List.copyOf(free.values()), List.copyOf(free.types())));
      unbound.removeIf(variable -> made.scope().find(variable) != null);
      for (Opening opening :
          Opening.of(
              made.state().withoutHeap(), made.scope(), Lists.concat(unbound, overlap.binders()))) {
        Change change = opening.assume(overlap.common()).change();
        change.inLayer(1).assume(opening.scope().apply(overlap.first()));
        State both = change.inLayer(2).assume(opening.scope().apply(overlap.second())).state();
        flow.demand(
            new Demand(
                Demand.Kind.OVERLAP,
                new Goals(both, Goals.Mode.PURE, Formulas.FALSE),
                null,
                null,
                made,
                List.of(overlap.firstSpan(), overlap.secondSpan())));
      }
    }
  }
}
