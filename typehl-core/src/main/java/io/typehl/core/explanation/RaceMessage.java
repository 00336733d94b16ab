package io.typehl.core.explanation;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Parts;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Departure;
import io.typehl.core.state.State;
import org.jspecify.annotations.Nullable;

/** Explains a side of {@code par} that uses a field which is not its own. */
final class RaceMessage {
  static final String OTHER_SIDE = "this runs at the same time";

  private final Scene scene;
  private final @Nullable Code site;

  RaceMessage(Scene scene) {
    this.scene = scene;
    this.site = scene.demand().code();
  }

  /** Returns the field that an expression reads or writes, or else every field. */
  static int fieldOf(@Nullable Code code) {
    return code instanceof Code.Read read
        ? read.field()
        : code instanceof Code.Write write ? write.field() : Formula.EVERY_FIELD;
  }

  /** Returns the use, by the left side of the enclosing {@code par}, of what is missing here. */
  private @Nullable Departure rival(State state, Term cell, int field) {
    Departure folded = null;
    for (Departure rival : scene.rivals()) {
      if (History.covers(state, rival.chunk(), cell, field)) {
        return rival;
      }
      folded = rival.chunk() instanceof Chunk.Field ? folded : rival;
    }
    return History.isOwned(state, cell) ? null : folded;
  }

  /** Returns the race with the left side for a field, or null if that side does not use it. */
  @Nullable Diagnostic withRival(Term cell, int field) {
    Departure rival = rival(scene.state(), cell, field);
    if (rival == null) {
      return null;
    }
    String what =
        rival.chunk() instanceof Chunk.Field chunk && chunk.field() >= 0
            ? FieldMessage.called(scene, chunk.field()) + " of " + scene.naming().quote(cell)
            : rival.chunk() instanceof Chunk.Slice
                ? "an element of " + scene.naming().quote(cell)
                : "what " + scene.naming().quote(rival.chunk().formula()) + " owns";
    Diagnostic diagnostic =
        Diagnostic.error(DiagnosticCode.RACE, scene.place(site), "both sides of `par` use " + what);
    diagnostic = Phrases.label(diagnostic, scene.place(site), "the right side " + access(site));
    diagnostic =
        Phrases.label(
            diagnostic, scene.place(rival.site()), "the left side " + access(rival.site()));
    if (rival.site() instanceof Code.Write || rival.site() instanceof Code.Read) {
      String left = Phrases.quote(Phrases.text(Parts.of(rival.site()).get(0)));
      String right = scene.naming().quote(cell);
      diagnostic =
          left.equals(right)
              ? diagnostic
              : diagnostic.withNote(left + " and " + right + " are the same cell");
    }
    boolean reads = site instanceof Code.Read || rival.site() instanceof Code.Read;
    return diagnostic.withHelp(
        "a `mut` field may be used by one side only; "
            + (reads
                ? "read it into a `let` before the `par`"
                : rival.chunk() instanceof Chunk.Slice
                    ? "give each side a range of its own, or run them in sequence"
                    : "give each side a cell of its own, or run them in sequence"));
  }

  /** Returns the error for a use of a field that neither side owns. */
  Diagnostic foreign(Term subject) {
    String name = scene.naming().quote(subject);
    int field = fieldOf(site);
    Diagnostic diagnostic =
        site instanceof Code.Call
            ? Diagnostic.error(
                    DiagnosticCode.RACE,
                    scene.place(site),
                    name + " might use any field, and the other side of `par` may use it too")
                .withNote(
                    "what a function touches is decided from its body, and that of an `extern` or an unknown function value is not known")
                .withHelp(
                    "in `par`, call only a `def`, or a closure made here that uses only what it owns")
            : new History(scene)
                .missing(
                    Diagnostic.error(
                        DiagnosticCode.RACE,
                        scene.place(site),
                        "this side of `par` uses "
                            + (site instanceof Code.Index || site instanceof Code.Store
                                ? "an element"
                                : field < 0 ? "a field" : FieldMessage.called(scene, field))
                            + " of "
                            + name
                            + ", which it does not own"),
                    subject,
                    field);
    Code.Par par = scene.origins().around(site, Code.Par.class);
    return par == null
        ? diagnostic
        : Phrases.label(
            diagnostic,
            (scene.origins().isWithin(site, par.left()) ? par.right() : par.left()).source().span(),
            OTHER_SIDE);
  }

  private static String access(@Nullable Code code) {
    if (code instanceof Code.Call call) {
      return "gives it to " + Phrases.quote(Phrases.text(call.callee()));
    }
    return code instanceof Code.Write || code instanceof Code.Store
        ? "writes it"
        : code instanceof Code.Read || code instanceof Code.Index || code instanceof Code.Match
            ? "reads it"
            : "uses it";
  }
}
