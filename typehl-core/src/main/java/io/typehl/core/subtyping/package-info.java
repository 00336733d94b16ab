/** Semantic subtyping: one emptiness test on types, and the questions derived from it. */
@NullMarked
package io.typehl.core.subtyping;

import org.jspecify.annotations.NullMarked;
