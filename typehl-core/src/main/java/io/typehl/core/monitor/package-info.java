/**
 * Judges concrete runs against specifications. It reads the syntax tree alone and shares no code
 * with the checker, so each is a test of the other.
 */
@NullMarked
package io.typehl.core.monitor;

import org.jspecify.annotations.NullMarked;
