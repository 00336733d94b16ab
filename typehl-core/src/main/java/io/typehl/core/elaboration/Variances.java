package io.typehl.core.elaboration;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Polarity;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Variance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Computes the least variances that the bodies of a group of definitions agree with. */
final class Variances {
  private Variances() {}

  static Map<Definition, List<Variance>> of(Map<Definition, Formula> bodies) {
    Map<Definition, List<Variance>> group = new HashMap<>();
    for (Definition definition : bodies.keySet()) {
      group.put(
          definition, Collections.nCopies(definition.typeParameters().size(), Variance.UNUSED));
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Map.Entry<Definition, Formula> entry : bodies.entrySet()) {
        List<Variance> wider = new ArrayList<>();
        for (Type.Parameter parameter : entry.getKey().typeParameters()) {
          wider.add(new Polarity(parameter, group).in(entry.getValue()));
        }
        changed |= !wider.equals(group.put(entry.getKey(), wider));
      }
    }
    return group;
  }
}
