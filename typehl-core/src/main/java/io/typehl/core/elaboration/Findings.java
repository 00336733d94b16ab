package io.typehl.core.elaboration;

import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.logic.Signature;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that one reading of a header, a body or a claim finds, beside its meaning. */
public final class Findings {
  final List<Violation> violations = new ArrayList<>();

  /** The declarations that it names, each with the first name that does. */
  final Map<Symbol, Name> uses = new LinkedHashMap<>();

  /** Those among them that stand under a negation. */
  final Map<Symbol, Name> negatedUses = new HashMap<>();

  /** The {@code (fun ...)} types that have guards to keep apart. */
  final List<Signature> written = new ArrayList<>();

  /** The measures whose parameter types are being spelt out. */
  final Set<Symbol> spelling = new HashSet<>();

  /** Whether it mentions the type of a {@code mut} field, or a function type. */
  boolean unstable;

  /** Whether its code raises an unchecked exception, or calls a function that it does not name. */
  boolean mayRaise;

  /** Whether no violation is certain. */
  boolean wellFormed = true;

  int steps;

  Findings() {}

  public List<Violation> violations() {
    return Collections.unmodifiableList(violations);
  }

  public Map<Symbol, Name> uses() {
    return Collections.unmodifiableMap(uses);
  }

  /** Returns how many parts have been read. */
  public int parts() {
    return steps;
  }

  public boolean isWellFormed() {
    return wellFormed;
  }

  void report(Problem problem, Node node, @Nullable Locals locals, Object... details) {
    wellFormed = false;
    violations.add(new Violation(problem, node, List.of(details), locals, true));
  }
}
