/** Writes and reads JSON, so that the library needs no dependency for it. */
@NullMarked
package io.typehl.api.json;

import org.jspecify.annotations.NullMarked;
