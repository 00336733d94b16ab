package io.typehl.api.dsl;

/** What is written the same as an assertion and as code, such as {@code not n < 0}. */
public sealed interface Condition extends Fact, Code permits Comparison, Application {}
