package io.typehl.core.monitor;

import io.typehl.core.interpreter.Environment;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives meanings to binders. A generator picks them, and a test leaves them to be found. */
final class Binders {
  private static final List<Type> SAMPLE_TYPES =
      List.of(Types.INT, Types.INT, Types.STR, Types.BOOL, Types.ANY, Types.ERR, Types.NEVER);

  /** Goes on in the scope that has the binders. */
  interface Rest {
    boolean in(Environment scope);
  }

  private Binders() {}

  /** Takes binders in order, and then the rest. */
  static boolean enter(Search search, List<Binder> binders, Environment scope, Rest rest) {
    if (binders.isEmpty()) {
      return rest.in(scope);
    }
    Binder binder = binders.get(0);
    List<Binder> later = binders.subList(1, binders.size());
    List<Goal> options = new ArrayList<>();
    for (Object meaning : meanings(search, binder, scope)) {
      options.add(() -> enter(search, later, scope.with(binder, meaning), rest));
    }
    return options.size() == 1 ? search.push(options.get(0)) : search.any(options);
  }

  private static List<Object> meanings(Search search, Binder binder, Environment scope) {
    if (binder instanceof Term.Variable) {
      return List.of(search.fresh(0));
    }
    if (binder.instances().isEmpty()) {
      return List.of(
          search.generates() ? sample(search.world, binder, scope) : open(search, binder, scope));
    }
    List<Object> instances = new ArrayList<>();
    for (Type instance : binder.instances()) {
      instances.add(new Meaning.Written(instance, Environment.EMPTY));
    }
    return instances;
  }

  private static Meaning open(@Nullable Search owner, Binder binder, Environment scope) {
    return new Meaning.Open(owner, isBounded(binder) ? Meaning.of(binder.bound(), scope) : null);
  }

  private static boolean isBounded(Binder binder) {
    return !binder.bound().equals(Types.ANY);
  }

  /** Picks a basic type or a singleton, within the bound. */
  private static Meaning sample(World world, Binder binder, Environment scope) {
    boolean bounded = isBounded(binder);
    Type type =
        world.random.nextInt(bounded ? 3 : 8) == 0
            ? new Type.Singleton(Term.of(0))
            : world.pick(SAMPLE_TYPES);
    return Meaning.of(
        bounded && world.random.nextBoolean()
            ? binder.bound()
            : Types.intersection(binder.bound(), type),
        scope);
  }

  /** Adds the binders that a body can speak of, whose meanings a call chose and nobody recorded. */
  static Environment hidden(Signature signature, Environment scope) {
    Environment inner = scope;
    for (Binder binder :
        signature.cases().get(0).binders().subList(0, signature.explicitBinders())) {
      inner =
          inner.with(
              binder,
              binder instanceof Term.Variable ? new Unknown(null, 0) : open(null, binder, inner));
    }
    return inner;
  }
}
