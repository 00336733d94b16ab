package io.typehl.core.review;

import io.typehl.core.interpreter.Literals;
import io.typehl.core.limit.HostException;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Term;
import io.typehl.core.registry.LiteralTest;
import io.typehl.core.value.Value;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** A host's test as the rules call it. Whatever that throws is the host's fault, and says so. */
record HostTest(String predicate, LiteralTest test) implements Function<Term, Optional<String>> {
  @Override
  public Optional<String> apply(Term literal) {
    if (literal instanceof Global) {
      return Optional.of("it is a function");
    }
    Value value = Literals.value(literal);
    try {
      return Objects.requireNonNull(test.objection(value), "it returned null");
    } catch (VirtualMachineError exhausted) {
      throw exhausted;
    } catch (Throwable thrown) {
      throw new HostException(
          "the host's test of `" + predicate + "` failed on `" + value + "`: " + thrown, thrown);
    }
  }
}
