/** Runs the syntax tree, within a budget of steps and without using the Java stack. */
@NullMarked
package io.typehl.core.interpreter;

import org.jspecify.annotations.NullMarked;
