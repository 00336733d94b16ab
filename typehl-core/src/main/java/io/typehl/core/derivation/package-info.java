/** Builds the derivation trees that people read, by watching the rules. No verdict rests on it. */
@NullMarked
package io.typehl.core.derivation;

import org.jspecify.annotations.NullMarked;
