/** Lays a derivation out as a list of steps, for those who show or store it. */
@NullMarked
package io.typehl.api.outline;

import org.jspecify.annotations.NullMarked;
