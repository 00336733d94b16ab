/** Lets a host tool say where imported files come from. */
@NullMarked
package io.typehl.api.imports;

import org.jspecify.annotations.NullMarked;
