/** Writes the logic's terms, types and formulas as a user would. No verdict rests on it. */
@NullMarked
package io.typehl.core.notation;

import org.jspecify.annotations.NullMarked;
