package io.typehl.core.explanation;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.search.Parts;
import org.jspecify.annotations.Nullable;

/**
 * Finds a call or a read that may give a new value each time, so that no test of it tells of the
 * next.
 */
final class Rereads {
  private Rereads() {}

  /** Returns the first such expression that an operand is, or does arithmetic on. */
  static @Nullable Code in(Scene scene, @Nullable Code code) {
    if (code instanceof Code.Primitive primitive) {
      Code left = in(scene, primitive.left());
      return left != null ? left : in(scene, primitive.right());
    } else if (code instanceof Code.Call call) {
      return scene.valueOf(call.callee()) instanceof Global callee && isExact(callee) ? null : code;
    }
    Term cell =
        code instanceof Code.Read || code instanceof Code.Index
            ? scene.valueOf(Parts.of(code).get(0))
            : null;
    Constructor constructor = cell == null ? null : scene.state().constructor(cell);
    int field = code instanceof Code.Read read ? read.field() : 0;
    return cell != null
            && constructor != null
            && field < constructor.arity()
            && constructor.isMutable(field)
            && scene.state().sharedType(cell, field) != null
        ? code
        : null;
  }

  /** Whether two calls with the same arguments are known to agree. */
  private static boolean isExact(Global callee) {
    Term result = callee.signature().result();
    return callee.kind() == Global.Kind.BUILT_IN
        || callee.kind() == Global.Kind.MEASURE
        || callee.signature().cases().stream()
            .allMatch(
                each ->
                    each.postcondition().conjuncts().stream()
                        .anyMatch(
                            part ->
                                part instanceof Formula.Equal
                                    ? part.children().contains(result)
                                    : part instanceof Formula.Is is
                                        && is.subject().equals(result)
                                        && is.type() instanceof Type.Singleton));
  }

  /** Returns the last place before an expression where the same text stands in a condition. */
  static @Nullable Code earlierTest(Scene scene, Code fresh) {
    Code last = null;
    for (Code each : scene.origins().expressions()) {
      Span place = each.source().span();
      if (each.getClass().equals(fresh.getClass())
          && Phrases.precedes(place, fresh.source().span())
          && each.source().equals(fresh.source())
          && scene.origins().isTested(each)
          && (last == null || Phrases.precedes(last.source().span(), place))) {
        last = each;
      }
    }
    return last;
  }

  /** Says why a test of the same text, such as the earlier one, is of no use. */
  static Diagnostic tell(Scene scene, Diagnostic diagnostic, Code fresh, @Nullable Code earlier) {
    String text = Phrases.quote(Phrases.text(fresh));
    String why =
        fresh instanceof Code.Call
            ? "a call is known only by its signature"
            : "an alias may write a shared "
                + (fresh instanceof Code.Index ? "element" : "field")
                + " at any time";
    Diagnostic told =
        earlier == null
            ? diagnostic
            : Phrases.label(diagnostic, earlier.source().span(), "only this one is tested");
    return told.withNote(why + ", so each " + text + " is a new value")
        .withHelp(binding(scene, fresh) + ", then test and use that name");
  }

  static String binding(Scene scene, Code fresh) {
    String name = "v";
    while (scene.naming().isTaken(name)) {
      name += "v";
    }
    return "bind it once, with "
        + Phrases.quote("let " + name + " = " + Phrases.text(fresh) + " in");
  }
}
