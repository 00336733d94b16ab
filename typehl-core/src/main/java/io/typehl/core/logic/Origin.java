package io.typehl.core.logic;

/** What a symbolic value was made for. It gives the value a lasting name, and no rule reads it. */
public sealed interface Origin permits Code, Phrase {}
