package io.typehl.api;

import com.google.common.collect.Lists;
import io.typehl.core.ast.Expression;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A derivation that can be read on any thread. The engine builds one on request, by running its
 * rules again, and writes a fact out only when asked. Both recurse as deep as the program nests.
 */
final class SafeDerivation implements Derivation {
  private final Derivation step;

  private SafeDerivation(Derivation step) {
    this.step = step;
  }

  /** Returns an equal result whose derivations are safe. */
  static CheckResult protect(CheckResult result) {
    List<DeclarationResult> declarations = new ArrayList<>(result.declarations().size());
    for (DeclarationResult raw : result.declarations()) {
      declarations.add(raw.hasDerivation() ? raw.withDerivation(() -> build(raw)) : raw);
    }
    return CheckResult.of(declarations, result.programDiagnostics());
  }

  private static Derivation build(DeclarationResult raw) {
    return new SafeDerivation(onLargeStack(() -> raw.derivation().orElseThrow()));
  }

  private static <T> T onLargeStack(Supplier<T> work) {
    try {
      return new Workers(1, null).call(work);
    } catch (HeapWatch.HeapFullException e) {
      throw new OutOfMemoryError(e.getMessage());
    }
  }

  /** Nearly all facts are shallow, and a thread for each would cost far more than they do. */
  private static <T> T read(Supplier<T> work) {
    try {
      return work.get();
    } catch (StackOverflowError e) {
      return onLargeStack(work);
    }
  }

  @Override
  public String rule() {
    return step.rule();
  }

  @Override
  public String detail() {
    return read(step::detail);
  }

  @Override
  public Optional<Expression> expression() {
    return step.expression();
  }

  @Override
  public List<String> before() {
    return read(step::before);
  }

  @Override
  public List<List<String>> after() {
    return read(step::after);
  }

  @Override
  public List<Derivation> premises() {
    return List.copyOf(Lists.transform(read(step::premises), SafeDerivation::new));
  }

  @Override
  public boolean isStuck() {
    return step.isStuck();
  }

  @Override
  public String toString() {
    return rule() + " " + detail();
  }
}
