/** Turns bytes and text into programs whose nodes know where they stand. */
@NullMarked
package io.typehl.api.syntax;

import org.jspecify.annotations.NullMarked;
