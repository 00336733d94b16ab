/**
 * Proposes the types of the closures whose signatures are partly missing. A guard comes from what
 * the body needs, or else from what the calls give, and a postcondition from what the body shows.
 * Nothing here is trusted: the kernel checks each body against what is proposed for it.
 */
@NullMarked
package io.typehl.core.closure;

import org.jspecify.annotations.NullMarked;
