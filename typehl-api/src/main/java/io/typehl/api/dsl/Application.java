package io.typehl.api.dsl;

/** A measure or built-in applied to terms: a term, code, and the fact that it gives true. */
public sealed interface Application extends Term, Condition permits Built {}
