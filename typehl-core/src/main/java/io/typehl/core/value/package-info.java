/** The values that programs compute, and the ways in which a run can end. */
@NullMarked
package io.typehl.core.value;

import org.jspecify.annotations.NullMarked;
