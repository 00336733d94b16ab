/** From Java's trees to steps over whole numbers. */
@NullMarked
package io.typehl.examples.host.lowering;

import org.jspecify.annotations.NullMarked;
