/**
 * Puts lowered routines to the checker, and proposes the invariants and preconditions that they
 * need.
 */
@NullMarked
package io.typehl.examples.host.proof;

import org.jspecify.annotations.NullMarked;
