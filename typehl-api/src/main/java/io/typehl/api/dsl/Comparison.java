package io.typehl.api.dsl;

/** A comparison of two terms. */
public sealed interface Comparison extends Condition permits Built {}
