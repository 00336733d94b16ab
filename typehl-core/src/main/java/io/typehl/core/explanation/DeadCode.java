package io.typehl.core.explanation;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Span;
import io.typehl.core.kernel.program.Exit;
import io.typehl.core.kernel.program.Exits;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Notation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Heads;
import io.typehl.core.search.Summaries;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Watches one run of the rules, and warns of the arms that it never enters and the comparisons
 * whose sides never have a value in common. It asks nothing while the rules run.
 */
public final class DeadCode {
  private static final long STEPS = 50_000;
  private static final int MOST_DEAD_ARMS = 6;

  /** The matches, handlers and comparisons that have been met, in order. */
  private final List<Code> sites = new ArrayList<>(0);

  /** What has been seen of those, and of the expressions directly in them. */
  private final IdentityHashMap<Code, Sighting> seen = new IdentityHashMap<>(0);

  /** What the runs of one expression gave. */
  private static final class Sighting {
    /** The types of its values, if it is tested or compared. */
    final List<Type> types = new ArrayList<>(0);

    /** Whether it is a comparison that has had both answers. */
    boolean undecided;
  }

  /** Hears that the rule for an expression starts. */
  public void open(Code code, @Nullable Code parent) {
    boolean site = isSite(code);
    if ((site || isSite(parent)) && !seen.containsKey(code)) {
      seen.put(code, new Sighting());
      if (site) {
        sites.add(code);
      }
    }
  }

  /** Hears how an expression ends. */
  public void close(Code code, @Nullable Code parent, Exits exits) {
    if (code instanceof Code.Primitive && isSite(code)) {
      sighting(code).undecided |= exits.normal().size() > 1;
    }
    if (isSite(parent)
        && (parent instanceof Code.Primitive
            || (parent instanceof Code.Match match && Origins.isSame(match.subject(), code)))) {
      for (Exit exit : exits.normal()) {
        sighting(code).types.add(exit.state().typeOf(exit.value()));
      }
    }
  }

  private Sighting sighting(Code code) {
    return Objects.requireNonNull(seen.get(code));
  }

  private static boolean isSite(@Nullable Code code) {
    if (code instanceof Code.Primitive primitive) {
      return primitive.source() instanceof Expression.Binary
          && (isEquality(primitive) || comparesWithItself(primitive));
    }
    return code instanceof Code.Match
        ? code.source() instanceof Expression.Match || code.source() instanceof Expression.Is
        : code instanceof Code.Try && code.source() instanceof Expression.Try;
  }

  /** Whether it is {@code ==} or {@code !=}. */
  public static boolean isEquality(Code.Primitive code) {
    return code.operator() == Code.Operator.EQUAL || code.operator() == Code.Operator.UNEQUAL;
  }

  /** Whether it says that a variable differs from itself. */
  private static boolean comparesWithItself(Code.Primitive code) {
    return (code.operator() == Code.Operator.LESS
            || code.operator() == Code.Operator.GREATER
            || code.operator() == Code.Operator.UNEQUAL)
        && code.left() instanceof Code.Value left
        && code.right() instanceof Code.Value right
        && left.term() instanceof Term.Variable
        && left.term().equals(right.term());
  }

  /**
   * Whether a warning is about a copy of another declaration's code, which other callers may reach.
   */
  public static boolean isAboutAnother(Diagnostic diagnostic, Declaration declaration) {
    return diagnostic.code() == DiagnosticCode.DEAD_CODE
        && !(declaration.span().file().equals(diagnostic.span().file())
            && Explainer.encloses(declaration.span(), diagnostic.span()));
  }

  /** Adds the warnings, once every demand of the run is proved, so that no path ended early. */
  public void addWarnings(List<Diagnostic> diagnostics) {
    for (Code site : sites) {
      try {
        Diagnostic warning =
            site instanceof Code.Primitive comparison
                ? comparison(comparison)
                : site.source() instanceof Expression.Is ? test((Code.Match) site) : arms(site);
        if (warning != null && warning.span().isKnown()) {
          diagnostics.add(warning);
        }
      } catch (LimitException tooHard) {
        return;
      }
    }
  }

  private static Diagnostic warning(Span span, String message) {
    return Diagnostic.warning(DiagnosticCode.DEAD_CODE, span, message);
  }

  /**
   * Returns an operand's type. A local that holds one constant, such as a flag, counts as any of
   * its kind.
   */
  private Type typeOf(Code operand, Subtyping subtyping) {
    Type type = seen.containsKey(operand) ? Types.union(sighting(operand).types) : Types.NEVER;
    Term.Literal only =
        operand.source() instanceof Expression.Constant
            ? null
            : subtyping.views().onlyLiteral(type);
    return only == null ? type : kindOf(new Type.Singleton(only), subtyping);
  }

  private static Type kindOf(Type type, Subtyping subtyping) {
    return subtyping.isSubtype(type, Types.BOOL) ? Types.BOOL : Summaries.widen(type);
  }

  /** Returns the warning for a written comparison that says that a variable differs from itself. */
  public static Optional<Diagnostic> comparisonWithItself(Code.Primitive code) {
    return comparesWithItself(code) && isSite(code) && code.source().span().isKnown()
        ? Optional.of(
            warning(code.source().span(), "this comparison can never hold")
                .withNote("both sides are the same variable")
                .withHelp("compare it with another value"))
        : Optional.empty();
  }

  private @Nullable Diagnostic comparison(Code.Primitive code) {
    Span span = code.source().span();
    if (comparesWithItself(code)) {
      return comparisonWithItself(code).orElse(null);
    } else if (sighting(code).undecided || code.left().source().equals(code.right().source())) {
      return null;
    }
    Subtyping subtyping = new Subtyping(Budget.of(STEPS));
    Type left = typeOf(code.left(), subtyping);
    Type right = typeOf(code.right(), subtyping);
    boolean constants =
        code.left().source() instanceof Expression.Constant
            && code.right().source() instanceof Expression.Constant;
    if (subtyping.isEmpty(left)
        || subtyping.isEmpty(right)
        || !subtyping.isEmpty(
            Types.intersection(constants ? kindOf(left, subtyping) : left, right))) {
      return null;
    }
    Diagnostic warning =
        warning(
            span,
            code.operator() == Code.Operator.EQUAL
                ? "this comparison can never hold"
                : "this comparison always holds");
    warning =
        typed(typed(warning, code.left(), left), code.right(), right)
            .withNote("the two sides have no value in common, and a comparison converts nothing");
    boolean cell = Constructor.REF.equals(subtyping.views().onlyConstructor(left));
    return warning.withHelp(
        cell || Constructor.REF.equals(subtyping.views().onlyConstructor(right))
            ? "write "
                + Phrases.quote("!" + Phrases.operand(cell ? code.left() : code.right()))
                + " to compare what the cell holds"
            : "compare values of one type, or remove the test");
  }

  private static Diagnostic typed(Diagnostic warning, Code operand, Type type) {
    List<Type> members =
        new ArrayList<>(type instanceof Type.Intersection all ? all.members : List.of(type));
    if (members.size() > 1) {
      members.removeIf(
          member ->
              member instanceof Type.Construct built
                  && member.equals(Types.builtBy(built.constructor)));
    }
    return operand.source() instanceof Expression.Constant
        ? warning
        : Phrases.label(
            warning,
            operand.source().span(),
            "this has type " + Phrases.quote(Notation.PLAIN.show(Types.intersection(members))));
  }

  private @Nullable Diagnostic test(Code.Match code) {
    if (seen.containsKey(code.arms().get(0).body())) {
      return null;
    }
    Subtyping subtyping = new Subtyping(Budget.of(STEPS));
    Type type = typeOf(code.subject(), subtyping);
    Type tested = MatchMessage.typeOf(code.arms().get(0).pattern());
    return tested == null
            || subtyping.isEmpty(type)
            || !subtyping.isEmpty(Types.intersection(type, tested))
        ? null
        : typed(warning(code.source().span(), "this test can never hold"), code.subject(), type)
            .withHelp("test for what a value of that type can be, or remove the test");
  }

  /** One warning stands for all the dead arms of a {@code match} or a {@code try}. */
  private @Nullable Diagnostic arms(Code code) {
    List<Code.Arm> arms =
        code instanceof Code.Match match ? match.arms() : ((Code.Try) code).arms();
    Diagnostic warning = null;
    int dead = 0;
    for (int index = 0; index < arms.size() && dead < MOST_DEAD_ARMS; index++) {
      Code body = arms.get(index).body();
      if (seen.containsKey(body) || body instanceof Code.Abort) {
        continue;
      }
      dead++;
      if (warning == null) {
        warning = deadArm(code, arms, index);
      } else {
        warning = Phrases.label(warning, written(code, index).span(), "nor this one");
      }
    }
    return warning;
  }

  private static Pattern written(Code code, int index) {
    return (code.source() instanceof Expression.Match match
            ? match.arms()
            : ((Expression.Try) code.source()).arms())
        .get(index)
        .pattern();
  }

  /**
   * Says why an arm is dead, if the patterns and the subject's type show that. A guard may make
   * more dead.
   */
  private @Nullable Diagnostic deadArm(Code code, List<Code.Arm> arms, int dead) {
    Subtyping subtyping = new Subtyping(Budget.of(STEPS));
    Type subject =
        code instanceof Code.Match match ? typeOf(match.subject(), subtyping) : Types.ANY;
    Type own = Objects.requireNonNullElse(MatchMessage.typeOf(arms.get(dead).pattern()), Types.ANY);
    Diagnostic warning = warning(written(code, dead).span(), "no value reaches this arm");
    Type rest = Types.intersection(subject, own);
    if (subtyping.isEmpty(subject)) {
      return null;
    } else if (code instanceof Code.Match match && subtyping.isEmpty(rest)) {
      return typed(warning, match.subject(), subject)
          .withNote("the pattern matches no value of that type")
          .withHelp(
              Constructor.REF.equals(subtyping.views().onlyConstructor(subject))
                  ? "write "
                      + Phrases.quote("match !" + Phrases.operand(match.subject()))
                      + " to read the cell"
                  : "correct the pattern, or remove the arm");
    }
    List<Type> earlier = new ArrayList<>();
    for (int index = 0; index < dead; index++) {
      Type type =
          Objects.requireNonNullElse(MatchMessage.typeOf(arms.get(index).pattern()), Types.NEVER);
      if (subtyping.isSubtype(rest, type)) {
        return hiddenBy(warning, written(code, index), Heads.of(subtyping, subject));
      }
      earlier.add(type);
    }
    return subtyping.isSubtype(rest, Types.union(earlier))
        ? warning.withNote("the arms above it match all that it does").withHelp("remove the arm")
        : null;
  }

  private static Diagnostic hiddenBy(Diagnostic warning, Pattern earlier, List<Type> heads) {
    if (!(earlier instanceof Pattern.Variable variable)) {
      return Phrases.label(warning, earlier.span(), "this matches all that it does")
          .withHelp("put the narrower arm first, or remove one of the two");
    }
    Diagnostic told =
        Phrases.label(warning, earlier.span(), "a lower-case name matches every value");
    for (Type head : heads) {
      if (head instanceof Type.Construct built
          && built.constructor.name().equalsIgnoreCase(variable.name().text())) {
        return told.withHelp("did you mean the constructor `" + built.constructor.name() + "`?");
      }
    }
    return told.withHelp(
        "put that arm last; a name in a pattern is a new one, so compare with a variable by `==`");
  }
}
