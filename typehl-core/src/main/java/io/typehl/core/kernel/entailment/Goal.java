package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Formula;

/**
 * A formula still to be proved. It is never a conjunction.
 *
 * @param origin the conjunct of the guard or postcondition that it came from, for messages
 * @param depth how many steps led here from that conjunct, for the search
 */
public record Goal(Formula formula, Formula origin, int depth) {}
