package io.typehl.core.registry;

import io.typehl.core.value.Value;
import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * Java code that decides which strings, or which integers, have a type. It gives the reason why a
 * value lacks the type, or nothing if it has it. It must always give one value the same answer, and
 * may be called on any thread.
 */
public final class LiteralTest {
  private final boolean onStrings;
  private final Function<Value, Optional<String>> code;

  private LiteralTest(boolean onStrings, Function<Value, Optional<String>> code) {
    this.onStrings = onStrings;
    this.code = code;
  }

  /** Makes a test that only strings can pass. */
  public static LiteralTest onStrings(Function<String, Optional<String>> objection) {
    Objects.requireNonNull(objection);
    return new LiteralTest(
        true,
        value ->
            value instanceof Value.Str text
                ? objection.apply(text.value())
                : Optional.of("it is not a string"));
  }

  /** Makes a test that only integers can pass. */
  public static LiteralTest onIntegers(Function<BigInteger, Optional<String>> objection) {
    Objects.requireNonNull(objection);
    return new LiteralTest(
        false,
        value ->
            value instanceof Value.Int number
                ? objection.apply(number.value())
                : Optional.of("it is not an integer"));
  }

  /** Tells whether it is about strings, and not integers. */
  public boolean isOnStrings() {
    return onStrings;
  }

  /** Returns why a value fails the test, or nothing if it passes. */
  public Optional<String> objection(Value value) {
    return code.apply(value);
  }
}
