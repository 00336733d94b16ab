/** Checks a whole program: the order of its proofs, their reuse after an edit, and the report. */
@NullMarked
package io.typehl.core.check;

import org.jspecify.annotations.NullMarked;
