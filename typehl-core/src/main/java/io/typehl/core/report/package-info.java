/**
 * What a check gives back: verdicts, diagnostics, type states and derivations, as immutable data.
 */
@NullMarked
@Value.Style(
    visibility = Value.Style.ImplementationVisibility.PACKAGE,
    allParameters = true,
    defaults = @Value.Immutable(builder = false),
    allowedClasspathAnnotations = SuppressWarnings.class)
package io.typehl.core.report;

import org.immutables.value.Value;
import org.jspecify.annotations.NullMarked;
