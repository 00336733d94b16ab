package io.typehl.core.interpreter;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Matches one pattern against a value, without recursion. */
final class PatternMatcher {
  /** How the verdicts on the parts of a pattern give its own. */
  private enum Rule {
    ALL,
    ANY,
    NONE,
    /** Each part matches its field of the subject. */
    FIELDS
  }

  /** A pattern whose parts, which are matchers or types, are being tried in order. */
  private static final class Test {
    final Rule rule;
    final List<?> parts;
    final Value subject;
    final @Nullable Test enclosing;
    int next;

    Test(Rule rule, List<?> parts, Value subject, @Nullable Test enclosing) {
      this.rule = rule;
      this.parts = parts;
      this.subject = subject;
      this.enclosing = enclosing;
    }

    /** Returns the verdict on a part after which the others need not be tried. */
    boolean decisive() {
      return rule == Rule.ANY || rule == Rule.NONE;
    }
  }

  private final Observer observer;
  private final Strand strand;
  private @Nullable Test innermost;

  /** What a failed alternative bound stays here, and the next one binds the same variables. */
  private Environment scope;

  PatternMatcher(Observer observer, Strand strand, Environment scope) {
    this.observer = observer;
    this.strand = strand;
    this.scope = scope;
  }

  /** Returns the scope with the variables that the pattern binds, or null if it does not match. */
  @Nullable Environment match(Matcher pattern, Value subject) {
    boolean verdict = begin(pattern, subject);
    for (Test test = innermost; test != null; test = innermost) {
      if (verdict == test.decisive() || test.next == test.parts.size()) {
        verdict ^= test.rule == Rule.NONE;
        innermost = test.enclosing;
      } else {
        Object part = test.parts.get(test.next++);
        Value value =
            test.rule == Rule.FIELDS
                ? field((Value.Data) test.subject, test.next, part)
                : test.subject;
        verdict =
            part instanceof Matcher matcher ? begin(matcher, value) : begin((Type) part, value);
      }
    }
    return verdict ? scope : null;
  }

  private Value field(Value.Data data, int number, Object part) {
    boolean blank =
        part instanceof Type
            || (part instanceof Matcher.Test test && test.type().equals(Types.ANY));
    if (!blank && data.isMutable(number)) {
      observer.reading(data, number, strand);
    }
    return data.get(number);
  }

  /** Gives the verdict on a pattern, or opens a test of its parts. */
  private boolean begin(Matcher pattern, Value subject) {
    return switch (pattern.form()) {
      case TEST -> begin(((Matcher.Test) pattern).type(), subject);
      case BIND -> {
        scope = scope.with(((Matcher.Bind) pattern).variable(), subject);
        yield true;
      }
      case FIELDS -> {
        Matcher.Fields fields = (Matcher.Fields) pattern;
        yield openFields(fields.constructor(), fields.fields(), subject);
      }
      case EITHER -> {
        Matcher.Either either = (Matcher.Either) pattern;
        yield open(Rule.ANY, List.of(either.left(), either.right()), subject);
      }
      case BOTH -> {
        Matcher.Both both = (Matcher.Both) pattern;
        yield open(Rule.ALL, List.of(both.left(), both.right()), subject);
      }
      case NOT -> open(Rule.NONE, List.of(((Matcher.Not) pattern).negated()), subject);
    };
  }

  private boolean begin(Type type, Value subject) {
    if (type.equals(Types.ANY) || type.equals(Types.UNSPECIFIED)) {
      return true;
    }
    observer.inspecting(subject);
    return switch (type.form()) {
      case BASIC -> BasicType.of((Type.Basic) type).contains(subject);
      case SINGLETON -> Literals.value(((Type.Singleton) type).value).equals(subject);
      case UNION -> open(Rule.ANY, ((Type.Union) type).members, subject);
      case INTERSECTION -> open(Rule.ALL, ((Type.Intersection) type).members, subject);
      case COMPLEMENT -> open(Rule.NONE, List.of(((Type.Complement) type).negated), subject);
      case CONSTRUCT -> {
        Type.Construct construct = (Type.Construct) type;
        yield openFields(construct.constructor, construct.fields, subject);
      }
      case NAMED -> Literals.passes(subject, ((Type.Named) type).definition);
      case SUCH, ARROW, FUNCTION, PARAMETER, OPERATOR, APPLIED ->
          throw new IllegalArgumentException("no pattern tests " + type);
    };
  }

  private boolean openFields(Constructor constructor, List<?> parts, Value subject) {
    observer.inspecting(subject);
    return Executable.isBuiltBy(subject, constructor)
        && (constructor.equals(Constructor.ARRAY) || open(Rule.FIELDS, parts, subject));
  }

  /** Returns the verdict on the parts tried so far, which are none. */
  private boolean open(Rule rule, List<?> parts, Value subject) {
    innermost = new Test(rule, parts, subject, innermost);
    return !innermost.decisive();
  }
}
