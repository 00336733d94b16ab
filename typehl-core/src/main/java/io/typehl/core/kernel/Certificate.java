package io.typehl.core.kernel;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import java.util.List;
import java.util.Map;

/**
 * All that the rules need to meet an obligation without search.
 *
 * @param proofs one for each {@link Demand}, in the order in which the rules make them
 * @param invariants the facts proposed for {@link Obligation.Invariants}, and else none
 */
public record Certificate(List<Proof> proofs, Map<Definition, Formula> invariants) {}
