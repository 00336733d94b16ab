/** The Hoare rules, and the only source of checked proofs. */
@NullMarked
package io.typehl.core.kernel.program;

import org.jspecify.annotations.NullMarked;
