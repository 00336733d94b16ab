/**
 * Finds proofs for the kernel to check. Nothing here is trusted: a bug costs a proof, not
 * soundness.
 */
@NullMarked
package io.typehl.core.search;

import org.jspecify.annotations.NullMarked;
