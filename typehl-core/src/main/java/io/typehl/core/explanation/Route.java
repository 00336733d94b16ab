package io.typehl.core.explanation;

import io.typehl.core.ast.BinaryOperator;
import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.UnaryOperator;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Notation;
import io.typehl.core.notation.Sugar;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.search.Parts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells the case being checked and the branches that lead to a failure. */
final class Route {
  private static final int MOST_BRANCHES = 4;
  private static final int LONGEST_SPLIT = 80;

  private Route() {}

  static Diagnostic tell(Diagnostic diagnostic, Demand demand) {
    Signature signature = demand.path().body() == null ? null : demand.path().body().signature();
    Signature.Case promise = demand.path().body() == null ? null : demand.path().body().promise();
    List<String> setting = new ArrayList<>();
    if (signature != null && promise != null && signature.cases().size() > 1) {
      List<Formula> own = Sugar.conjuncts(promise.guard());
      own.removeIf(
          part ->
              signature.cases().stream()
                  .allMatch(other -> Sugar.conjuncts(other.guard()).contains(part)));
      setting.add("in the case " + Phrases.quote(Notation.PLAIN.show(Formula.all(own))));
    }
    for (Binder binder : promise == null ? List.<Binder>of() : promise.binders()) {
      if (binder instanceof Type.Parameter type && !type.instances().isEmpty()) {
        setting.add(
            "when `"
                + type.name()
                + "` is "
                + Phrases.quote(Notation.PLAIN.show(demand.path().scope().apply(type))));
      }
    }
    List<String> branches = new ArrayList<>();
    for (Trail trail = demand.path().trail();
        trail != null && branches.size() < MOST_BRANCHES;
        trail = trail.earlier()) {
      if (trail instanceof Trail.Entered entered
          && !(entered.construct() instanceof Code.Par)
          && !(entered.construct().source() instanceof Compound)
          && !(entered.construct().source() instanceof Expression.Block)) {
        branches.add(0, branch(entered) + change(entered, demand));
      }
    }
    if (!branches.isEmpty()) {
      setting.add("on the path where " + Phrases.list(branches, "and"));
    }
    return setting.isEmpty() ? diagnostic : diagnostic.withNote(String.join(", ", setting));
  }

  private static String branch(Trail.Entered entered) {
    Expression source = entered.construct().source();
    boolean first = entered.branch() == 0;
    Expression tested = Parts.of(entered.construct()).get(0).source();
    if (source instanceof Expression.Match match) {
      String pattern = Phrases.text(match.arms().get(entered.branch()).pattern());
      return quote(tested)
          + (pattern.equals("_") && !first
              ? " matches no earlier arm"
              : " matches " + Phrases.quote(pattern));
    } else if (source instanceof Flow.For loop) {
      return Refusals.quote(loop.variable())
          + (first ? " is below " : " has reached ")
          + quote(loop.to());
    } else if (source instanceof Expression.Try attempt) {
      String pattern = Phrases.text(attempt.arms().get(entered.branch()).pattern());
      return (pattern.equals("_") ? "an exception" : Phrases.quote(pattern)) + " is caught";
    } else if (source instanceof Expression.Is is && entered.construct() instanceof Code.Match) {
      return test(is, first);
    }
    return condition(tested, first);
  }

  private static String condition(Expression condition, boolean truth) {
    if (condition instanceof Expression.Unary unary && unary.operator() == UnaryOperator.NOT) {
      return condition(unary.operand(), !truth);
    }
    if (condition instanceof Expression.Binary both
        && both.operator() == (truth ? BinaryOperator.AND : BinaryOperator.OR)
        && condition.toString().length() < LONGEST_SPLIT) {
      return condition(both.left(), truth) + " and " + condition(both.right(), truth);
    }
    return condition instanceof Expression.Is is
        ? test(is, truth)
        : quote(condition) + (truth ? " is true" : " is false");
  }

  private static String test(Expression.Is is, boolean truth) {
    return quote(is.operand())
        + (truth ? " matches " : " does not match ")
        + Phrases.quote(Phrases.text(is.pattern()));
  }

  private static String quote(Expression expression) {
    return Phrases.quote(Phrases.text(expression));
  }

  /** Says that a variable of a branch's condition has been assigned since, if one has. */
  private static String change(Trail.Entered entered, Demand demand) {
    List<Code> parts = Parts.of(entered.construct());
    if (demand.code() == null
        || entered.construct() instanceof Code.Try
        || entered.construct().source() instanceof Flow.For) {
      return "";
    }
    Set<Term> tested = new HashSet<>();
    for (Code part : within(parts.get(0))) {
      if (part instanceof Code.Value value) {
        tested.add(value.term());
      }
    }
    for (Code part : within(parts.get(entered.branch() + 1))) {
      Span place = part.source().span();
      Span failure = demand.code().source().span();
      if (part instanceof Code.Assign assignment
          && tested.contains(assignment.variable())
          && Phrases.precedes(place, failure)
          && !Explainer.encloses(place, failure)) {
        return " (before `"
            + assignment.variable().name()
            + "` is assigned"
            + Phrases.onLine(part)
            + ")";
      }
    }
    return "";
  }

  private static List<Code> within(Code whole) {
    List<Code> all = new ArrayList<>(List.of(whole));
    for (int index = 0; index < all.size(); index++) {
      all.addAll(Parts.of(all.get(index)));
    }
    return all;
  }
}
