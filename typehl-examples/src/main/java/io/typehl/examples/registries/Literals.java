package io.typehl.examples.registries;

import io.typehl.api.TypeHL;
import io.typehl.core.registry.LiteralTest;
import io.typehl.core.registry.PredicateRegistry;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Types that only Java can decide: regular expressions, and port numbers. */
public final class Literals {
  private static final int PORT_BITS = 16;

  private Literals() {}

  /** Returns {@code Regex} and {@code Port}, with the functions that need them. */
  public static PredicateRegistry registry() {
    return PredicateRegistry.builder()
        .decided("Regex", LiteralTest.onStrings(Literals::regex))
        .decided("Port", LiteralTest.onIntegers(Literals::port))
        .declare(
            TypeHL.parse(
                """
                extern def matches(pattern: Regex, text: Str): Bool
                extern def listen(port: Port): Unit
                """))
        .build();
  }

  private static Optional<String> regex(String text) {
    try {
      Pattern.compile(text);
      return Optional.empty();
    } catch (PatternSyntaxException wrong) {
      return Optional.of(wrong.getDescription() + " at index " + wrong.getIndex());
    }
  }

  private static Optional<String> port(BigInteger number) {
    return number.signum() > 0 && number.bitLength() <= PORT_BITS
        ? Optional.empty()
        : Optional.of("a port is from 1 to 65535");
  }
}
