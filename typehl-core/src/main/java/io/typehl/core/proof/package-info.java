/**
 * The language of proposed proofs: the steps of an entailment, and refutations of integer facts.
 * They are data that the kernel checks and never believes, so a fault here costs only a proof.
 */
@NullMarked
package io.typehl.core.proof;

import org.jspecify.annotations.NullMarked;
