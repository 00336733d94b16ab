package io.typehl.examples.host.lowering;

import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Owner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** An object, or a class's statics, with a variable for each field that has been named. */
final class Place {
  final String prefix;

  /** Whether it is the same object wherever it is in scope. */
  final boolean fixed;

  final Map<Slot, Variable> variables = new LinkedHashMap<>();
  private final Map<Object, Place> children = new LinkedHashMap<>();

  /** The fields that the running code is setting up, if any. */
  @Nullable Owner building;

  final Set<Element> written = new HashSet<>();
  final Set<Element> exposed = new HashSet<>();
  final Set<Conjecture> established = new HashSet<>();

  Place(String prefix, boolean fixed) {
    this.prefix = prefix;
    this.fixed = fixed;
  }

  /** Returns the object that a stable field holds, or an enclosing instance. */
  Place child(Object key, String name) {
    return children.computeIfAbsent(key, unused -> new Place(prefix + name + ".", fixed));
  }

  /** Returns the step that makes it another object, of which nothing is known. */
  Step renew() {
    return new Step.Later(
        () -> {
          List<Step> steps = new ArrayList<>();
          variables
              .values()
              .forEach(variable -> steps.add(new Step.Choose(variable, variable.range())));
          children.values().forEach(child -> steps.add(child.renew()));
          return steps;
        });
  }
}
