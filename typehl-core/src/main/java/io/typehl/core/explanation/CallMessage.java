package io.typehl.core.explanation;

import io.typehl.core.ast.Span;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Sugar;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Heads;
import io.typehl.core.search.Obstacle;
import io.typehl.core.state.Clashes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explains a call that meets no guard. */
final class CallMessage {
  private static final int MOST_GUARDS = 6;
  private static final int MOST_SWAPPED = 4;

  /** The conjuncts of a guard, and the binders that are still to be chosen. */
  private record Guard(List<Binder> open, List<Formula> conjuncts) {}

  /** One case of the callee, and why the call does not meet it. */
  private record Refused(
      Signature signature, Signature.Case promise, Blame blame, boolean closest) {}

  private final Scene scene;
  private final Invocation call;
  private final @Nullable Obstacle furthest;
  private final Span span;
  private final String name;

  CallMessage(Scene scene, @Nullable Obstacle furthest) {
    this.scene = scene;
    this.call = Objects.requireNonNull(scene.demand().goals().invocation());
    this.furthest = furthest;
    this.span = scene.place(scene.demand().code());
    this.name = scene.naming().quote(call.callee());
  }

  static String takes(int count, String thing) {
    return "takes " + count + " " + thing + (count == 1 ? "" : "s");
  }

  Diagnostic diagnostic() {
    List<Signature> options = call.options(scene.state());
    if (options.isEmpty() && furthest != null && furthest.goals().choice() != null) {
      Scene narrowed = scene.in(furthest.goals().state());
      Diagnostic diagnostic = guards(narrowed, call.options(narrowed.state()));
      return diagnostic.withNote(
          name
              + " may be any "
              + scene.naming().quote(scene.knowns().typeOf(call.callee()))
              + ", so the arguments must suit each of those");
    } else if (options.isEmpty()) {
      return uncallable();
    } else if (options.stream().noneMatch(call::fits)) {
      return miscounted(options.get(0));
    } else if (options.size() == 1 && options.get(0).cases().isEmpty()) {
      return error("every case of " + name + " is excluded, so no call may reach it")
          .withHelp("give " + name + " a case whose result is neither `Abrt` nor `Top`");
    }
    return guards(scene, options);
  }

  private Diagnostic error(String message) {
    return Diagnostic.error(DiagnosticCode.PRECONDITION, span, message);
  }

  private Diagnostic uncallable() {
    Formula callable = new Formula.Is(call.callee(), Types.FUN);
    if (!scene.state().holds(callable)) {
      return Phrases.help(
          new Unmet(scene, new Blame(callable))
              .diagnostic(DiagnosticCode.PRECONDITION, span, "only a function can be called"),
          "remove the arguments, or call a function here");
    }
    Diagnostic diagnostic =
        scene.withFacts(
            error("nothing is known of what " + name + " accepts"),
            scene.knowns().of(call.callee()));
    return diagnostic.withHelp(
        "give it a function type, such as `Int -> Int`; `Fun` alone allows no call, and no test can tell more");
  }

  private Diagnostic miscounted(Signature signature) {
    boolean arity = signature.parameters().size() != call.arguments().size();
    String takes =
        arity
            ? takes(signature.parameters().size(), "argument")
            : takes(signature.explicitBinders(), "binder");
    Diagnostic diagnostic =
        error(
            name
                + " "
                + takes
                + ", but is given "
                + (arity ? call.arguments() : call.explicit()).size());
    diagnostic = scene.withFacts(diagnostic, scene.knowns().of(call.callee()));
    return diagnostic.withHelp(
        arity
            ? "give each parameter one argument; "
                + (call.arguments().size() > signature.parameters().size()
                    ? "a tuple has parentheses of its own"
                    : "there is no partial application, and a tuple is one argument")
            : "give all the binders in `[...]`, with `_` for any to be inferred, or none");
  }

  private Diagnostic guards(Scene at, List<Signature> options) {
    Invocation.Choice choice = furthest == null ? null : furthest.goals().choice();
    List<Refused> refused = new ArrayList<>();
    int guards = 0;
    for (int option = 0; option < options.size(); option++) {
      Signature signature = options.get(option);
      for (int index = 0; call.fits(signature) && index < signature.cases().size(); index++) {
        boolean closest = choice != null && choice.option() == option && choice.index() == index;
        Blame blame =
            guards++ < MOST_GUARDS || closest
                ? blame(at, signature, signature.cases().get(index))
                : null;
        if (blame != null) {
          refused.add(new Refused(signature, signature.cases().get(index), blame, closest));
        }
      }
    }
    String headline =
        "this call may not meet " + (guards > 1 ? "any guard of " : "the guard of ") + name;
    for (Refused each : guards > 1 ? refused : List.<Refused>of()) {
      Diagnostic within = functionWithin(at, each, headline);
      if (within != null) {
        return within;
      }
    }
    Blame blame =
        refused.stream()
            .max(
                Comparator.comparing(
                        (Refused each) -> !Clashes.clashes(at.state(), each.blame().conjunct()))
                    .thenComparing(Refused::closest))
            .map(Refused::blame)
            .orElse(null);
    if (blame == null) {
      Diagnostic diagnostic =
          error(
              headline
                  + (furthest == null
                      ? ""
                      : ": cannot prove " + at.naming().quote(furthest.goal().origin())));
      return diagnostic.withHelp("if the call is right, give its binders in `[...]`");
    }
    Unmet unmet = new Unmet(at, blame);
    Diagnostic race = unmet.race();
    if (race != null) {
      return race;
    }
    Diagnostic diagnostic = unmet.diagnostic(DiagnosticCode.PRECONDITION, span, headline);
    String swapped =
        guards == 1 && Clashes.clashes(at.state(), outline(at, blame.conjunct()))
            ? swapped(at, options.get(0))
            : null;
    if (swapped != null) {
      diagnostic =
          diagnostic.withHelp(
              "the arguments fit in another order: write " + Phrases.quote(swapped));
    }
    Set<String> needs = new HashSet<>();
    refused.forEach(each -> needs.add(at.naming().quote(each.blame().conjunct())));
    for (Refused each : refused) {
      diagnostic =
          Phrases.label(
              diagnostic,
              each.promise().guardSpan(),
              needs.size() > 1
                  ? "this guard needs " + at.naming().quote(each.blame().conjunct())
                  : "required here");
    }
    boolean plain =
        !(call.callee() instanceof Global global) || global.kind() != Global.Kind.BUILT_IN;
    if (plain
        && at.equals(scene)
        && refused.stream().noneMatch(each -> Phrases.isPlaced(each.promise().guardSpan()))) {
      diagnostic =
          diagnostic.withNote(
              name + " has type " + at.naming().quote(at.knowns().typeOf(call.callee())));
    }
    return Phrases.help(
        diagnostic,
        "pass arguments that meet "
            + (guards > 1 ? "one of the guards" : "the guard")
            + ", or let "
            + name
            + " accept these");
  }

  /**
   * Blames a function that would break a guard even on the values for which that guard is meant.
   */
  private @Nullable Diagnostic functionWithin(Scene at, Refused refused, String headline) {
    Formula selector = refused.blame().conjunct();
    Guard guard = guard(refused.signature(), refused.promise(), call.arguments());
    if (guard == null
        || !selector.isPure()
        || Blame.isAboutFunction(selector)
        || guard.conjuncts().stream().noneMatch(Blame::isAboutFunction)) {
      return null;
    }
    Formula supposed =
        Blame.isClosed(selector) && Stability.isStable(selector) ? selector : outline(at, selector);
    Scene narrowed = at.in(at.state().assume(supposed));
    Blame blame =
        narrowed.state().isRefuted()
            ? null
            : blame(narrowed, refused.signature(), refused.promise());
    if (blame == null || !Blame.isAboutFunction(blame.conjunct())) {
      return null;
    }
    Diagnostic diagnostic =
        new Unmet(narrowed, blame).diagnostic(DiagnosticCode.PRECONDITION, span, headline);
    return Phrases.label(diagnostic, refused.promise().guardSpan(), "required in this case")
        .withNote("it fails in the case where " + at.naming().quote(supposed));
  }

  /** Returns what a conjunct asks of the outermost form of its subject. */
  private static Formula outline(Scene at, Formula conjunct) {
    return conjunct instanceof Formula.Is is
        ? new Formula.Is(is.subject(), Types.union(Heads.of(at.state().subtyping(), is.type())))
        : Formulas.TRUE;
  }

  /** Returns the call with two arguments exchanged, if that is shown to meet the guard. */
  private @Nullable String swapped(Scene at, Signature signature) {
    List<Term> given = call.arguments();
    for (int second = 1;
        second < Math.min(given.size(), MOST_SWAPPED) && call.fits(signature);
        second++) {
      for (int first = 0; first < second; first++) {
        List<Term> arguments = new ArrayList<>(given);
        Collections.swap(arguments, first, second);
        Guard guard = guard(signature, signature.cases().get(0), arguments);
        if (guard != null
            && scene.demand().code() instanceof Code.Call written
            && guard.conjuncts().stream()
                .noneMatch(each -> Clashes.clashes(at.state(), outline(at, each)))
            && at.probe().meets(at.state(), guard.open(), guard.conjuncts())) {
          List<String> texts =
              new ArrayList<>(written.arguments().stream().map(Phrases::text).toList());
          Collections.swap(texts, first, second);
          return Phrases.text(written.callee()) + "(" + String.join(", ", texts) + ")";
        }
      }
    }
    return null;
  }

  private @Nullable Blame blame(Scene at, Signature signature, Signature.Case promise) {
    Guard guard = guard(signature, promise, call.arguments());
    return guard == null
        ? null
        : Blame.find(at.probe(), at.state(), guard.open(), List.of(), guard.conjuncts());
  }

  /** Returns a guard, written with some arguments and the callee's binders. */
  private @Nullable Guard guard(Signature signature, Signature.Case promise, List<Term> arguments) {
    Bindings bindings = new Bindings();
    List<Binder> open = new ArrayList<>();
    List<Formula> conjuncts = new ArrayList<>();
    for (int index = 0; index < promise.binders().size(); index++) {
      Binder binder = promise.binders().get(index);
      Type given = index < call.explicit().size() ? call.explicit().get(index) : Types.UNSPECIFIED;
      if (given.equals(Types.UNSPECIFIED)) {
        open.add(Probe.unknown(binder, bindings));
      } else if (binder instanceof Type.Parameter type) {
        if (!type.bound().equals(Types.ANY)) {
          conjuncts.add(new Formula.Subtype(given, bindings.apply(type.bound())));
        }
        bindings.bind(type, given);
      } else if (given instanceof Type.Singleton value) {
        bindings.bind(((Term.Variable) binder), value.value);
      } else {
        return null;
      }
    }
    bindings.bind(signature.parameters(), arguments);
    conjuncts.addAll(Sugar.conjuncts(bindings.apply(promise.guard())));
    return new Guard(open, conjuncts);
  }
}
