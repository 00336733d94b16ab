/** Assertions about verdicts, for tests in any framework. */
@NullMarked
package io.typehl.api.testing;

import org.jspecify.annotations.NullMarked;
