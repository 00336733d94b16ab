package io.typehl.core.report;

import io.typehl.core.ast.Expression;
import java.util.List;
import java.util.Optional;

/**
 * One use of a rule in a proof, or in a failed attempt at one, with the steps that it rests on.
 * Facts are given as text, in the program's own names. A tree may be as deep as its function is
 * long, so walk it with a stack of your own.
 */
public interface Derivation {
  /** Returns the name of the rule. */
  String rule();

  /** Returns what the rule was used on, such as a goal, a law row or an instantiation, or "". */
  String detail();

  /** Returns the expression that the step is about, if it is about one. */
  Optional<Expression> expression();

  /** Returns the facts that hold before the step. */
  List<String> before();

  /** Returns the facts of each state that the step may end in. */
  List<List<String>> after();

  /** Returns the steps that this one rests on, in order. */
  List<Derivation> premises();

  /** Tells whether this is the step at which a failed proof stopped. */
  boolean isStuck();
}
