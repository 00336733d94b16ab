/** Programs over whole numbers, halfway between Java and the DSL, and the passes over them. */
@NullMarked
package io.typehl.examples.host.steps;

import org.jspecify.annotations.NullMarked;
