package io.typehl.api;

import static com.google.common.base.Preconditions.checkArgument;

import io.typehl.api.dsl.Fact;
import io.typehl.api.dsl.Type;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.check.Inquiry;
import io.typehl.core.limit.Budget;
import io.typehl.core.report.Answer;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Verdict;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Answers questions about types and assertions, with the laws of a checker's registry and the
 * declarations of a program. A lower name that is not declared stands for any value. It is
 * immutable and safe to share between threads, and an ill-formed question is an answer too.
 *
 * <pre>{@code
 * Questions questions = TypeHL.checker().questions();
 * questions.subtype(INT, INT.or(STR)).holds();
 * }</pre>
 */
public final class Questions {
  /** A question that needs no more steps is answered on the caller's thread. */
  private static final long QUICK_STEPS = 50_000;

  private static final Name QUESTION = Name.lower("question", Span.NONE);
  private static final TypeExpression NEVER =
      TypeExpression.Named.of(Name.upper("Never", Span.NONE), List.of(), Span.NONE);

  private final Settings settings;
  private final Inquiry inquiry;

  Questions(Settings settings, Inquiry inquiry) {
    this.settings = settings;
    this.inquiry = inquiry;
  }

  /** Asks whether every value of the first type is one of the second. */
  public Answer subtype(TypeExpression lower, TypeExpression upper) {
    return ask(Declaration.Subtype.of(QUESTION, binders(lower, upper), lower, upper, Span.NONE));
  }

  /** The same, of the DSL's types. */
  public Answer subtype(Type lower, Type upper) {
    return subtype(lower.toType(), upper.toType());
  }

  /** Asks whether no value has both types. */
  public Answer disjoint(TypeExpression first, TypeExpression second) {
    return empty(TypeExpression.Intersection.of(List.of(first, second), Span.NONE));
  }

  /** The same, of the DSL's types. */
  public Answer disjoint(Type first, Type second) {
    return disjoint(first.toType(), second.toType());
  }

  /** Asks whether no value has the type. */
  public Answer empty(TypeExpression type) {
    return subtype(type, NEVER);
  }

  /** The same, of one of the DSL's types. */
  public Answer empty(Type type) {
    return empty(type.toType());
  }

  /**
   * Asks whether one assertion entails another. What is left over is the {@linkplain Answer#frame
   * frame}.
   */
  public Answer entails(Assertion left, Assertion right) {
    return ask(
        Declaration.Claim.of(
            Declaration.Claim.Form.ENTAILS,
            QUESTION,
            binders(left, right),
            left,
            right,
            Span.NONE));
  }

  /** The same, of the DSL's facts. */
  public Answer entails(Fact left, Fact right) {
    return entails(left.toAssertion(), right.toAssertion());
  }

  /**
   * Asks a question that has binders of its own, such as type variables.
   *
   * @throws IllegalArgumentException if it is neither an {@code entails} nor a {@code subtype}
   *     declaration
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted during
   *     a long search
   */
  public Answer ask(Declaration claim) {
    checkArgument(
        claim.kind() == Declaration.Kind.ENTAILS || claim.kind() == Declaration.Kind.SUBTYPE,
        "a question is an entails or a subtype declaration");
    Declaration bounded = Program.of(List.of(claim)).declarations().get(0);
    Verdict verdict = inquiry.decide(bounded, Budget.of(Math.min(QUICK_STEPS, settings.stepLimit)));
    if (verdict != Verdict.UNKNOWN) {
      return Answer.of(verdict, () -> explain(bounded, false));
    }
    DeclarationResult result = explain(bounded, true);
    return Answer.of(result.verdict(), () -> result);
  }

  /** A question that has been decided is not timed again, so that its reasons fit its verdict. */
  private DeclarationResult explain(Declaration claim, boolean timed) {
    Settings chosen = new Settings(settings);
    chosen.timeout = timed ? settings.timeout : null;
    Job job = new Job(chosen);
    return SafeDerivation.protect(job.call(() -> inquiry.explain(claim, job.budget())));
  }

  /** Binds each lower name. One that the question binds again is then simply unused. */
  private List<Binder> binders(Node left, Node right) {
    Map<String, Binder> binders = new LinkedHashMap<>();
    Deque<Node> waiting = new ArrayDeque<>(List.of(left, right));
    for (int count = 0; !waiting.isEmpty() && count <= Program.MAX_NODES; count++) {
      Node node = waiting.remove();
      if (!(node instanceof Name name)) {
        waiting.addAll(node.children());
      } else if (!name.isUpper() && !inquiry.isFunction(name.text())) {
        binders.putIfAbsent(name.text(), Binder.OfValue.of(name, Span.NONE));
      }
    }
    return List.copyOf(binders.values());
  }
}
