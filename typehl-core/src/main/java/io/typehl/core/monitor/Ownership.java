package io.typehl.core.monitor;

import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.interpreter.BasicType;
import io.typehl.core.interpreter.Environment;
import java.util.ArrayList;
import java.util.List;

/** The goal {@code term |-> type}. */
record Ownership(Search search, Object term, TypeExpression type, Environment scope)
    implements Goal {
  @Override
  public boolean pursue() {
    if (type instanceof TypeExpression.Gradual gradual) {
      return search.push(new Ownership(search, term, gradual.operand(), scope));
    }
    if (type instanceof TypeExpression.Union union) {
      List<Goal> options = new ArrayList<>();
      for (TypeExpression operand : union.operands()) {
        options.add(new Ownership(search, term, operand, scope));
      }
      return search.any(options);
    }
    if (type instanceof TypeExpression.Named named
        && (!named.arguments().isEmpty() || scope.meaning(named.name().text()) == null)) {
      String name = named.name().text();
      Unfolding predicate = Unfolding.owning(search, name, named.arguments(), scope);
      if (predicate != null) {
        return predicate.of(term);
      }
      if (BasicType.named(name) == BasicType.CELL) {
        return ofWholeCell();
      }
      Constructor constructor =
          search.world.definitions.constructor(name, named.arguments().size());
      if (constructor != null) {
        return search.fields.constructed(term, constructor, named.arguments(), scope, true);
      }
      Unfolding declared = Unfolding.pure(search, name, named.arguments(), scope);
      if (declared != null) {
        return declared.owningRoot().of(term);
      }
    }
    return search.push(new Membership(search, term, type, scope));
  }

  private boolean ofWholeCell() {
    Object cell = Unknown.resolve(term);
    if (cell instanceof Unknown unknown) {
      return awaitCell(unknown, this::ofWholeCell);
    }
    Constructor constructor = Partial.constructorOf(cell);
    if (constructor == null || !Partial.isCell(constructor)) {
      return false;
    }
    for (int i = 0; i < constructor.fields().size(); i++) {
      if (constructor.fields().get(i).mutable() && !search.fields.own(new Slot(cell, i + 1))) {
        return false;
      }
    }
    return true;
  }

  /** Pursues {@code term.field |-> type}. */
  boolean ofField(int field) {
    Object cell = Unknown.resolve(term);
    if (cell instanceof Unknown unknown) {
      return awaitCell(unknown, () -> ofField(field));
    }
    Constructor constructor = Partial.constructorOf(cell);
    Slot slot = new Slot(cell, field);
    return constructor != null
        && field >= 1
        && field <= constructor.fields().size()
        && constructor.fields().get(field - 1).mutable()
        && search.fields.own(slot)
        && search.push(new Membership(search, search.fields.content(slot), type, scope));
  }

  private boolean awaitCell(Unknown unknown, Goal retry) {
    return search.awaitSubject(
        unknown,
        retry,
        () ->
            search.generates()
                ? search.push(retry) && search.guesses.constructed(unknown)
                : search.doubt());
  }
}
