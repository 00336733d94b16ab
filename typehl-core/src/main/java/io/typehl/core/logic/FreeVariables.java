package io.typehl.core.logic;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The one fold over phrases: it collects their free variables, in order of occurrence. */
public final class FreeVariables {
  private final Set<Term.Variable> values = new LinkedHashSet<>();
  private final Set<Type.Parameter> types = new LinkedHashSet<>();

  public static FreeVariables of(Phrase phrase) {
    return new FreeVariables().add(phrase);
  }

  /** Returns those of a phrase that binds some. A binder's bound lies outside its own scope. */
  static List<Binder> under(Phrase phrase) {
    FreeVariables free = new FreeVariables();
    for (Phrase child : phrase.children()) {
      free.add(child);
    }
    for (int i = phrase.binds().size() - 1; i >= 0; i--) {
      Binder binder = phrase.binds().get(i);
      (binder instanceof Term.Variable ? free.values : free.types).remove(binder);
      free.add(binder.bound());
      for (Type instance : binder.instances()) {
        free.add(instance);
      }
    }
    return free.all();
  }

  /** Returns the values, and then the types. */
  public List<Binder> all() {
    return List.copyOf(Lists.concat(List.copyOf(values), List.copyOf(types)));
  }

  public FreeVariables add(Phrase phrase) {
    if (phrase instanceof Binder variable) {
      addVariable(variable);
    } else if (!phrase.binds().isEmpty()) {
      for (Binder variable : phrase.free()) {
        addVariable(variable);
      }
    } else if (!phrase.isGround()) {
      for (int i = 0; i < phrase.children().size(); i++) {
        add(phrase.children().get(i));
      }
    }
    return this;
  }

  private void addVariable(Binder variable) {
    if (variable instanceof Term.Variable value) {
      values.add(value);
    } else {
      types.add((Type.Parameter) variable);
    }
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
}
