/**
 * Judges concrete runs against specifications, and searches for counterexamples. It reads the
 * resolved program and uses nothing that proves, so it and the checker are each a test of the
 * other.
 */
@NullMarked
package io.typehl.core.monitor;

import org.jspecify.annotations.NullMarked;
