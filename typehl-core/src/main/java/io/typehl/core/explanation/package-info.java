/** Says why a proof was not found, in the program's own words. Nothing here bears on a verdict. */
@NullMarked
package io.typehl.core.explanation;

import org.jspecify.annotations.NullMarked;
