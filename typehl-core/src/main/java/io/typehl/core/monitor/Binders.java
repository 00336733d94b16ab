package io.typehl.core.monitor;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.interpreter.BasicType;
import io.typehl.core.interpreter.Environment;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives meanings to binders. A generator picks them, and a test leaves them to be found. */
final class Binders {
  private static final List<String> SAMPLE_TYPES =
      List.of("Int", "Int", "Str", "Bool", "Any", "Err", "Never");

  /** Goes on in the scope that has the binders. */
  interface Rest {
    boolean in(Environment scope);
  }

  private Binders() {}

  /** Takes binders and guards in order, and then the rest. */
  static boolean enter(Search search, List<? extends Node> steps, Environment scope, Rest rest) {
    if (steps.isEmpty()) {
      return rest.in(scope);
    }
    List<? extends Node> later = steps.subList(1, steps.size());
    if (steps.get(0) instanceof Assertion guard) {
      search.push(() -> enter(search, later, scope, rest));
      return search.push(new Satisfaction(search, guard, scope));
    }
    Binder binder = (Binder) steps.get(0);
    List<Goal> options = new ArrayList<>();
    for (Object meaning : meanings(search, binder, scope)) {
      options.add(() -> enter(search, later, scope.with(binder.name().text(), meaning), rest));
    }
    return options.size() == 1 ? search.push(options.get(0)) : search.any(options);
  }

  private static List<Object> meanings(Search search, Binder binder, Environment scope) {
    if (binder instanceof Binder.OfType variable) {
      return List.of(
          search.generates()
              ? sample(search.world, variable, scope)
              : open(search, variable, scope));
    }
    if (!(binder instanceof Binder.OfClass member)) {
      return List.of(search.fresh(0));
    }
    List<Object> instances = new ArrayList<>();
    for (Declaration declaration : search.world.definitions.named(member.typeClass().text())) {
      if (declaration instanceof Declaration.TypeClass typeClass) {
        for (TypeExpression instance : typeClass.instances()) {
          instances.add(new Meaning.Written(instance, Environment.EMPTY));
        }
      }
    }
    return instances.isEmpty() ? List.of(new Meaning.Open(null, null)) : instances;
  }

  private static Meaning open(@Nullable Search owner, Binder.OfType variable, Environment scope) {
    return new Meaning.Open(
        owner, isBounded(variable) ? Meaning.of(variable.bound().orElseThrow(), scope) : null);
  }

  private static boolean isBounded(Binder.OfType variable) {
    return variable.bound().isPresent()
        && !(variable.bound().get() instanceof TypeExpression.Named named
            && BasicType.named(named.name().text()) == BasicType.ANY);
  }

  /** Picks a basic type or a singleton, within the bound. */
  private static Meaning sample(World world, Binder.OfType variable, Environment scope) {
    TypeExpression type =
        world.random.nextInt(isBounded(variable) ? 3 : 8) == 0
            ? TypeExpression.Singleton.of(
                TermExpression.Constant.of(Literal.of(BigInteger.ZERO), Span.NONE), Span.NONE)
            : TypeExpression.Named.of(
                Name.of(world.pick(SAMPLE_TYPES), Span.NONE), List.of(), Span.NONE);
    if (isBounded(variable)) {
      TypeExpression bound = variable.bound().orElseThrow();
      type =
          world.random.nextBoolean()
              ? bound
              : TypeExpression.Intersection.of(List.of(bound, type), Span.NONE);
    }
    return Meaning.of(type, scope);
  }

  /** Adds binders whose meanings a call chose and nobody recorded. */
  static Environment hidden(List<Binder> binders, Environment scope) {
    Environment inner = scope;
    for (Binder binder : binders) {
      Object meaning = new Unknown(null, 0);
      if (binder instanceof Binder.OfType variable) {
        meaning = open(null, variable, inner);
      } else if (binder instanceof Binder.OfClass) {
        meaning = new Meaning.Open(null, null);
      }
      inner = inner.with(binder.name().text(), meaning);
    }
    return inner;
  }
}
