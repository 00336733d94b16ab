/**
 * Runs verified programs from Java.
 *
 * <p>The interpreter, {@code equals} and {@code toString} do not use the Java stack. A tail call
 * takes no memory, but a call under {@code return}, {@code try} or {@code finally} is not one. A
 * cell that occurs twice in a value is labelled, so a cycle prints as {@code #1=Ref(#1)}.
 *
 * <p>A run is stopped before it fills the heap: when more expressions wait for a result than one
 * for each 200 bytes of the maximum heap, or when four fifths of the room that it found are in use
 * after a full collection, which it requests only then. Arithmetic on large integers and strings,
 * and making an array, cost steps in proportion. An array has at most 2^28 elements.
 *
 * <p>The arguments of a call are tested against its guards, and any part that a million steps of
 * search do not decide is trusted. After that nothing is tested, since the proofs cover the rest. A
 * Java exception from a host's function ends the run and reaches the caller; the program cannot
 * catch it.
 */
@NullMarked
package io.typehl.api.run;

import org.jspecify.annotations.NullMarked;
