package io.typehl.core.logic;

import java.util.List;

/** The two constant formulas. */
public final class Formulas {
  public static final Formula TRUE = new Formula.All(List.of());
  public static final Formula FALSE = new Formula.Either(List.of());

  private Formulas() {}
}
