/** Tests that the example programs and the bundled library get the verdicts they claim. */
@NullMarked
package io.typehl.examples.programs;

import org.jspecify.annotations.NullMarked;
