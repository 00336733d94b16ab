/** The resolved language that proofs speak of: terms, types, formulas, signatures and code. */
@NullMarked
package io.typehl.core.logic;

import org.jspecify.annotations.NullMarked;
