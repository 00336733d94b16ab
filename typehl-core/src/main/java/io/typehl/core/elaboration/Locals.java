package io.typehl.core.elaboration;

import org.jspecify.annotations.Nullable;

/**
 * The names in scope at a point, from the innermost out.
 *
 * @param hidden the entry of the same name and sort that this one hides
 * @param depth how many entries there are, with this one
 */
public record Locals(Local local, @Nullable Locals hidden, @Nullable Locals outer, int depth) {}
