package io.typehl.core.state;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Term;
import java.util.List;

/**
 * The constructor of a value, and its immutable fields. A {@code mut} field's entry is the unit.
 */
public record Shape(Constructor constructor, List<Term> fields) {}
