/**
 * The immutable syntax tree of a program, and its text form.
 *
 * <p>Nodes are equal if they have the same structure, wherever they stand. {@code toString} gives
 * text that parses back to an equal node. Neither recurses, so both work at any depth.
 *
 * <p>Each sort is a sealed interface with a visitor. The statements are in {@code Flow}, and
 * tuples, named fields and elements in {@code Compound}; both are kinds of {@code Expression}. A
 * {@code Visitor} has defaults for the forms that came after 0.1.0, which call {@code visitOther}.
 * The visitors in {@code Exhaustive} have none, so they stop compiling when a release adds a form.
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
