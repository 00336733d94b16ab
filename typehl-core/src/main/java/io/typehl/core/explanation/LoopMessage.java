package io.typehl.core.explanation;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Span;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import io.typehl.core.notation.Notation;
import io.typehl.core.report.Diagnostic;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explains an invariant that may not hold. */
final class LoopMessage {
  private LoopMessage() {}

  /** Returns the place of a loop's written invariant, or else that of the loop. */
  static Span place(Scene scene) {
    Assertion written = written(scene.demand().code());
    return written != null && Phrases.isPlaced(written.span())
        ? written.span()
        : scene.place(scene.demand().code());
  }

  private static @Nullable Assertion written(@Nullable Code loop) {
    Expression source = loop == null ? null : loop.source();
    if (source instanceof Flow.While node) {
      return node.invariant().orElse(null);
    }
    return source instanceof Flow.For node ? node.invariant().orElse(null) : null;
  }

  /** Says which values the invariant is about, and what would mend it. */
  static Diagnostic tell(Diagnostic plain, Demand demand) {
    boolean entry = demand.kind() == Demand.Kind.INVARIANT_ON_ENTRY;
    Diagnostic diagnostic = plain;
    if (demand.code() != null && demand.code().source() instanceof Flow.For loop) {
      String counter = Refusals.quote(loop.variable());
      diagnostic =
          diagnostic.withNote(
              entry
                  ? "on entry "
                      + counter
                      + " is "
                      + Phrases.quote(Phrases.text(loop.from()))
                      + ", even if the loop has no turn"
                  : "after the turn for "
                      + counter
                      + ", the invariant must hold of "
                      + Phrases.quote(loop.variable().text() + " + 1"));
    }
    for (Term.Variable variable :
        entry && demand.code() instanceof Code.Loop loop && loop.source() instanceof Flow.While
            ? FreeVariables.of(loop.invariant()).values()
            : Set.<Term.Variable>of()) {
      if (demand.path().scope().apply(variable) instanceof Term.Literal value) {
        diagnostic =
            diagnostic.withNote(
                "on entry "
                    + Phrases.quote(variable.name())
                    + " is "
                    + Phrases.quote(Notation.PLAIN.show(value)));
      }
    }
    return diagnostic.withHelp(
        entry
            ? "make it true before the loop, or weaken the invariant"
            : "restore it on every way to the next turn, or add to the invariant what a turn needs to know");
  }
}
