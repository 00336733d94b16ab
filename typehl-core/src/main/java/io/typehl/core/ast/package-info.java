/**
 * The immutable syntax tree of a program, and its text form.
 *
 * <p>Nodes are equal if they have the same structure, wherever they stand. {@code toString} gives
 * text that parses back to an equal node. Neither recurses, so both work at any depth.
 */
@NullMarked
@Value.Style(
    visibility = Value.Style.ImplementationVisibility.PACKAGE,
    allParameters = true,
    defaults = @Value.Immutable(builder = false),
    allowedClasspathAnnotations = SuppressWarnings.class)
package io.typehl.core.ast;

import org.immutables.value.Value;
import org.jspecify.annotations.NullMarked;
