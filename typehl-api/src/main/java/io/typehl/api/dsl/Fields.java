package io.typehl.api.dsl;

/** A constructor with named fields. It is code, a type or a pattern if all its fields are. */
public sealed interface Fields extends Code, Shape permits Built {}
