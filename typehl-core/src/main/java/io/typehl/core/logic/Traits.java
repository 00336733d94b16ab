package io.typehl.core.logic;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a host says of a predicate beside its rows.
 *
 * @param resource whether an instance may own something that must be released
 * @param base a type that holds its every member
 * @param test the host's reason why a literal is no member, if it is none
 */
public record Traits(boolean resource, Type base, @Nullable Function<Term, Optional<String>> test) {
  public static final Traits NONE = new Traits(false, Types.ANY, null);
  public static final Traits RESOURCE = new Traits(true, Types.ANY, null);
}
