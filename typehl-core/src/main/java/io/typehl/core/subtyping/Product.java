package io.typehl.core.subtyping;

import io.typehl.core.logic.Type;

/**
 * One of the constructor types whose union holds all the values of a type that a constructor built.
 *
 * @param exact whether each of its values is in that type too
 */
public record Product(Type.Construct type, boolean exact) {}
