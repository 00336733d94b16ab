/** The rules of the logic. They make no choice: each comes from a proof, which they check. */
@NullMarked
package io.typehl.core.kernel;

import org.jspecify.annotations.NullMarked;
