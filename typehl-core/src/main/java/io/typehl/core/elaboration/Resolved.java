package io.typehl.core.elaboration;

import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import org.jspecify.annotations.Nullable;

/**
 * What a declaration means to those who run or test it, as far as it could be read.
 *
 * @param function what a {@code def} or an {@code extern def} declares; it has a signature
 * @param body that of a {@code def}, which aborts where a name in it means nothing
 * @param claim what a claim states; the last binder of a {@code subtype} claim is its subject
 * @param wellFormed whether it was read without an error, so that its parts mean what was written
 */
public record Resolved(
    @Nullable Global function, @Nullable Code body, @Nullable Claim claim, boolean wellFormed) {}
