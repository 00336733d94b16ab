package io.typehl.core.interpreter;

import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Pattern;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches one pattern against a value or an exception, without recursion. Each visit takes one step
 * of the innermost test, and returns its verdict, or null once it has begun a test of a part.
 */
@SuppressWarnings("NullAway") // It does not see that the result of this visitor may be null.
final class PatternMatcher implements Pattern.Visitor<@Nullable Boolean> {
  private static final class Test {
    final Pattern pattern;
    final Object subject;
    final Environment before;
    int partsBegun;

    Test(Pattern pattern, Object subject, Environment before) {
      this.pattern = pattern;
      this.subject = subject;
      this.before = before;
    }
  }

  private final Definitions definitions;
  private final Observer observer;
  private final Strand strand;
  private final ArrayDeque<Test> enclosing = new ArrayDeque<>();
  private Test test;
  private Environment scope;
  private boolean partMatched;

  PatternMatcher(
      Definitions definitions,
      Observer observer,
      Strand strand,
      Pattern pattern,
      Object subject,
      Environment scope) {
    this.definitions = definitions;
    this.observer = observer;
    this.strand = strand;
    this.test = new Test(pattern, subject, scope);
    this.scope = scope;
  }

  /** Returns the scope with the names that the pattern binds, or null if it does not match. */
  @Nullable Environment match() {
    while (true) {
      Boolean verdict = test.pattern.accept(this);
      if (verdict != null) {
        partMatched = verdict;
        if (!verdict) {
          scope = test.before;
        }
        if (enclosing.isEmpty()) {
          return verdict ? scope : null;
        }
        test = enclosing.pop();
      }
    }
  }

  private @Nullable Boolean begin(Pattern part, Object subject) {
    test.partsBegun++;
    enclosing.push(test);
    test = new Test(part, subject, scope);
    return null;
  }

  @Override
  public Boolean visitWildcard(Pattern.Wildcard node) {
    return true;
  }

  @Override
  public Boolean visitVariable(Pattern.Variable node) {
    scope = scope.with(node.name().text(), test.subject);
    return true;
  }

  @Override
  public Boolean visitConstant(Pattern.Constant node) {
    return Value.of(node.value()).equals(test.subject);
  }

  @Override
  public @Nullable Boolean visitNamed(Pattern.Named node) {
    String name = node.name().text();
    List<Pattern> parts = node.arguments();
    int next = test.partsBegun;
    if (next > 0 && (!partMatched || next == parts.size())) {
      return partMatched;
    }
    if (test.subject instanceof Outcome.Raised raised) {
      boolean fits = definitions.isExceptionOf(raised.exception(), name);
      if (!fits || parts.isEmpty()) {
        return fits;
      }
      return parts.size() == raised.payload().size()
          ? begin(parts.get(next), raised.payload().get(next))
          : Boolean.FALSE;
    }
    Value value = (Value) test.subject;
    if (value instanceof Value.Data data
        && data.arity() == parts.size()
        && data.name().equals(name)) {
      if (parts.isEmpty()) {
        return true;
      }
      if (data.isMutable(next + 1) && !(parts.get(next) instanceof Pattern.Wildcard)) {
        observer.reading(data, next + 1, strand);
      }
      return begin(parts.get(next), data.get(next + 1));
    }
    if (definitions.constructor(name, parts.size()) != null) {
      return false;
    }
    BasicType basic = BasicType.named(name);
    if (basic != null) {
      return basic.contains(value);
    }
    return value instanceof Value.Data data && isBuiltByConstructorOf(data, name, parts.size());
  }

  private boolean isBuiltByConstructorOf(Value.Data value, String type, int arity) {
    Declaration.Data meant = null;
    for (Declaration declaration : definitions.named(type)) {
      if (declaration instanceof Declaration.Data data
          && (meant == null || data.parameters().size() == arity)) {
        meant = data;
      }
    }
    for (Constructor constructor : meant == null ? List.<Constructor>of() : meant.constructors()) {
      if (constructor.name().text().equals(value.name())
          && constructor.fields().size() == value.arity()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable Boolean visitNot(Pattern.Not node) {
    return test.partsBegun == 0
        ? begin(node.operand(), test.subject)
        : Boolean.valueOf(!partMatched);
  }

  @Override
  public @Nullable Boolean visitAnd(Pattern.And node) {
    return untilOneGives(false, node.operands());
  }

  @Override
  public @Nullable Boolean visitOr(Pattern.Or node) {
    return untilOneGives(true, node.operands());
  }

  private @Nullable Boolean untilOneGives(boolean decisive, List<Pattern> operands) {
    int next = test.partsBegun;
    if (next > 0 && (partMatched == decisive || next == operands.size())) {
      return partMatched;
    }
    return begin(operands.get(next), test.subject);
  }
}
