/** Runs verified programs from Java. */
@NullMarked
package io.typehl.api.run;

import org.jspecify.annotations.NullMarked;
