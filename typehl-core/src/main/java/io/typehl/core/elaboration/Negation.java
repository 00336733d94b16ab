package io.typehl.core.elaboration;

import io.typehl.core.ast.Node;
import org.jspecify.annotations.Nullable;

/**
 * A place that negates what is being read.
 *
 * @param reason for the name of a type or function, the parameter or class that does the negating
 */
public record Negation(Node node, @Nullable Object reason) {}
