package io.typehl.api.dsl;

/** A name, a literal, or a constructor of these: a term, code, a type and a pattern at once. */
public sealed interface Simple extends Term, Shape permits Identifier {}
