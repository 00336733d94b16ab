package io.typehl.examples.host.steps;

import io.typehl.api.dsl.Code;
import io.typehl.api.dsl.Definition;
import io.typehl.api.dsl.Dsl;
import io.typehl.api.dsl.Fact;
import io.typehl.api.dsl.Lower;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The declarations that translated routines share: sources of unknown values, and a way to stop.
 */
public final class Prelude {
  private static final String STOP = "Stop";
  private static final Lower MAYBE = Dsl.lower("maybe'");

  private final Map<Range, Lower> sources = new LinkedHashMap<>();

  /** Returns the declarations of all that has been asked for. */
  public List<Definition> definitions() {
    List<Definition> all = new ArrayList<>();
    all.add(Dsl.uncheckedException(Dsl.upper(STOP)));
    all.add(Dsl.extern(MAYBE, Dsl.params().returns(Dsl.BOOL)));
    Lower result = Dsl.lower("r");
    sources.forEach(
        (range, name) -> {
          Fact bounds =
              Dsl.chain(Dsl.lit(range.low()).le(result), result.le(Dsl.lit(range.high())));
          all.add(Dsl.extern(name, Dsl.params().returns(Dsl.INT).ens(result, bounds)));
        });
    return all;
  }

  Code any(Range range) {
    return sources.computeIfAbsent(range, Prelude::name).call();
  }

  Code maybe() {
    return MAYBE.call();
  }

  Code stop() {
    return Dsl.raise(Dsl.upper(STOP));
  }

  private static Lower name(Range range) {
    if (range.equals(Range.INT) || range.equals(Range.LONG)) {
      return Dsl.lower(range.equals(Range.INT) ? "any int" : "any long");
    }
    boolean open = range.high().equals(Range.INT.high());
    return Dsl.lower("any " + range.low() + ".." + (open ? "" : range.high()));
  }
}
