/**
 * Builds programs in Java, in words that follow the text. Start with {@code import static
 * io.typehl.api.dsl.Dsl.*}. Everything here is immutable, and may be used any number of times.
 */
@NullMarked
package io.typehl.api.dsl;

import org.jspecify.annotations.NullMarked;
