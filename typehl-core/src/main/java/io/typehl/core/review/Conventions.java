package io.typehl.core.review;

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

  @Override
  public List<List<Symbol>> order(Map<Symbol, Set<Symbol>> uses) {
    return Components.of(uses);
  }

  @Override
  public Map<Definition, Definition> unguarded(Map<Definition, Formula> bodies, Budget watch) {
    return guardedness.check(bodies, watch);
  }
}
