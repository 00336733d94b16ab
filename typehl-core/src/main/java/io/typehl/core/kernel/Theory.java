package io.typehl.core.kernel;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The law rows that a declaration may use, beside those that follow from a definition's body.
 *
 * @param invariants for a definition, a pure formula that holds of its every instance
 */
public record Theory(List<Law> laws, Map<Definition, Formula> invariants) {
  public static Theory empty() {
    return new Theory(List.of(), Map.of());
  }

  public Theory withLaw(Law law) {
    return new Theory(Lists.append(laws, law), invariants);
  }

  public Theory withFacts(Map<Definition, Formula> facts) {
    Map<Definition, Formula> all = new HashMap<>(invariants);
    all.putAll(facts);
    return new Theory(laws, all);
  }
}
