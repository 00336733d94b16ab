package io.typehl.core.monitor;

import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.interpreter.Environment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declared type or predicate applied to arguments, which means its definition. */
record Unfolding(
    Search search,
    Declaration declaration,
    List<Name> parameters,
    List<TypeExpression> arguments,
    Environment scope,
    boolean owning) {

  /** Finds what {@code x : name(arguments)} speaks of. */
  static @Nullable Unfolding pure(
      Search search, String name, List<TypeExpression> arguments, Environment scope) {
    for (Declaration declaration : search.world.definitions.named(name)) {
      List<Name> parameters = null;
      if (declaration instanceof Declaration.Data data) {
        parameters = data.parameters();
      } else if (declaration instanceof Declaration.Alias alias) {
        parameters = alias.parameters();
      } else if (declaration instanceof Declaration.Predicate predicate && !predicate.owning()) {
        parameters = predicate.parameters();
      }
      if (parameters != null && parameters.size() == arguments.size()) {
        return new Unfolding(search, declaration, parameters, arguments, scope, false);
      }
    }
    return null;
  }

  /** Finds the owning predicate that {@code x |-> name(arguments)} speaks of. */
  static @Nullable Unfolding owning(
      Search search, String name, List<TypeExpression> arguments, Environment scope) {
    for (Declaration declaration : search.world.definitions.named(name)) {
      if (declaration instanceof Declaration.Predicate predicate
          && predicate.owning()
          && predicate.parameters().size() == arguments.size()) {
        return new Unfolding(search, declaration, predicate.parameters(), arguments, scope, true);
      }
    }
    return null;
  }

  /** Returns the same, owning the fields of the root. */
  Unfolding owningRoot() {
    return new Unfolding(search, declaration, parameters, arguments, scope, true);
  }

  /** Requires it of a subject. A test first lets other goals say what an unknown subject is. */
  boolean of(Object subject) {
    return (!search.generates() && Unknown.resolve(subject) instanceof Unknown unknown)
        ? search.awaitSubject(unknown, () -> of(subject), () -> unfold(subject))
        : unfold(subject);
  }

  private boolean unfold(Object subject) {
    Environment inner = Environment.EMPTY;
    List<Goal> goals = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Name parameter = parameters.get(i);
      TypeExpression argument = arguments.get(i);
      if (parameter.isUpper()) {
        inner = inner.with(parameter.text(), Meaning.of(argument, scope));
      } else {
        Unknown some = search.fresh(0);
        goals.add(new Membership(search, some, argument, scope));
        inner = inner.with(parameter.text(), some);
      }
    }
    goals.add(body(subject, inner));
    return search.all(goals);
  }

  private Goal body(Object subject, Environment inner) {
    if (declaration instanceof Declaration.Alias alias) {
      return owning
          ? new Ownership(search, subject, alias.body(), inner)
          : new Membership(search, subject, alias.body(), inner);
    }
    if (declaration instanceof Declaration.Predicate predicate) {
      return new Satisfaction(
          search, predicate.body(), inner.with(predicate.subject().text(), subject));
    }
    List<Goal> options = new ArrayList<>();
    for (Constructor constructor : ((Declaration.Data) declaration).constructors()) {
      Object term = Unknown.resolve(subject);
      if (term instanceof Unknown || Partial.isBuiltBy(term, constructor)) {
        List<TypeExpression> types = new ArrayList<>();
        for (Field field : constructor.fields()) {
          types.add(field.type());
        }
        options.add(() -> search.fields.constructed(subject, constructor, types, inner, owning));
      }
    }
    return options.size() == 1 ? options.get(0) : () -> search.any(options);
  }
}
