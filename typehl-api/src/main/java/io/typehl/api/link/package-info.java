/** Joins a program and all that it imports into one program. */
@NullMarked
package io.typehl.api.link;

import org.jspecify.annotations.NullMarked;
