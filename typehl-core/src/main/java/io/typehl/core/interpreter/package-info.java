/** Runs the resolved program, within a budget of steps and without using the Java stack. */
@NullMarked
package io.typehl.core.interpreter;

import org.jspecify.annotations.NullMarked;
