/** The rules of entailment: they check each step of a proof, and search for none. */
@NullMarked
package io.typehl.core.kernel.entailment;

import org.jspecify.annotations.NullMarked;
