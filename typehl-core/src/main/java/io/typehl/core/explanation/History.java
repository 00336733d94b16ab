package io.typehl.core.explanation;

import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Departure;
import io.typehl.core.state.State;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells what became of the ownership that a failed goal needs. */
final class History {
  private final Scene scene;
  private final State state;
  private final Naming naming;

  History(Scene scene) {
    this.scene = scene;
    this.state = scene.state();
    this.naming = scene.naming();
  }

  /** Returns the cell whose ownership or sharing a goal is about, if there is one. */
  static @Nullable Term cellOf(Formula goal) {
    boolean shares =
        goal instanceof Formula.Is is
            && is.type() instanceof Type.Construct built
            && sharedField(built) >= 0;
    return shares
            || goal instanceof Formula.Owns
            || goal instanceof Formula.Slice
            || goal instanceof Formula.Predicate
            || goal instanceof Formula.HasField
        ? Blame.subjectOf(goal)
        : null;
  }

  /** Returns the first field that the type says is shared, or -1. */
  static int sharedField(Type.Construct type) {
    for (int field = 0; field < type.fields.size(); field++) {
      if (type.shares(field)) {
        return field;
      }
    }
    return -1;
  }

  static boolean isOwned(State state, Term cell) {
    return state.heap().stream().anyMatch(chunk -> covers(state, chunk, cell, Formula.EVERY_FIELD));
  }

  /** Whether a chunk owns the field, or any field, of a cell, or is a predicate at that cell. */
  static boolean covers(State state, Chunk chunk, Term cell, int field) {
    if (chunk instanceof Chunk.Slice slice) {
      return Cause.areSame(state, slice.formula().array(), cell);
    } else if (chunk instanceof Chunk.Field owned) {
      return (field == Formula.EVERY_FIELD
              || owned.field() == Formula.EVERY_FIELD
              || owned.field() == field)
          && Cause.areSame(state, owned.cell(), cell);
    }
    return chunk instanceof Chunk.Instance instance
        && Cause.areSame(state, instance.formula().root(), cell);
  }

  /** Returns "`c`" for a cell that is one field, and else "field 2 of `p`". */
  String field(Term cell, int field) {
    String name = naming.quote(cell);
    Constructor constructor = state.constructor(cell);
    boolean whole =
        field == Formula.EVERY_FIELD
            || Constructor.REF.equals(constructor)
            || Constructor.ARRAY.equals(constructor);
    return whole ? name : FieldMessage.called(scene, field) + " of " + name;
  }

  /** Adds where the ownership of a field went, or why there never was any. */
  Diagnostic missing(Diagnostic diagnostic, Term cell, int field) {
    Departure last = lastDeparture(cell, field);
    String name = field(cell, field);
    String ask = "ask for it in the guard, as " + request(cell, field);
    Type sharedAt = last == null ? null : last.sharedAt();
    if (sharedAt != null) {
      return Phrases.help(
          shared(diagnostic, cell, field),
          "use " + name + " as owned before it is shared, or keep to " + naming.quote(sharedAt));
    } else if (last != null) {
      return givenAway(diagnostic, name, last);
    }
    Constructor constructor = state.constructor(cell);
    for (int each = 0; constructor != null && each < constructor.arity(); each++) {
      Type shared =
          field == each || field == Formula.EVERY_FIELD ? state.sharedType(cell, each) : null;
      if (shared != null) {
        return Phrases.help(
            diagnostic.withNote(
                name
                    + " is shared at "
                    + naming.quote(shared)
                    + ", and a shared field is never owned again"),
            "to own it, write `|->` in place of `:` where it gets its type");
      }
    }
    if (state.heap().stream().anyMatch(Chunk.Choice.class::isInstance)) {
      return diagnostic.withNote(name + " is not owned on every path that leads here");
    }
    Code.Lambda closure = scene.origins().around(scene.demand().code(), Code.Lambda.class);
    if (closure != null
        && !scene.origins().isWithin(scene.origin(cell), closure)
        && !isParameter(closure.signature(), cell)) {
      return Phrases.help(
          diagnostic.withNote(
              name + " is not owned here: a closure owns only what its own guard does"),
          "share it before the closure is made, with `let` and a type, or "
              + ask.replace("the guard", "the closure's guard"));
    }
    Code.Loop loop = scene.origins().around(scene.demand().code(), Code.Loop.class);
    if (loop != null && wasOwnedBefore(loop, cell)) {
      return Phrases.help(
          diagnostic.withNote(
              name + " is not owned when each turn starts, since a turn may not keep it"),
          scene.demand().code() instanceof Code.Call call
              ? "let the postcondition of "
                  + Phrases.quote(Phrases.text(call.callee()))
                  + " give it back"
              : "let each turn end owning it, and say so in the loop's `invariant`");
    }
    Code.Loop passed = scene.origins().lastLoopBefore(scene.demand().code());
    if (passed != null && wasOwnedBefore(passed, cell)) {
      return Phrases.help(
          diagnostic.withNote(
              name
                  + " was owned before the loop"
                  + Phrases.onLine(passed)
                  + ", whose invariant does not keep it"),
          "write an `invariant` that owns it; the cells that a cursor has passed need a predicate of their own, as in `head |-> Segment(cursor)`");
    }
    boolean said =
        scene.demand().kind() == Demand.Kind.RIGHT_TO_WRITE
            || scene.demand().kind() == Demand.Kind.RACE;
    Diagnostic told = said ? diagnostic : diagnostic.withNote(name + " is not owned here");
    if (scene.origin(cell) instanceof Code.Call call) {
      return Phrases.help(
          told,
          "let the postcondition of "
              + Phrases.quote(Phrases.text(call.callee()))
              + " own its result, with `|->`");
    }
    return Phrases.help(
        told,
        scene.demand().kind() == Demand.Kind.CLAIM
            ? "own it on the left side too"
            : Constructor.ARRAY.equals(constructor)
                    && scene.demand().kind() != Demand.Kind.CALL
                    && field >= 0
                ? "give its elements a type, as in `Array(Int)`, or " + ask
                : ask);
  }

  /** Whether the cell was made before a loop, or the guard owns it. */
  private boolean wasOwnedBefore(Code.Loop loop, Term cell) {
    Code origin = scene.origin(cell);
    Path.Body body = scene.demand().path().body();
    return origin instanceof Code.Construct
        ? Phrases.precedes(origin.source().span(), loop.source().span())
        : body != null
            && !isOwned(state, cell)
            && scene.demand().path().scope().apply(body.promise().guard()).conjuncts().stream()
                .anyMatch(
                    part ->
                        !part.isPure()
                            && Blame.subjectOf(part) instanceof Term.Variable owned
                            && Cause.areSame(state, owned, cell));
  }

  private boolean isParameter(Signature signature, Term cell) {
    return signature.parameters().stream()
        .anyMatch(
            parameter ->
                Cause.areSame(state, scene.demand().path().scope().apply(parameter), cell));
  }

  private String request(Term cell, int field) {
    Constructor constructor = state.constructor(cell);
    if (constructor == null
        || !constructor.isCell()
        || (field >= 0 && constructor.arity() > 1 && isOwned(state, cell))) {
      return field < 0
          ? "`" + naming.show(cell) + " |-> ...`"
          : naming.quote(new Formula.Owns(cell, field, Types.UNSPECIFIED));
    }
    return Phrases.quote(naming.show(cell) + " |-> " + naming.show(Types.builtBy(constructor)));
  }

  /** Adds where a field was shared, if that was in this body. */
  Diagnostic shared(Diagnostic diagnostic, Term cell, int field) {
    Departure last = lastDeparture(cell, field);
    if (last == null || last.sharedAt() == null) {
      return diagnostic;
    }
    Diagnostic told =
        diagnostic.withNote(
            field(cell, field)
                + " was shared at "
                + naming.quote(last.sharedAt())
                + Phrases.onLine(last.site())
                + ", and keeps that type for good");
    return last.site() == null
        ? told
        : Phrases.label(told, last.site().source().span(), "shared here");
  }

  /** Points to the last call that took a cell which is owned again. */
  Diagnostic lent(Diagnostic diagnostic, Term cell) {
    Departure last = lastDeparture(cell, Formula.EVERY_FIELD);
    return last != null && last.site() instanceof Code.Call call
        ? Phrases.label(
            diagnostic, call.source().span(), naming.quote(cell) + " was last lent out here")
        : diagnostic;
  }

  private Diagnostic givenAway(Diagnostic diagnostic, String name, Departure departure) {
    Code site = departure.site();
    if (site == null) {
      return diagnostic.withNote(name + " was given to a lemma");
    }
    String taker =
        site instanceof Code.Call call ? Phrases.quote(Phrases.text(call.callee())) : "a lemma";
    if (isInTriedBody(site) && !(site instanceof Code.Call call && !givesBack(call))) {
      String user =
          site instanceof Code.Call ? " was given to " + taker : " was used by a side of `par`";
      Diagnostic lost =
          diagnostic.withNote(
              name
                  + user
                  + Phrases.onLine(site)
                  + ", and is lost if an unchecked exception leaves it");
      return Phrases.help(
          Phrases.label(lost, site.source().span(), "taken here"),
          "do not use "
              + name
              + " after the exception, or raise a checked one whose postcondition gives it back");
    }
    Term root = Blame.subjectOf(departure.chunk().formula());
    boolean sometimes =
        root != null
            && state.heap().stream()
                .anyMatch(
                    chunk ->
                        chunk instanceof Chunk.Choice
                            && FailingCase.mentions(
                                state, chunk.formula(), Set.of(state.find(root))));
    Diagnostic told =
        Phrases.label(
            diagnostic.withNote(
                name
                    + " was given to "
                    + taker
                    + Phrases.onLine(site)
                    + (sometimes ? ", on some of the paths that lead here" : "")),
            site.source().span(),
            "given away here");
    return Phrases.help(
        told, "to keep " + name + ", let the postcondition of " + taker + " give it back");
  }

  /** Whether a call may return ownership when it ends normally. */
  private boolean givesBack(Code.Call call) {
    return !(scene.valueOf(call.callee()) instanceof Global callee)
        || callee.signature().cases().stream().anyMatch(each -> !each.postcondition().isPure());
  }

  private boolean isInTriedBody(Code site) {
    for (Trail trail = scene.demand().path().trail(); trail != null; trail = trail.earlier()) {
      if (trail instanceof Trail.Entered entered
          && entered.construct() instanceof Code.Try attempt
          && !attempt.unchecked().isEmpty()
          && scene.origins().isWithin(site, attempt.body())) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Departure lastDeparture(Term cell, int field) {
    Departure last = null;
    for (Departure departure : state.departures()) {
      boolean divided =
          (departure.site() instanceof Code.Par par && !isInTriedBody(par))
              || (departure.site() instanceof Code.Loop && departure.sharedAt() == null);
      last = !divided && covers(state, departure.chunk(), cell, field) ? departure : last;
    }
    return last;
  }
}
