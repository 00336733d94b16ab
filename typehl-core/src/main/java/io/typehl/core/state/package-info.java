/** Type states: what is known and owned at a point, and the decision procedure for pure facts. */
@NullMarked
package io.typehl.core.state;

import org.jspecify.annotations.NullMarked;
