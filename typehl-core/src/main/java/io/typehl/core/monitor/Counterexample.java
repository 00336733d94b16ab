package io.typehl.core.monitor;

import io.typehl.core.ast.Span;
import java.util.Optional;

/**
 * An input on which a declaration was seen to fail.
 *
 * @param text the input and what happened, as a clause
 * @param abort where the run aborted, or nothing if it ended and broke its postcondition
 */
public record Counterexample(String text, Optional<Span> abort) {}
