package io.typehl.core.review;

import io.typehl.core.ast.Node;
import io.typehl.core.ast.Specification;
import io.typehl.core.elaboration.Adviser;
import io.typehl.core.elaboration.Symbol;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Advises the reading of one program. */
final class Conventions implements Adviser {
  private final Guardedness guardedness = new Guardedness();

  @Override
  public List<Signature.Overlap> overlaps(Adviser.Choice choice, Runnable step) {
    return Rivals.meeting(choice, step);
  }

  /** It is the name that the first {@code ens} gives. */
  @Override
  public String resultName(Node node) {
    if (node instanceof Specification.Ensures ensures && ensures.result().isPresent()) {
      return ensures.result().get().text();
    }
    if (node instanceof io.typehl.core.ast.Signature signature
        && signature.specification().isEmpty()) {
      return "result";
    }
    for (Node child : node.children()) {
      if (child instanceof Specification || child instanceof Specification.Case) {
        return resultName(child);
      }
    }
    return "result";
  }

  @Override
  public List<List<Symbol>> order(Map<Symbol, Set<Symbol>> uses) {
    return Components.of(uses);
  }

  @Override
  public Map<Definition, Definition> unguarded(Map<Definition, Formula> bodies, Budget watch) {
    return guardedness.check(bodies, watch);
  }
}
