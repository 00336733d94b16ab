package io.typehl.core.elaboration;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Resolves a signature, and flattens its specification to one case for each {@code ens}. */
final class SignatureReader implements Specification.Visitor<Boolean> {
  private final Scope scope;
  private final Term.Variable result;
  private final Postconditions postconditions;
  private final List<Promise> promises = new ArrayList<>();
  private final List<Fork> forks = new ArrayList<>();
  private Formula resultType = Formulas.TRUE;
  private Span resultSpan = Span.NONE;
  private boolean allExcluded;

  /** The way to the point that is being read. */
  private Path path;

  /** Some binders or a guard, and what is on the way to them. The span is the last guard's. */
  private static final class Path {
    final @Nullable Path outer;
    final List<Binder> binders;
    final Span span;
    Formula guard;

    Path(@Nullable Path outer, List<Binder> binders, Formula guard, Span span) {
      this.outer = outer;
      this.binders = outer == null ? binders : Lists.concat(outer.binders, binders);
      this.guard = guard;
      this.span = span;
    }
  }

  /** An {@code ens} that is not excluded. */
  private record Promise(Path path, Formula postcondition, Span span) {}

  /** The guards of one {@code case}, but for {@code _}. */
  private record Fork(Path path, List<Formula> guards, List<Assertion> written) {}

  private SignatureReader(Term.Variable result, Path start, Scope scope) {
    this.scope = scope;
    this.result = result;
    this.postconditions = new Postconditions(result);
    this.path = start;
  }

  /** Reads a signature. The names that it binds are out of scope again afterwards. */
  static Header read(io.typehl.core.ast.Signature node, Scope scope) {
    int mark = scope.mark();
    BinderReader own = new BinderReader(node.binders(), scope);
    List<Term.Variable> parameters = new ArrayList<>();
    Span span = node.span();
    for (Parameter parameter : node.parameters()) {
      Term.Variable variable = new Term.Variable(parameter.name().text());
      Local local = new Local(variable.name(), variable, node, null);
      span = node.parameters().get(0).span().to(parameter.span());
      parameters.add(variable);
      own.names.add(parameter.name());
      own.locals.add(local);
      scope.bind(local);
    }
    scope.distinct(own.names);
    List<? extends Binder> outerRivals = scope.rivals;
    scope.rivals = parameters;
    Path start = new Path(null, own.binders, parameterTypes(node, parameters, scope), span);
    Term.Variable result = new Term.Variable(scope.names.adviser.resultName(node));
    Signature signature = new SignatureReader(result, start, scope).read(node, parameters);
    scope.rivals = outerRivals;
    scope.release(mark);
    for (Binder binder : own.binders) {
      scope.typeVariables.close(binder);
    }
    return new Header(signature, own.binders, own.locals);
  }

  private static Formula parameterTypes(
      io.typehl.core.ast.Signature node, List<Term.Variable> parameters, Scope scope) {
    List<Formula> facts = new ArrayList<>(parameters.size());
    for (int i = 0; i < parameters.size(); i++) {
      Optional<TypeExpression> written = node.parameters().get(i).type();
      Type type = written.isPresent() ? TypeReader.read(written.get(), scope) : Types.ANY;
      if (!type.equals(Types.ANY)) {
        facts.add(TypeReader.member(parameters.get(i), type));
      }
    }
    return Formula.all(facts);
  }

  private Signature read(io.typehl.core.ast.Signature node, List<Term.Variable> parameters) {
    resultSpan = path.span;
    if (node.result().isPresent()) {
      resultType = postconditions.resultIs(TypeReader.readOutcome(node.result().get(), scope));
      resultSpan = node.result().get().span();
      allExcluded = postconditions.takeWritesAbort();
    }
    readAfter(path, node.specification().orElse(null));
    List<Signature.Case> cases = new ArrayList<>(promises.size());
    for (Promise each : promises) {
      Formula normal = postconditions.normal(each.postcondition());
      Map<ExceptionKind, Formula> raises = postconditions.raises(each.postcondition());
      Path way = each.path();
      cases.add(new Signature.Case(way.binders, guard(way), normal, raises, way.span, each.span()));
    }
    List<Signature.Overlap> overlaps = new ArrayList<>();
    for (Fork fork : forks) {
      Adviser.Choice choice =
          new Adviser.Choice(
              fork.path().binders, guard(fork.path()), fork.guards(), fork.written());
      overlaps.addAll(scope.names.adviser.overlaps(choice, scope::step));
    }
    return new Signature(parameters, result, node.binders().size(), cases, overlaps);
  }

  /** Joins the parameter types and all guards on a path. */
  private Formula guard(Path end) {
    List<Formula> guards = new ArrayList<>();
    for (Path step = end; step != null; step = step.outer) {
      scope.step();
      guards.add(step.guard);
    }
    Collections.reverse(guards);
    return Formula.all(guards);
  }

  /** Reads what follows a path. Like each visit, it returns whether that promises anything. */
  private boolean readAfter(Path next, @Nullable Specification node) {
    Path outer = path;
    path = next;
    boolean promised = node == null ? promise(resultType, resultSpan) : node.accept(this);
    path = outer;
    return promised;
  }

  private boolean promise(Formula postcondition, Span span) {
    return !allExcluded && promises.add(new Promise(path, postcondition, span));
  }

  @Override
  public Boolean visitEnsures(Specification.Ensures node) {
    int mark = scope.mark();
    if (node.result().isPresent()) {
      scope.bind(node.result().get(), result);
    }
    Formula stated = new AssertionReader(scope, postconditions).read(node.postcondition());
    scope.release(mark);
    return !postconditions.takeWritesAbort()
        && promise(Formula.all(List.of(resultType, stated)), node.span());
  }

  @Override
  public Boolean visitRequires(Specification.Requires node) {
    return readAfter(guarded(node.guard()), node.body().orElse(null));
  }

  private Path guarded(Assertion guard) {
    return new Path(path, List.of(), AssertionReader.read(guard, scope), guard.span());
  }

  @Override
  public Boolean visitForall(Specification.Forall node) {
    int mark = scope.mark();
    List<Binder> binders = new BinderReader(node.binders(), scope).binders;
    boolean promised = readAfter(new Path(path, binders, Formulas.TRUE, path.span), node.body());
    scope.release(mark);
    return promised;
  }

  @Override
  public Boolean visitCases(Specification.Cases node) {
    Fork fork = new Fork(path, new ArrayList<>(), new ArrayList<>());
    forks.add(fork);
    Specification.Case otherwise = null;
    boolean promised = false;
    for (Specification.Case each : node.cases()) {
      if (otherwise != null) {
        scope.report(Problem.GUARD_AFTER_DEFAULT, each, otherwise);
      } else if (each.guard().isPresent()) {
        Path next = guarded(each.guard().get());
        fork.guards().add(next.guard);
        fork.written().add(each.guard().get());
        promised |= readAfter(next, each.body());
      } else {
        otherwise = each;
        promised |= readOtherwise(each, fork.written());
      }
    }
    return promised;
  }

  /** A {@code _} negates the guards before it, but only if it is not excluded. */
  private boolean readOtherwise(Specification.Case node, List<Assertion> guards) {
    Path next = new Path(path, List.of(), Formulas.TRUE, node.span());
    boolean promised = readAfter(next, node.body());
    List<Formula> negations = new ArrayList<>();
    for (int i = 0; promised && i < guards.size(); i++) {
      negations.add(new AssertionReader(scope, null).negation(guards.get(i), node));
    }
    next.guard = Formula.all(negations);
    return promised;
  }
}
