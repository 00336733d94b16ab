/** Looks for a small input on which a declaration is seen to fail. */
@NullMarked
package io.typehl.core.counterexample;

import org.jspecify.annotations.NullMarked;
