package io.typehl.core.logic;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the free variables of what it is applied to, in order of occurrence. */
public final class FreeVariables extends Substitution {
  private final Set<Term.Variable> values = new LinkedHashSet<>();
  private final Set<Type.Parameter> types = new LinkedHashSet<>();

  public static FreeVariables of(Term term) {
    FreeVariables free = new FreeVariables();
    free.apply(term);
    return free;
  }

  public static FreeVariables of(Type type) {
    FreeVariables free = new FreeVariables();
    free.apply(type);
    return free;
  }

  public static FreeVariables of(Formula formula) {
    FreeVariables free = new FreeVariables();
    free.apply(formula);
    return free;
  }

  public boolean isEmpty() {
    return values.isEmpty() && types.isEmpty();
  }

  public Set<Term.Variable> values() {
    return values;
  }

  public Set<Type.Parameter> types() {
    return types;
  }

  @Override
  public @Nullable Term find(Term.Variable variable) {
    values.add(variable);
    return null;
  }

  @Override
  public @Nullable Type find(Type.Parameter parameter) {
    types.add(parameter);
    return null;
  }
}
