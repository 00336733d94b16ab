package io.typehl.core.explanation;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Notation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Explains a {@code match} that may have no arm for a value, by the most general arms that it
 * lacks.
 */
final class MatchMessage {
  private static final int MOST_PATTERNS = 6;
  private static final int MOST_CANDIDATES = 12;
  private static final int MOST_ARMS = 200;

  private final Scene scene;
  private final Term subject;
  private final Subtyping subtyping;
  private final Span span;

  /** What each arm matches. It is empty if an arm reads a {@code mut} field. */
  private final List<Type> arms = new ArrayList<>();

  MatchMessage(Scene scene, Term subject) {
    this.scene = scene;
    this.subject = subject;
    this.subtyping = scene.state().subtyping();
    this.span = scene.place(scene.operand(subject));
    for (Code.Arm arm :
        scene.demand().code() instanceof Code.Match match && match.arms().size() <= MOST_ARMS
            ? match.arms()
            : List.<Code.Arm>of()) {
      Type type = typeOf(arm.pattern());
      if (type == null) {
        arms.clear();
        break;
      }
      arms.add(type);
    }
  }

  /** Returns the values that a pattern matches, or null if it reads a {@code mut} field. */
  static @Nullable Type typeOf(Matcher pattern) {
    List<Type> types = new ArrayList<>();
    for (Matcher part : pattern.parts()) {
      boolean mutable =
          pattern instanceof Matcher.Fields fields && fields.constructor().isMutable(types.size());
      Type type =
          !mutable
              ? typeOf(part)
              : part instanceof Matcher.Test test && test.type().equals(Types.ANY)
                  ? Types.UNSPECIFIED
                  : null;
      if (type == null) {
        return null;
      }
      types.add(type);
    }
    return switch (pattern.form()) {
      case TEST -> ((Matcher.Test) pattern).type();
      case BIND -> Types.ANY;
      case FIELDS -> new Type.Construct(((Matcher.Fields) pattern).constructor(), types);
      case NOT -> Types.complement(types.get(0));
      case BOTH -> Types.intersection(types);
      case EITHER -> Types.union(types);
    };
  }

  /**
   * The failing scene is the case in which the search gave up, where it may have unfolded more than
   * the arms test.
   */
  Diagnostic diagnostic(Scene failing) {
    Code operand = scene.operand(subject);
    Type content = Slips.contentOf(scene.state(), subject);
    Type covered = Types.union(arms);
    String read =
        operand != null
                && content != null
                && !arms.isEmpty()
                && isApart(covered, Types.builtBy(Constructor.REF))
                && !isApart(covered, content)
            ? "!" + Phrases.operand(operand)
            : null;
    if (scene.demand().code() instanceof Code.Match match
        && match.source() instanceof Expression.Block) {
      return scene
          .withFacts(
              error("this value may not fit the pattern of its `let`"), scene.knowns().of(subject))
          .withHelp(
              read != null
                  ? "write " + Phrases.quote(read) + " to read the cell"
                  : "give the pattern a part for each field of the tuple, or use `match` with more arms");
    } else if (read != null) {
      return error(
              "the arms of this `match` are for what "
                  + scene.naming().quote(subject)
                  + " holds, and not for the cell")
          .withHelp("write " + Phrases.quote("match " + read) + " to read the cell");
    }
    List<String> patterns = missing();
    boolean more = patterns.size() > MOST_PATTERNS;
    patterns =
        more
            ? patterns.subList(0, MOST_PATTERNS)
            : patterns.isEmpty()
                ? new Examples((arms.isEmpty() ? scene : failing).state()).patterns(subject)
                : patterns;
    boolean any = patterns.equals(List.of("_"));
    List<String> quoted = patterns.stream().map(Phrases::quote).toList();
    Diagnostic diagnostic =
        error(
            "this `match` does not cover "
                + (any
                    ? "every value"
                    : Phrases.list(more ? Lists.append(quoted, "some others") : quoted, "or")));
    for (Formula fact :
        any || patterns.contains("Int") || patterns.contains("Str")
            ? scene.knowns().of(subject)
            : List.<Formula>of()) {
      diagnostic = diagnostic.withNote("the arms leave " + scene.naming().quote(fact));
    }
    if (operand != null && !arms.isEmpty() && isApart(covered, typeBefore(operand))) {
      return diagnostic
          .withNote(
              "no arm can match a value of type "
                  + scene.naming().quote(Summaries.widen(typeBefore(operand))))
          .withHelp("match on another value, or write patterns for this type");
    }
    Code fresh = Rereads.in(scene, operand);
    Code earlier = fresh == null ? null : Rereads.earlierTest(scene, fresh);
    if (fresh != null && earlier != null) {
      return Rereads.tell(scene, diagnostic, fresh, earlier);
    } else if (any
        && scene.isParameter(subject)
        && Examples.isOpen(new Examples(scene.state()).heads(scene.state().typeOf(subject)))) {
      return diagnostic.withHelp(
          "give " + scene.naming().quote(subject) + " a type, or add the arm `_ => ...`");
    }
    return diagnostic.withHelp(
        "add the arm "
            + Phrases.quote((more ? "_" : String.join(" | ", patterns)) + " => ...")
            + ", or rule such values out in the guard");
  }

  /** Returns the subject's type without what the arms have ruled out. */
  private Type typeBefore(Code operand) {
    Type known = scene.state().typeOf(subject);
    List<Type> members =
        new ArrayList<>(known instanceof Type.Intersection all ? all.members : List.of(known));
    members.removeIf(Type.Complement.class::isInstance);
    return operand instanceof Code.Construct ? Types.ANY : Types.intersection(members);
  }

  private Diagnostic error(String message) {
    return Diagnostic.error(DiagnosticCode.INEXHAUSTIVE, span, message);
  }

  private boolean isApart(Type first, Type second) {
    return subtyping.isEmpty(Types.intersection(first, second));
  }

  /**
   * Returns patterns that together match all that is left, and each something; or more than can be
   * shown.
   */
  private List<String> missing() {
    List<String> patterns = new ArrayList<>();
    Type covered = Types.union(arms);
    Type rest = Types.difference(whole(subject, covered.depth()), covered);
    for (int count = 0;
        !arms.isEmpty() && !subtyping.isEmpty(rest) && patterns.size() <= MOST_PATTERNS;
        count++) {
      if (count == MOST_CANDIDATES) {
        return List.of();
      }
      Type sample = sample(rest, covered.depth());
      Type pattern = widen(sample, List.of(), overlaps(sample));
      rest = Types.difference(rest, pattern);
      State there = scene.state().assume(new Formula.Is(subject, pattern));
      if (!there.isRefuted() && !scene.probe().meets(there, List.of(), List.of(Formulas.FALSE))) {
        if (pattern.equals(Types.ANY)) {
          return List.of("_");
        }
        patterns.add(Notation.PLAIN.show(pattern));
      }
    }
    return patterns;
  }

  /** Returns a value's type together with those of its fields. */
  private Type whole(Term value, int depth) {
    Shape shape = depth == 0 ? null : scene.state().shape(value);
    if (shape == null) {
      return scene.state().typeOf(value);
    }
    List<Type> fields = new ArrayList<>();
    for (Term field : shape.fields()) {
      fields.add(
          shape.constructor().isMutable(fields.size())
              ? Types.UNSPECIFIED
              : whole(field, depth - 1));
    }
    return Types.intersection(
        scene.state().typeOf(value), new Type.Construct(shape.constructor(), fields));
  }

  /** Returns a pattern without alternatives that matches some value of a type. */
  private Type sample(Type type, int depth) {
    List<Type> heads = depth == 0 ? List.of() : new Examples(scene.state()).heads(type);
    if (heads.isEmpty() || Examples.isOpen(heads)) {
      return Types.ANY;
    }
    if (!(heads.get(0) instanceof Type.Construct built)) {
      return heads.get(0);
    }
    List<Type> fields = new ArrayList<>();
    for (Type field : subtyping.views().products(type, built.constructor).get(0).type().fields) {
      fields.add(
          built.constructor.isMutable(fields.size())
              ? Types.UNSPECIFIED
              : sample(field, depth - 1));
    }
    return new Type.Construct(built.constructor, fields);
  }

  private long overlaps(Type pattern) {
    return arms.stream().filter(arm -> !isApart(arm, pattern)).count();
  }

  /** Puts {@code _} for each part at or below a path, where that overlaps no more of the arms. */
  private Type widen(Type pattern, List<Integer> path, long overlaps) {
    Type wider = blank(pattern, path);
    Type part = pattern;
    for (int field : path) {
      part = ((Type.Construct) part).fields.get(field);
    }
    if (part.equals(Types.UNSPECIFIED) || part.equals(Types.ANY)) {
      return pattern;
    } else if (overlaps(wider) == overlaps) {
      return wider;
    }
    Type widened = pattern;
    for (int field = part.children().size() - 1;
        part instanceof Type.Construct && field >= 0;
        field--) {
      widened = widen(widened, Lists.append(path, field), overlaps);
    }
    return widened;
  }

  private static Type blank(Type pattern, List<Integer> path) {
    if (path.isEmpty()) {
      return Types.ANY;
    }
    Type.Construct built = (Type.Construct) pattern;
    return new Type.Construct(
        built.constructor,
        Lists.with(
            built.fields,
            path.get(0),
            blank(built.fields.get(path.get(0)), path.subList(1, path.size()))));
  }
}
