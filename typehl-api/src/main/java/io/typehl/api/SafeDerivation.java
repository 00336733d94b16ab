package io.typehl.api;

import com.google.common.collect.Lists;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.registry.Row;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Point;
import io.typehl.core.report.Rule;
import io.typehl.core.report.TypeState;
import io.typehl.core.text.Facts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A derivation that can be read on any thread. The engine builds one on request, by running its
 * rules again, and writes a fact out only when asked. Both recurse as deep as the program nests.
 */
final class SafeDerivation implements Derivation, Facts.Source {
  private final Derivation step;

  private SafeDerivation(Derivation step) {
    this.step = step;
  }

  /** Returns an equal result whose derivation is safe. */
  static DeclarationResult protect(DeclarationResult raw) {
    return raw.hasDerivation()
        ? raw.withDerivation(() -> build(raw)).withRows(() -> onLargeStack(raw::rows))
        : raw;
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

  @Override
  public Rule kind() {
    return read(step::kind);
  }

  @Override
  public Optional<TypeState> stateBefore() {
    return read(step::stateBefore);
  }

  @Override
  public List<TypeState> statesAfter() {
    return read(step::statesAfter);
  }

  @Override
  public Optional<Assertion> goal() {
    return read(step::goal);
  }

  @Override
  public Optional<Specification.Case> chosenCase() {
    return read(step::chosenCase);
  }

  @Override
  public Map<String, TypeExpression> binders() {
    return read(step::binders);
  }

  @Override
  public Optional<Row> row() {
    return read(step::row);
  }

  @Override
  public Optional<Assertion> inferred() {
    return read(step::inferred);
  }

  @Override
  public Optional<Point> stateAt(Expression expression) {
    return read(() -> step.stateAt(expression));
  }

  @Override
  public List<Row> rows() {
    return read(step::rows);
  }

  @Override
  public List<Assertion> factsBefore() {
    return read(step::factsBefore);
  }

  @Override
  public List<List<Assertion>> factsAfter() {
    return read(step::factsAfter);
  }

  @Override
  public Facts stateText() {
    return new SafeFacts(((Facts.Source) step).stateText());
  }

  @Override
  public List<Facts> outcomeTexts() {
    return List.copyOf(Lists.transform(((Facts.Source) step).outcomeTexts(), SafeFacts::new));
  }

  private record SafeFacts(Facts facts) implements Facts {
    @Override
    public List<String> all() {
      return read(facts::all);
    }

    @Override
    public List<String> beyond(Facts other) {
      return read(() -> facts.beyond(other instanceof SafeFacts safe ? safe.facts : other));
    }
  }
}
