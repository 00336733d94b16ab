/** Step budgets, which stop a search at the same point on every machine. */
@NullMarked
package io.typehl.core.limit;

import org.jspecify.annotations.NullMarked;
