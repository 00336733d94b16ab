package io.typehl.core.monitor;

import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.interpreter.BasicType;
import io.typehl.core.interpreter.Definitions;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;

/** The goal that a term has a type. */
record Membership(Search search, Object term, TypeExpression type, Environment scope)
    implements Goal, TypeExpression.Visitor<Boolean> {

  /** Returns the goal that a term has the type that a variable stands for. */
  static Goal of(Search search, Object term, Meaning type) {
    return () ->
        type.resolve() instanceof Meaning.Written written
            ? search.push(new Membership(search, term, written.type(), written.scope()))
            : ofOpen(search, Unknown.resolve(term), (Meaning.Open) type.resolve());
  }

  private static boolean ofOpen(Search search, Object subject, Meaning.Open open) {
    if (subject instanceof Unknown unknown) {
      // The values known to be of the type are the only ones that it certainly has.
      return search.generates()
          ? search.any(search.guesses.bindings(unknown, open.members))
          : search.awaitSubject(unknown, of(search, unknown, open), search::doubt);
    }
    if (subject instanceof Outcome.Raised) {
      return false;
    }
    if (open.bound != null) {
      search.push(of(search, subject, open.bound));
    }
    if (subject instanceof Value value) {
      return open.owner == search
          ? search.append(open.members, value)
          : (open.members.contains(value) || search.doubt());
    }
    return search.doubt();
  }

  @Override
  public boolean pursue() {
    return type.accept(this);
  }

  private Object subject() {
    return Unknown.resolve(term);
  }

  private Membership in(TypeExpression other) {
    return new Membership(search, term, other, scope);
  }

  @Override
  public Boolean visitNamed(TypeExpression.Named node) {
    if (!(scope.meaning(node.name().text()) instanceof Meaning meaning)) {
      return named(node.name().text(), node.arguments());
    }
    if (node.arguments().isEmpty()) {
      return search.push(of(search, term, meaning));
    }
    // A variable that has the name of a declared type may or may not be what is applied.
    Definitions definitions = search.world.definitions;
    return (definitions.named(node.name().text()).isEmpty()
            && definitions.constructor(node.name().text(), node.arguments().size()) == null
            && meaning instanceof Meaning.Written written
            && written.type() instanceof TypeExpression.Named applied)
        ? named(applied.name().text(), node.arguments())
        : search.doubt();
  }

  private boolean named(String name, List<TypeExpression> arguments) {
    Definitions definitions = search.world.definitions;
    Object subject = subject();
    BasicType basic = BasicType.named(name);
    if (basic != null) {
      return basic(basic, subject);
    }
    Constructor constructor = definitions.constructor(name, arguments.size());
    if (constructor != null) {
      return search.fields.constructed(term, constructor, arguments, scope, false);
    }
    Unfolding unfolding = Unfolding.pure(search, name, arguments, scope);
    if (unfolding != null) {
      return unfolding.of(term);
    }
    if (name.equals("Top")) {
      return true;
    }
    if (subject instanceof Outcome.Raised raised) {
      return definitions.isExceptionOf(raised.exception(), name)
          && search.append(search.admitted, raised);
    }
    boolean holdsNoValue =
        definitions.exception(name) != null
            || List.of("Exc", "ChExc", "UnExc", "Abrt").contains(name);
    // Any other name is a predicate that a host defines by its laws, which no value shows.
    return !holdsNoValue && search.doubt();
  }

  private boolean basic(BasicType basic, Object subject) {
    if (subject instanceof Value value) {
      return basic.contains(value);
    }
    if (subject instanceof Partial partial) {
      return basic == BasicType.ANY
          || basic == BasicType.VALID
          || (basic == BasicType.CELL && Partial.isCell(partial.constructor));
    }
    if (!(subject instanceof Unknown unknown) || basic == BasicType.NEVER) {
      return false;
    }
    if (basic != BasicType.ANY) {
      Search.Postponed goal =
          search.postpone(
              Search.Wait.KIND, List.of(unknown), this, () -> search.guesses.of(basic, unknown));
      goal.testPoints = basic == BasicType.INT ? List.of() : null;
    }
    return true;
  }

  @Override
  public Boolean visitWildcard(TypeExpression.Wildcard node) {
    return !(subject() instanceof Outcome.Raised);
  }

  @Override
  public Boolean visitSingleton(TypeExpression.Singleton node) {
    return search.terms.unify(term, search.terms.evaluate(node.term(), scope));
  }

  @Override
  public Boolean visitRefinement(TypeExpression.Refinement node) {
    search.push(
        new Satisfaction(search, node.condition(), scope.with(node.variable().text(), term)));
    return search.push(in(node.base()));
  }

  @Override
  public Boolean visitUnion(TypeExpression.Union node) {
    return search.any(each(node.operands()));
  }

  @Override
  public Boolean visitIntersection(TypeExpression.Intersection node) {
    return search.all(each(node.operands()));
  }

  private List<Goal> each(List<TypeExpression> operands) {
    List<Goal> goals = new ArrayList<>();
    for (TypeExpression operand : operands) {
      goals.add(in(operand));
    }
    return goals;
  }

  @Override
  public Boolean visitComplement(TypeExpression.Complement node) {
    return !(subject() instanceof Outcome.Raised)
        && search.not(inner -> new Membership(inner, term, node.operand(), scope));
  }

  @Override
  public Boolean visitGradual(TypeExpression.Gradual node) {
    return search.push(in(node.operand()));
  }

  @Override
  public Boolean visitArrow(TypeExpression.Arrow node) {
    return function();
  }

  @Override
  public Boolean visitFunction(TypeExpression.Function node) {
    return function();
  }

  /** A stand-in has the types that it was made for. Any other function can only be refuted. */
  private boolean function() {
    Contract contract = search.world.contract(type);
    Meaning.Written promise = new Meaning.Written(type, scope);
    if (subject() instanceof Unknown unknown) {
      if (!search.generates()) {
        return search.awaitSubject(unknown, this, search::doubt);
      }
      search.bind(unknown, new StandIn(search.world, search, contract.arity()));
    }
    if (!(subject() instanceof Value.Function function)) {
      return false;
    }
    if (function.arity() != contract.arity()) {
      return contract.cases().isEmpty() && search.doubt();
    }
    if (function instanceof StandIn standIn) {
      if (standIn.maker == search) {
        return search.append(standIn.promises, promise);
      }
      for (Meaning.Written kept : standIn.promises) {
        if (Equivalence.isEvident(kept, promise)) {
          return true;
        }
      }
    }
    if (search.mode != Search.Mode.TEST) {
      return search.doubt();
    }
    Goal test = () -> !FunctionTest.refutes(search, function, contract, scope) && search.doubt();
    search.postpone(Search.Wait.EXPERIMENT, List.of(), test, test);
    return true;
  }
}
