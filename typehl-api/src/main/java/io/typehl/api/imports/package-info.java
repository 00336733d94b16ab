/**
 * Lets a host tool say where imported files come from.
 *
 * <p>By default an import is relative to the importing file. If that is a symbolic link and has no
 * such sibling, it is relative to the link's target. The bundled libraries are always allowed.
 */
@NullMarked
package io.typehl.api.imports;

import org.jspecify.annotations.NullMarked;
