/** Tests of the Java host. */
@NullMarked
package io.typehl.examples.host;

import org.jspecify.annotations.NullMarked;
