package io.typehl.core.logic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A substitution given by a table, which grows in place. */
public final class Bindings extends Substitution {
  private final Map<Integer, Object> table;

  public Bindings() {
    table = new HashMap<>();
  }

  /** Makes a copy that grows apart from the original. */
  public Bindings(Bindings original) {
    table = new HashMap<>(original.table);
  }

  public static Bindings ofTypes(List<Type.Parameter> parameters, List<Type> types) {
    Bindings bindings = new Bindings();
    for (int i = 0; i < types.size(); i++) {
      bindings.bind(parameters.get(i), types.get(i));
    }
    return bindings;
  }

  public Bindings bind(Term.Variable variable, Term term) {
    table.put(variable.id(), term);
    return this;
  }

  public Bindings bind(Type.Parameter parameter, Type type) {
    table.put(parameter.id, type);
    return this;
  }

  @Override
  public @Nullable Term find(Term.Variable variable) {
    return table.get(variable.id()) instanceof Term term ? term : null;
  }

  @Override
  public @Nullable Type find(Type.Parameter parameter) {
    return table.get(parameter.id) instanceof Type type ? type : null;
  }
}
