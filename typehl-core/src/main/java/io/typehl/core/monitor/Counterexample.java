package io.typehl.core.monitor;

import io.typehl.core.ast.Span;
import io.typehl.core.value.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An input on which a declaration was seen to fail.
 *
 * @param text the input and what happened, as a clause
 * @param abort where the run aborted, or nothing if it ended and broke its postcondition
 * @param arguments makes the input anew, if calling the function with it is enough to see the
 *     failure
 */
public record Counterexample(
    String text, Optional<Span> abort, @Nullable Supplier<List<Value>> arguments) {}
