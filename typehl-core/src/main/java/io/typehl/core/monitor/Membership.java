package io.typehl.core.monitor;

import io.typehl.core.interpreter.BasicType;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.interpreter.Literals;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Type;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;

/** The goal that a term has a type. */
record Membership(Search search, Object term, Type type, Environment scope) implements Goal {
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
    return switch (type.form()) {
      case BASIC -> basic(BasicType.of((Type.Basic) type));
      case SINGLETON ->
          search.terms.unify(term, search.terms.evaluate(((Type.Singleton) type).value, scope));
      case SUCH -> {
        Type.Such such = (Type.Such) type;
        yield search.push(
            new Satisfaction(search, such.condition, scope.with(such.variable, term)));
      }
      case UNION -> union(((Type.Union) type).members);
      case INTERSECTION -> search.all(each(((Type.Intersection) type).members));
      case COMPLEMENT ->
          search.not(inner -> new Membership(inner, term, ((Type.Complement) type).negated, scope));
      case CONSTRUCT -> search.fields.constructed(term, (Type.Construct) type, scope);
      case NAMED -> named((Type.Named) type);
      case ARROW, FUNCTION -> function(Signature.of(type));
      case PARAMETER -> of(search, term, Meaning.of(type, scope)).pursue();
      case APPLIED -> applied((Type.Applied) type);
      case OPERATOR -> throw new IllegalArgumentException("not a set of values: " + type);
    };
  }

  private boolean basic(BasicType basic) {
    if (basic == BasicType.ANY || basic == BasicType.NEVER) {
      return basic == BasicType.ANY;
    }
    Object subject = Opaque.inspect(term);
    if (subject instanceof Unknown unknown) {
      Search.Postponed goal =
          search.postpone(
              Search.Wait.KIND, List.of(unknown), this, () -> search.guesses.of(basic, unknown));
      goal.testPoints = basic == BasicType.INT ? List.of() : null;
      return true;
    }
    return subject instanceof Partial partial
        ? basic == BasicType.CELL && partial.constructor.isCell()
        : basic.contains((Value) subject);
  }

  /** The constructor of the subject often leaves no choice, and then a long list needs none. */
  private boolean union(List<Type> members) {
    List<Type> possible = new ArrayList<>(members);
    if (Unknown.resolve(term) instanceof Value.Data data) {
      possible.removeIf(
          member ->
              member instanceof Type.Construct built
                  && !Executable.isBuiltBy(data, built.constructor));
    }
    List<Goal> options = each(possible);
    return options.size() == 1 ? options.get(0).pursue() : search.any(options);
  }

  private List<Goal> each(List<Type> types) {
    List<Goal> goals = new ArrayList<>();
    for (Type member : types) {
      goals.add(new Membership(search, term, member, scope));
    }
    return goals;
  }

  private boolean named(Type.Named named) {
    Definition definition = named.definition;
    if (definition.traits().test() != null) {
      return decided(definition);
    }
    return definition.body() == null
        ? Opaque.require(search, term, definition, new Meaning.Written(named, scope))
        : Satisfaction.unfold(search, term, definition, named.types, named.values, scope);
  }

  /** An input that the host's test must pass stands for any such value. */
  private boolean decided(Definition definition) {
    Object subject = Unknown.resolve(term);
    if (subject instanceof Unknown || subject instanceof Opaque) {
      return Opaque.require(search, term, definition, new Meaning.Written(type, scope));
    }
    return subject instanceof Value value && Literals.passes(value, definition);
  }

  private boolean applied(Type.Applied applied) {
    if (Meaning.of(applied.operator, scope).resolve() instanceof Meaning.Written written
        && written.type() instanceof Type.Operator operator) {
      Environment inner =
          written.scope().with(operator.parameter, Meaning.of(applied.argument, scope));
      return search.push(new Membership(search, term, operator.body, inner));
    }
    return search.doubt();
  }

  /** A stand-in has the types that it was made for. Any other function can only be refuted. */
  private boolean function(Signature signature) {
    int arity = signature.parameters().size();
    Meaning.Written promise = new Meaning.Written(type, scope);
    if (Opaque.inspect(term) instanceof Unknown unknown) {
      if (!search.generates()) {
        return search.awaitSubject(unknown, this, search::doubt);
      }
      search.bind(unknown, new StandIn(search.world, search, arity));
    }
    if (!(Unknown.resolve(term) instanceof Value.Function function) || function.arity() != arity) {
      return false;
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
    Goal test = () -> !FunctionTest.refutes(search, function, signature, scope) && search.doubt();
    search.postpone(Search.Wait.EXPERIMENT, List.of(), test, test);
    return true;
  }
}
