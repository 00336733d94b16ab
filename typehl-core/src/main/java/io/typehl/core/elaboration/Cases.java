package io.typehl.core.elaboration;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tree of one specification, as the paths that lead to each {@code ens} and each choice. */
final class Cases {
  private final Scope scope;
  private final Term.Variable result;
  private final List<Local> own;
  private final Postconditions postconditions;
  private final Formula resultType;
  private final boolean allExcluded;
  private final Span parameterSpan;
  private final Span resultSpan;
  private final List<Promise> promises = new ArrayList<>();
  private final List<Choice> choices = new ArrayList<>();

  /** The binders and guards on the way to a place. They are added from the inside out. */
  private static final class Path {
    List<Binder> binders = List.of();
    List<Formula> guards = List.of();
    @Nullable Span innermostGuard;

    Formula after(Formula parameterTypes) {
      return guards.isEmpty()
          ? parameterTypes
          : Formula.all(Lists.concat(List.of(parameterTypes), guards));
    }
  }

  /** An {@code ens} that is not excluded. */
  private record Promise(Path path, Formula postcondition, Span span) {}

  /** The guards of one {@code case}, but for {@code _}. */
  private record Choice(Path path, List<Formula> guards, List<Assertion> written) {}

  /** Reads the result type and specification. {@code own} are the signature's own variables. */
  Cases(io.typehl.core.ast.Signature node, Term.Variable result, List<Local> own, Scope scope) {
    this.scope = scope;
    this.result = result;
    this.own = own;
    postconditions = new Postconditions(result);
    List<Parameter> parameters = node.parameters();
    parameterSpan =
        parameters.isEmpty()
            ? node.span()
            : parameters.get(0).span().to(parameters.get(parameters.size() - 1).span());
    TypeExpression written = node.result().orElse(null);
    resultSpan = written == null ? parameterSpan : written.span();
    resultType =
        written == null ? Formulas.TRUE : postconditions.resultIs(Outcome.read(written, scope));
    allExcluded = postconditions.takeWritesAbort();
    read(node.specification().orElse(null));
  }

  List<Signature.Case> cases(List<Binder> binders, Formula parameterTypes) {
    List<Signature.Case> cases = new ArrayList<>(promises.size());
    for (Promise promise : promises) {
      Path path = promise.path();
      cases.add(
          new Signature.Case(
              Lists.concat(binders, path.binders),
              path.after(parameterTypes),
              postconditions.normal(promise.postcondition()),
              postconditions.raises(promise.postcondition()),
              path.innermostGuard == null ? parameterSpan : path.innermostGuard,
              promise.span()));
    }
    return cases;
  }

  List<Signature.Overlap> overlaps(List<Binder> binders, Formula parameterTypes) {
    List<Signature.Overlap> overlaps = new ArrayList<>();
    for (Choice choice : choices) {
      List<Binder> all = Lists.concat(binders, choice.path().binders);
      Formula common = choice.path().after(parameterTypes);
      Rivals rivals =
          new Rivals(choice.guards().isEmpty() ? Formulas.TRUE : choice.guards().get(0));
      for (int second = 0; second < choice.guards().size(); second++) {
        for (int first : rivals.add(choice.guards().get(second))) {
          scope.step();
          overlaps.add(
              new Signature.Overlap(
                  all,
                  common,
                  choice.guards().get(first),
                  choice.guards().get(second),
                  choice.written().get(first).span(),
                  choice.written().get(second).span()));
        }
      }
    }
    return overlaps;
  }

  private void read(@Nullable Specification node) {
    if (node == null) {
      promise(resultType, resultSpan);
    } else if (node instanceof Specification.Ensures ensures) {
      int mark = scope.mark();
      if (ensures.result().isPresent()) {
        scope.bind(Local.ghost(ensures.result().get().text(), result));
      }
      Formula stated = new AssertionReader(scope, postconditions).read(ensures.postcondition());
      scope.release(mark);
      if (!postconditions.takeWritesAbort()) {
        promise(Formula.all(List.of(resultType, stated)), ensures.span());
      }
    } else if (node instanceof Specification.Requires requires) {
      Formula guard = guard(requires.guard());
      addGuard(paths(requires.body().orElse(null)), guard, requires.guard().span());
    } else if (node instanceof Specification.Forall forall) {
      int mark = scope.mark();
      List<Binder> binders = BinderReader.bind(forall.binders(), new ArrayList<>(), scope);
      for (Path path : paths(forall.body())) {
        path.binders = Lists.concat(binders, path.binders);
      }
      scope.release(mark);
    } else {
      choose(((Specification.Cases) node).cases());
    }
  }

  private void promise(Formula postcondition, Span span) {
    if (!allExcluded) {
      promises.add(new Promise(new Path(), postcondition, span));
    }
  }

  /** Reads part of the specification, and returns the paths that lie in it. */
  private List<Path> paths(@Nullable Specification node) {
    int firstPromise = promises.size();
    int firstChoice = choices.size();
    read(node);
    List<Path> paths = new ArrayList<>();
    for (int i = firstPromise; i < promises.size(); i++) {
      paths.add(promises.get(i).path());
    }
    for (int i = firstChoice; i < choices.size(); i++) {
      paths.add(choices.get(i).path());
    }
    return paths;
  }

  private void choose(List<Specification.Case> cases) {
    Choice choice = new Choice(new Path(), new ArrayList<>(), new ArrayList<>());
    choices.add(choice);
    Specification.Case otherwise = null;
    for (Specification.Case each : cases) {
      Assertion written = each.guard().orElse(null);
      if (otherwise != null) {
        scope.findings.report(
            Diagnostic.error(DiagnosticCode.OVERLAP, each.span(), "no guard may follow `_`")
                .withLabel(otherwise.span(), "this takes every state that is left")
                .withHelp("put `_` last"));
      } else if (written != null) {
        Formula guard = guard(written);
        choice.guards().add(guard);
        choice.written().add(written);
        addGuard(paths(each.body()), guard, written.span());
      } else {
        otherwise = each;
        int known = promises.size();
        List<Path> paths = paths(each.body());
        if (promises.size() > known) {
          addGuard(paths, noneOf(choice.written(), each.span()), each.span());
        }
      }
    }
  }

  private Formula noneOf(List<Assertion> guards, Span span) {
    List<Formula> negations = new ArrayList<>();
    for (Assertion guard : guards) {
      negations.add(
          new AssertionReader(scope, null)
              .negation(guard, span, "`_` negates the guards before it"));
    }
    return Formula.all(negations);
  }

  private void addGuard(List<Path> paths, Formula guard, Span span) {
    for (Path path : paths) {
      scope.step();
      path.guards = Lists.concat(List.of(guard), path.guards);
      if (path.innermostGuard == null) {
        path.innermostGuard = span;
      }
    }
  }

  private Formula guard(Assertion node) {
    markGradual(node);
    return AssertionReader.read(node, scope);
  }

  /** Finds the parameters that a guard declares {@code ?t}. */
  private void markGradual(Node node) {
    if (node instanceof Assertion.HasType fact && TypeReader.isGradual(fact.type())) {
      Local local = scope.findValue(fact.subject().text());
      if (local != null && own.contains(local)) {
        local.gradual = true;
      }
    } else if (node instanceof Assertion.And || node instanceof Assertion.Or) {
      for (Node operand : node.children()) {
        markGradual(operand);
      }
    } else if (node instanceof Assertion.Exists exists) {
      int mark = scope.mark();
      for (Name name : exists.variables()) {
        scope.bindGhost(name);
      }
      markGradual(exists.body());
      scope.release(mark);
    }
  }
}
