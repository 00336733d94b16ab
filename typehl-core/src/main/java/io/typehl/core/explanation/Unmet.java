package io.typehl.core.explanation;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Sugar;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explains a blamed conjunct: what is known of it, in which case it fails, and which part does. */
final class Unmet {

  private static final int MOST_ROUNDS = 2;
  private static final int MOST_LEARNT = 60;
  private static final int MOST_CASE_FACTS = 5;

  private final Scene scene;
  private final Blame blame;

  /** The scene in a case where the conjunct fails, with the fields that its cause opens. */
  private final Scene inner;

  private final List<Formula> caseFacts = new ArrayList<>();
  private final Cause cause;

  Unmet(Scene scene, Blame blame) {
    this.scene = scene;
    this.blame = blame;
    Cause found = Cause.of(scene.probe(), scene.state(), blame);
    for (int round = 0; round < MOST_ROUNDS && !isSettled(found); round++) {
      State failing = new FailingCase(at(found.state()), found.blame()).state();
      if (failing.equals(found.state())) {
        break;
      }
      State before = found.state().after(failing);
      List<Formula> learnt = failing.logSince(before);
      learnt.stream()
          .skip(Math.max(0, learnt.size() - MOST_LEARNT))
          .filter(fact -> !before.holds(fact))
          .forEach(caseFacts::add);
      found =
          Cause.of(
              scene.probe(),
              failing,
              Blame.fixing(
                  scene.probe(), failing, blame.open(), blame.earlier(), blame.conjunct()));
    }
    this.cause = found;
    this.inner = at(found.state());
  }

  /** Whether the cause can be told as it is, so that no case need be singled out. */
  private boolean isSettled(Cause found) {
    Formula namesake = Cause.namesake(found.state(), found.goal());
    return found.rival() != null
        || (namesake != null && at(found.state()).naming().canName(namesake));
  }

  private Scene at(State state) {
    return state.equals(scene.state()) ? scene : scene.in(state);
  }

  /** Blames a conjunct of a demand that is no call. */
  static Unmet of(Scene scene, Formula fallback) {
    List<Formula> conjuncts =
        Sugar.conjuncts(
            new Formula.All(scene.demand().goals().goals().stream().map(Goal::formula).toList()));
    Blame blame =
        conjuncts.size() == 1
            ? new Blame(conjuncts.get(0))
            : Blame.among(scene.probe(), scene.state(), List.of(), List.of(), conjuncts);
    return new Unmet(scene, blame != null ? blame : new Blame(fallback));
  }

  /**
   * Returns the race that the failure comes to, if the other side of a {@code par} took the cell.
   */
  @Nullable Diagnostic race() {
    Term cell = History.cellOf(cause.goal());
    return cell == null
        ? null
        : new RaceMessage(inner)
            .withRival(
                cell,
                cause.goal() instanceof Formula.Owns owns ? owns.field() : Formula.EVERY_FIELD);
  }

  Diagnostic diagnostic(DiagnosticCode code, Span span, String headline) {
    return explain(
        Diagnostic.error(
            code,
            span,
            headline + ": cannot prove " + scene.naming().quote(new Indices(scene, blame).goal())));
  }

  /** Adds the labels, the notes and a likely fix. */
  Diagnostic explain(Diagnostic plain) {
    List<Formula> facts = new ArrayList<>(scene.knowns().about(blame.conjunct()));
    Diagnostic diagnostic = withBinders(withFound(withValues(plain), facts), facts);
    List<Formula> deeper = isTelling() ? inner.knowns().about(cause.written()) : List.of();
    facts.removeAll(deeper);
    diagnostic = scene.withFacts(diagnostic, facts);
    List<String> supposed = supposed();
    if (!supposed.isEmpty()) {
      diagnostic =
          diagnostic.withNote("it fails in the case where " + Phrases.list(supposed, "and"));
    }
    if (isTelling()) {
      List<String> known =
          deeper.stream()
              .map(inner.naming()::quote)
              .distinct()
              .filter(fact -> !supposed.contains(fact))
              .toList();
      diagnostic =
          diagnostic.withNote(
              needs()
                  + (known.isEmpty() ? "" : "; what is known is " + Phrases.list(known, "and")));
    }
    diagnostic = new Indices(scene, blame).explain(new Reasons(inner, cause).explain(diagnostic));
    diagnostic = new Hints(scene).suggest(diagnostic, blame.conjunct());
    if (!cause.goal().equals(blame.conjunct())) {
      diagnostic = new Hints(inner).suggest(diagnostic, cause.goal());
    }

    return diagnostic;
  }

  private Diagnostic withValues(Diagnostic plain) {
    Diagnostic described = scene.failure().withGoal(plain, blame.conjunct());
    return inner.failure().withValues(described, cause.goal(), new Solver());
  }

  /** Labels the expression at fault with its type, which is then no longer among the facts. */
  private Diagnostic withFound(Diagnostic diagnostic, List<Formula> facts) {
    Term subject = Blame.subjectOf(blame.conjunct());
    Code operand = scene.operand(subject);
    if (subject == null
        || operand == null
        || !Phrases.isPlaced(operand.source().span())
        || History.isOwned(scene.state(), subject)
        || (!blame.conjunct().isPure()
            && !(scene.knowns().typeOf(subject) instanceof Type.Construct built
                && History.sharedField(built) >= 0))) {
      return diagnostic;
    }
    facts.removeIf(
        fact ->
            fact instanceof Formula.Is is && Cause.areSame(scene.state(), is.subject(), subject));
    boolean obvious =
        operand.source() instanceof Expression.Construct
            || operand.source() instanceof Expression.Constant;
    Type type = scene.knowns().typeOf(subject);
    boolean partial = scene.hasOtherOutcomes(subject);
    if (partial
        && scene.state().subtyping().isSubtype(type, Types.BOOL)
        && !(operand instanceof Code.Call)
        && !(operand.source() instanceof Expression.If
            || operand.source() instanceof Expression.Match)) {
      type = Types.BOOL;
      partial = false;
    }
    return obvious
        ? diagnostic
        : diagnostic.withLabel(
            operand.source().span(),
            (!partial
                    ? "this has type "
                    : type instanceof Type.Singleton ? "this may be " : "this may have type ")
                + scene.naming().quote(type));
  }

  /** Whether the cause says more than the conjunct does. */
  private boolean isTelling() {
    Formula written = cause.written();
    Term subject = Blame.subjectOf(written);
    boolean restates =
        written instanceof Formula.Equal
            && blame.conjunct() instanceof Formula.Is is
            && is.type() instanceof Type.Singleton;
    boolean content =
        cause.holder() != null && cause.holder().cell().equals(Blame.subjectOf(blame.conjunct()));
    return !restates
        && !content
        && !inner.naming().quote(written).equals(inner.naming().quote(blame.conjunct()))
        && !written.isFalse()
        && inner.naming().canName(subject == null ? written : new Formula.Equal(subject, subject));
  }

  /** Says what the earlier conjuncts and the bounds ask of the binders in the blamed one. */
  private Diagnostic withBinders(Diagnostic plain, List<Formula> facts) {
    Diagnostic diagnostic = plain;
    Naming naming = scene.naming();
    List<String> inferred = new ArrayList<>();
    for (Map.Entry<Binder, Phrase> fixed : blame.fixed().entrySet()) {
      String name = Phrases.quote(fixed.getKey().name());
      String value = naming.quote(fixed.getValue());
      if (!name.equals(value.replace("'", ""))) {
        inferred.add(name + " is " + value);
      }
      for (Formula other :
          fixed.getKey() instanceof Type.Parameter ? blame.earlier() : List.<Formula>of()) {
        Code operand = scene.operand(Blame.subjectOf(other));
        if (operand != null && FreeVariables.of(other).types().contains(fixed.getKey())) {
          diagnostic =
              Phrases.label(
                  diagnostic, operand.source().span(), "this makes " + name + " " + value);
        }
      }
    }
    if (!inferred.isEmpty()) {
      diagnostic =
          diagnostic.withNote(
              "from the arguments, the callee's " + Phrases.list(inferred, "and its"));
    }
    Set<Type.Parameter> mentioned = FreeVariables.of(blame.conjunct()).types();
    for (Binder binder : blame.open()) {
      if (binder instanceof Type.Parameter type && mentioned.contains(type)) {
        String name = naming.quote(type);
        if (!type.instances().isEmpty()) {
          diagnostic =
              diagnostic.withNote(
                  name
                      + " must be an instance of its class: "
                      + Phrases.list(type.instances().stream().map(naming::quote).toList(), "or"));
        } else if (!type.bound().equals(Types.ANY)) {
          diagnostic =
              diagnostic.withNote(name + " must be a subtype of " + naming.quote(type.bound()));
        }
        for (Formula other : blame.earlier()) {
          Term subject = Blame.subjectOf(other);
          if (subject != null && FreeVariables.of(other).types().contains(type) && isAboutTypes()) {
            diagnostic =
                new History(scene)
                    .shared(
                        diagnostic.withNote(
                            "the same " + name + " must fit " + naming.quote(other)),
                        subject,
                        Formula.EVERY_FIELD);
            facts.addAll(scene.knowns().of(subject));
            break;
          }
        }
      }
    }
    return diagnostic;
  }

  /** Whether another choice of the type binders might have met the blamed conjunct. */
  private boolean isAboutTypes() {
    Formula namesake = Cause.namesake(cause.state(), cause.goal());
    boolean indices =
        namesake != null
            && Sugar.arguments(cause.goal()).stream()
                .anyMatch(
                    index ->
                        Blame.isClosed(new Formula.Equal(index, index))
                            && !Sugar.arguments(namesake).contains(index));
    return !indices
        && cause.rival() == null
        && !FreeVariables.of(cause.goal()).types().isEmpty()
        && !Clashes.clashes(cause.state(), cause.goal())
        && !(cause.goal() instanceof Formula.Owns);
  }

  private String needs() {
    Formula instance = cause.instance();
    String part = inner.naming().quote(cause.written());
    if (inner.naming().comparesAlike(cause.written())
        && cause.written().equals(cause.goal())
        && !cause.blame().fixed().isEmpty()) {
      Map.Entry<Binder, Phrase> fixed = cause.blame().fixed().entrySet().iterator().next();
      part =
          inner.naming().quote(cause.blame().unfixed())
              + ", where "
              + inner.naming().quote((Phrase) fixed.getKey())
              + " can only be "
              + inner.naming().quote(fixed.getValue());
    }
    if (instance == null) {
      return "that needs " + part;
    }
    String by = "by the definition of `" + Cause.definitionOf(instance) + "`";
    Term subject = Blame.subjectOf(instance);
    boolean nested =
        Blame.subjectOf(cause.written()) == null
            && subject != null
            && !subject.equals(Blame.subjectOf(blame.conjunct()));
    return nested
        ? "that needs " + inner.naming().quote(instance) + ", and so, " + by + ", " + part
        : by + ", that needs " + part;
  }

  /** Returns what marks out the case in which the conjunct fails. */
  private List<String> supposed() {
    if (caseFacts.isEmpty()) {
      return List.of();
    }
    State before = scene.state().after(inner.state());
    Naming naming = scene.naming().in(before, caseFacts);
    List<Formula> told = new ArrayList<>(new Knowns(before, naming).essential(caseFacts));
    told.removeIf(fact -> FreeVariables.of(fact).values().stream().noneMatch(naming::isWritten));
    return told.stream().limit(MOST_CASE_FACTS).map(naming::quote).toList();
  }
}
