package io.typehl.core.subtyping;

/**
 * The values of some kinds that also satisfy a clause of atoms. An atom is a set that the emptiness
 * test does not look into: a type variable, or a type that needs a formula to say what it means.
 */
record Line(Clause atoms, Kinds kinds) {}
