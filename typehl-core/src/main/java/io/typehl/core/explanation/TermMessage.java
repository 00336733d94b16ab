package io.typehl.core.explanation;

import io.typehl.core.ast.Span;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a formula that fails because of what one of its terms means. */
public final class TermMessage {
  private static final int MOST_PARTS = 500;

  private TermMessage() {}

  /** Returns the warning for a guard that no state satisfies. */
  public static Diagnostic vacuous(Span span, Formula guard) {
    return valueless(
        Diagnostic.warning(DiagnosticCode.VACUOUS, span, "no state satisfies this guard")
            .withNote("no call can use this case, and its body is verified whatever it does"),
        parts(guard));
  }

  /** Adds what the terms of the demand have to do with the goal that fails, if anything. */
  static Diagnostic explain(Diagnostic plain, Scene scene, Formula goal) {
    List<Phrase> parts = new ArrayList<>();
    scene.demand().goals().goals().forEach(each -> parts.addAll(parts(each.formula())));
    Diagnostic diagnostic = valueless(plain, parts);
    for (Phrase part :
        diagnostic.equals(plain) && goal instanceof Formula.Is ? parts : List.<Phrase>of()) {
      Global measure = measureOf(part);
      if (measure != null
          && part.children().contains(Blame.subjectOf(goal))
          && isDomain(measure, (Term.Applied) part, goal)) {
        return plain
            .withNote(
                scene.naming().quote(part)
                    + " has a value only within the parameter types of `"
                    + measure.name()
                    + "`")
            .withHelp(
                "give the argument that type, or `"
                    + measure.name()
                    + "` a wider one, with `Any` for a type variable");
      }
    }
    boolean promised =
        scene.demand().kind() == Demand.Kind.POSTCONDITION
            && goal.isPure()
            && Blame.isClosed(goal)
            && !(goal instanceof Formula.Is);
    for (Phrase part : diagnostic.equals(plain) && promised ? parts(goal) : List.<Phrase>of()) {
      Global measure =
          measureOf(
              scene.origin(part instanceof Term term ? term : Term.Constant.UNIT)
                          instanceof Code.Call call
                      && call.callee() instanceof Code.Value callee
                  ? callee.term()
                  : part);
      if (measure != null && !scene.state().assume(goal).isRefuted()) {
        return plain.withHelp(
            "return what is promised; if this does, the proof may need a fact about `"
                + measure.name()
                + "`: state that in its result type, in a `lemma`, or in the `ens` of a function that is called");
      }
    }
    return diagnostic;
  }

  private static boolean isDomain(Global measure, Term.Applied applied, Formula goal) {
    Signature signature = measure.signature();
    return signature.cases().size() == 1
        && new Bindings()
            .bind(signature.parameters(), applied.arguments())
            .apply(signature.cases().get(0).guard())
            .conjuncts()
            .contains(goal);
  }

  private static @Nullable Global measureOf(Phrase part) {
    return part instanceof Term.Applied applied
        ? applied.operation().measure()
        : part instanceof Global global && global.kind() == Global.Kind.MEASURE ? global : null;
  }

  /** Tells of a part that makes each fact about it false. */
  private static Diagnostic valueless(Diagnostic diagnostic, List<Phrase> parts) {
    for (Phrase part : parts) {
      if (part instanceof Term.Applied applied
          && !applied.operation().named().isEmpty()
          && applied.operation().named().keySet().stream()
              .allMatch(each -> applied.operation().indexIn(each) < 0)) {
        String field = applied.operation().name();
        return diagnostic
            .withNote(
                "the field `"
                    + field
                    + "` is `mut`, so a term cannot read it, and each fact about it is false")
            .withHelp(
                "own it in place of its type, and name its content, as in `def f[n](p) req p."
                    + field
                    + " |-> n`");
      }
      Global measure =
          part instanceof Formula.Equal equal && equal.right().equals(Term.Constant.TRUE)
              ? measureOf(equal.left())
              : null;
      if (measure != null
          && measure.signature().cases().size() == 1
          && Shapes.of(
                  measure.signature().result(), measure.signature().cases().get(0).postcondition())
              .equals(Types.INT)) {
        return diagnostic
            .withNote(
                "a call of `"
                    + measure.name()
                    + "` that stands as a fact must give `true`, and it gives an `Int`")
            .withHelp("compare its result, with `==` for equality");
      }
    }
    return diagnostic;
  }

  private static List<Phrase> parts(Phrase whole) {
    List<Phrase> parts = new ArrayList<>(List.of(whole));
    for (int index = 0; index < parts.size() && index < MOST_PARTS; index++) {
      parts.addAll(parts.get(index).children());
    }
    return parts;
  }
}
