package io.typehl.core.logic;

import java.util.List;

/**
 * For all values of the binders, the left side entails the right. It has no other free variable.
 *
 * @param exact whether the entailment shares nothing and leaves nothing over
 */
public record Claim(List<Binder> binders, Formula left, Formula right, boolean exact) {}
