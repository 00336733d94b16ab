/**
 * The Java host's findings at their places in the source, and the forms in which they are written.
 */
@NullMarked
package io.typehl.examples.host.report;

import org.jspecify.annotations.NullMarked;
