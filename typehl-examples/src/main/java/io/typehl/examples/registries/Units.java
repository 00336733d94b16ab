package io.typehl.examples.registries;

import static io.typehl.api.dsl.Dsl.INT;
import static io.typehl.api.dsl.Dsl.axiom;
import static io.typehl.api.dsl.Dsl.data;
import static io.typehl.api.dsl.Dsl.lit;
import static io.typehl.api.dsl.Dsl.lower;
import static io.typehl.api.dsl.Dsl.program;
import static io.typehl.api.dsl.Dsl.type;
import static io.typehl.api.dsl.Dsl.upper;

import io.typehl.api.dsl.Lower;
import io.typehl.api.dsl.Upper;
import io.typehl.core.registry.PredicateRegistry;

/**
 * Units of measure. A {@code Quantity(m, s)} is measured in metres to the power {@code m} times
 * seconds to the power {@code s}, so the checker's arithmetic does the dimensional analysis.
 *
 * <p>A quantity holds its powers beside its amount. As bare integers, one metre would equal one
 * second, and a program that compared the two could use either as the other.
 */
public final class Units {
  /** The host's functions, which alone make and combine quantities. */
  public static final String FUNCTIONS =
      """
      extern def metres(amount: Int): Length
      extern def seconds(amount: Int): Time
      extern def add[m, s](a: Quantity(m, s), b: Quantity(m, s)): Quantity(m, s)
      extern def times[m, s, n, t](a: Quantity(m, s), b: Quantity(n, t)): Quantity(m + n, s + t)
      extern def per[m, s, n, t](a: Quantity(m, s), b: Quantity(n, t)): Quantity(m - n, s - t)
      """;

  private Units() {}

  /** Returns the opaque {@code Quantity}, the form of its values, and names for some units. */
  public static PredicateRegistry registry() {
    Upper quantity = upper("Quantity");
    Upper measured = upper("Measured");
    Lower x = lower("x");
    Lower m = lower("m");
    Lower s = lower("s");
    return PredicateRegistry.builder()
        .opaque("Quantity", "m", "s")
        .declare(
            program(
                data(measured).is(measured, INT, INT, INT),
                type(upper("Length")).is(quantity.of(lit(1), lit(0))),
                type(upper("Time")).is(quantity.of(lit(0), lit(1))),
                type(upper("Speed")).is(quantity.of(lit(1), lit(-1))),
                type(upper("Acceleration")).is(quantity.of(lit(1), lit(-2))),
                axiom("quantity_holds_its_powers", x, m, s)
                    .given(x.isA(quantity.of(m, s)))
                    .shows(x.isA(measured.of(INT, m, s)).and(m.isA(INT)).and(s.isA(INT)))))
        .build();
  }
}
