package io.typehl.core.state;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chunk that is no longer owned.
 *
 * @param beside what was still owned just after, so that its cell stays known to differ from those
 * @param sharedAt the type at which it was shared, or null if it was given away
 * @param site the expression that took it
 */
public record Departure(
    Chunk chunk, List<Chunk> beside, @Nullable Type sharedAt, @Nullable Code site) {}
