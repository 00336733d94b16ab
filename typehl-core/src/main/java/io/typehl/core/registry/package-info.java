/**
 * Lets a host tool add predicates, and laws about them, to every program that a checker checks.
 *
 * <p>What two registries declare word for word counts once, and so does a declaration that the
 * checked program repeats. The emptiness test reads a plain {@code data} or {@code type} as a
 * whole, which counts as a use of all its rows. An axiom that would drop a resource is not used.
 *
 * <p>Only a decided type is tested at run time, so no pattern can name any other opaque predicate.
 * The warning about disjoint sets of strings or integers goes by what the rows say: it cannot see
 * that a host represents an opaque type by strings if no row says so.
 */
@NullMarked
package io.typehl.core.registry;

import org.jspecify.annotations.NullMarked;
