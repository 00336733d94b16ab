package io.typehl.api.dsl;

/** A fact {@code x |-> t}, which may be made {@link Dsl#unique}. */
public sealed interface Ownership extends Fact permits Built {}
