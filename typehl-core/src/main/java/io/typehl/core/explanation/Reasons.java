package io.typehl.core.explanation;

import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Sugar;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.search.Expansions;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.State;
import java.util.List;
import java.util.Objects;

/** Puts the cause of a failure into words, where the facts alone do not show it. */
final class Reasons {
  private final Scene scene;
  private final Cause cause;
  private final State state;
  private final Naming naming;
  private final History history;

  Reasons(Scene scene, Cause cause) {
    this.scene = scene;
    this.cause = cause;
    this.state = scene.state();
    this.naming = scene.naming();
    this.history = new History(scene);
  }

  Diagnostic explain(Diagnostic diagnostic) {
    Formula goal = cause.goal();
    Term subject = Blame.subjectOf(goal);
    Formula namesake = Cause.namesake(state, goal);
    if (subject == null || !state.hasInScope(FreeVariables.of(subject))) {
      return diagnostic;
    } else if (cause.rival() != null) {
      return twice(diagnostic, subject, cause.rival());
    } else if (Sugar.ownedCell(cause.written()) != null
        && cause.holder() == null
        && subject.equals(Blame.subjectOf(cause.written()))
        && Clashes.clashes(state, subject, Types.CELL)) {
      return diagnostic.withNote(naming.quote(subject) + " is not a cell");
    } else if (namesake != null) {
      return mismatch(diagnostic, namesake);
    } else if (!goal.isPure() && Cause.isFolded(state, subject)) {
      return Phrases.help(
          history
              .lent(diagnostic, subject)
              .withNote(naming.quote(subject) + " is owned, but as another predicate"),
          "bring it into the wanted state first, or prove a `lemma` that leads from the one to the other");
    } else if (goal instanceof Formula.Slice slice) {
      return History.isOwned(state, subject)
          ? Phrases.help(
              withBounds(diagnostic, slice),
              "each element of that range must be owned here and hold a value of that type; check its two ends")
          : history.missing(diagnostic, subject, 0);
    } else if (goal instanceof Formula.Owns owns) {
      return state.indexOfField(subject, owns.field()) >= 0
          ? diagnostic
          : history.missing(diagnostic, subject, owns.field());
    } else if (goal instanceof Formula.Predicate) {
      boolean immutable =
          state.subtyping().isEmpty(Types.intersection(state.typeOf(subject), Types.CELL));
      return immutable || History.isOwned(state, subject)
          ? diagnostic
          : history.missing(diagnostic, subject, Formula.EVERY_FIELD);
    } else if (goal instanceof Formula.Is is
        && is.type() instanceof Type.Construct built
        && History.sharedField(built) >= 0
        && Objects.equals(built.constructor, state.constructor(subject))) {
      return sharing(diagnostic, subject, built);
    } else if (goal instanceof Formula.Is is && Cause.isFunction(is.type())) {
      return function(diagnostic, is);
    } else if (cause.holder() != null && goal instanceof Formula.Is is) {
      Formula.Owns holder = cause.holder();
      String field = history.field(holder.cell(), holder.field());
      Diagnostic told =
          history
              .lent(diagnostic, holder.cell())
              .withNote(
                  field
                      + " is owned, but what it holds now has type "
                      + naming.quote(scene.knowns().typeOf(subject)));
      return Phrases.help(
          told,
          "store a value of type "
              + naming.quote(is.type())
              + " in it first, or call a function that does");
    }
    return diagnostic;
  }

  /** Says which end of a slice may be out of place, if one may. */
  private Diagnostic withBounds(Diagnostic diagnostic, Formula.Slice slice) {
    for (Formula bound : slice.bounds().conjuncts()) {
      if (Blame.isClosed(bound)
          && !state.holds(bound)
          && !scene.probe().meets(state, List.of(), List.of(bound))) {
        return new Hints(scene)
            .suggest(diagnostic.withNote("that needs " + naming.quote(bound)), bound);
      }
    }
    return diagnostic;
  }

  private Diagnostic twice(Diagnostic diagnostic, Term cell, Formula rival) {
    String name = naming.quote(cell);
    if (cause.goal().isPure() && rival.isPure()) {
      return Phrases.help(
          diagnostic.withNote(
              naming.quote(rival) + " is needed too, and a field is shared once, at one type"),
          "give both the same type, or use two cells");
    } else if (cause.goal().isPure() || rival.isPure()) {
      return Phrases.help(
          diagnostic.withNote(
              naming.quote(rival)
                  + " is needed too, and a field is either owned or shared, never both"),
          "keep one of the two, or use two cells");
    }
    return Phrases.help(
        diagnostic.withNote(
            "the ownership of "
                + name
                + " is needed twice: "
                + naming.quote(rival)
                + " takes it already"),
        "each `|->` needs fields of its own, so no cell may be given twice or lead back to itself");
  }

  /** Says in which argument a known instance of the same predicate differs. */
  private Diagnostic mismatch(Diagnostic diagnostic, Formula known) {
    List<Term> have = Sugar.arguments(known);
    List<Term> want = Sugar.arguments(cause.goal());
    for (int index = 0; index < Math.min(have.size(), want.size()); index++) {
      Formula same = new Formula.Equal(have.get(index), want.get(index));
      if (Blame.isClosed(same) && naming.canName(same) && !state.holds(same)) {
        String where =
            naming.quote(have.get(index))
                + " where "
                + naming.quote(want.get(index))
                + " is wanted";
        boolean never = state.assume(same).isRefuted();
        Diagnostic told =
            diagnostic.withNote(
                "it has " + where + (never ? ", and the two differ" : ", and the two may differ"));
        if (!never
            && !(naming.isCalledByName(have.get(index))
                && naming.isCalledByName(want.get(index)))) {
          return Indices.forgotten(
              scene, told, naming.isCalledByName(have.get(index)) ? null : known, index);
        }
        return never
            ? told
            : Phrases.help(
                told,
                "make sure that "
                    + naming.quote(same)
                    + ", or prove a `lemma` that leads from the one to the other");
      }
    }
    return diagnostic;
  }

  private Diagnostic sharing(Diagnostic diagnostic, Term cell, Type.Construct wanted) {
    int field = History.sharedField(wanted);
    Type known = state.sharedType(cell, field);
    String name = history.field(cell, field);
    int owned = state.indexOfField(cell, field);
    if (known != null) {
      Diagnostic told = history.shared(diagnostic, cell, field);
      told =
          told.equals(diagnostic)
              ? told.withNote(
                  name
                      + " is shared at exactly "
                      + naming.quote(known)
                      + ", since an alias may both read and write it")
              : told;
      return Phrases.help(
          told, "use one type for " + name + " everywhere, or copy its content into a new cell");
    } else if (!scene.knowns().slices(cell).isEmpty()) {
      String type = naming.quote(wanted.fields.get(field));
      return Phrases.help(
          diagnostic.withNote(
              "to be shared at "
                  + type
                  + ", each element of "
                  + name
                  + " must be owned here and hold such a value"),
          "store a value of type "
              + type
              + " in every element first; check where the loop that does so starts and ends");
    } else if (owned >= 0) {
      Type content = scene.knowns().typeOf(((Chunk.Field) state.heap().get(owned)).content());
      String type = naming.quote(wanted.fields.get(field));
      return Phrases.help(
          diagnostic.withNote(
              "to be shared at "
                  + type
                  + ", "
                  + name
                  + " must hold such a value, but what it holds has type "
                  + naming.quote(content)),
          "store a value of type " + type + " in it first");
    }
    return history.missing(diagnostic, cell, field);
  }

  /** Says what goes wrong when the function is called as the wanted type allows. */
  private Diagnostic function(Diagnostic diagnostic, Formula.Is wanted) {
    String name = naming.quote(wanted.subject());
    Formula callable = new Formula.Is(wanted.subject(), Types.FUN);
    if (!state.holds(callable)) {
      return diagnostic.withNote(
          name
              + (Clashes.clashes(state, callable)
                  ? " is not a function"
                  : " may not be a function"));
    }
    List<Type> types = state.subtyping().views().functionTypes(state.typeOf(wanted.subject()));
    int count = Signature.of(wanted.type()).parameters().size();
    if (!types.isEmpty()
        && types.stream().allMatch(type -> Signature.of(type).parameters().size() != count)) {
      return Phrases.help(
          diagnostic.withNote(
              name
                  + " "
                  + CallMessage.takes(Signature.of(types.get(0)).parameters().size(), "argument")
                  + ", and that type gives it "
                  + count),
          "wrap it in a `fun` that " + CallMessage.takes(count, "argument"));
    }
    Formula.Is loosest =
        wanted.type() instanceof Type.Arrow arrow
            ? new Formula.Is(
                wanted.subject(), new Type.Arrow(arrow.parameters, Types.ANY, arrow.raises))
            : wanted;
    Expansions.Failure failed =
        Blame.isClosed(loosest) ? scene.probe().failedCall(state, loosest) : null;
    if (failed == null && !loosest.equals(wanted) && Blame.isClosed(wanted)) {
      failed = scene.probe().failedCall(state, wanted);
    }
    if (failed == null) {
      return diagnostic;
    }
    State during = failed.goals().state().within(state.context());
    Invocation call = failed.goals().invocation();
    Knowns knowns = new Knowns(during, naming);
    Invocation.Outcome outcome = failed.outcome();
    if (outcome != null && outcome.raised() != null) {
      String exception = Explainer.exception(outcome.value());
      return Phrases.help(
          diagnostic.withNote(
              name + " may raise " + exception + ", which that type does not allow"),
          "catch it inside the function, declare it `unchecked`, or add "
              + exception
              + " to the wanted result type");
    } else if (call == null) {
      String result =
          outcome == null
              ? ""
              : " a value of type "
                  + naming.quote(knowns.typeOf(outcome.value()))
                  + ", which may not be";
      return Phrases.help(
          diagnostic.withNote(name + " returns" + result + " what that type promises"),
          "let the function's own signature promise as much");
    }
    List<Signature> options = call.options(during);
    if (options.isEmpty()) {
      return diagnostic.withNote("nothing is known of what " + name + " accepts");
    }
    boolean owning =
        options.stream()
            .flatMap(option -> option.cases().stream())
            .noneMatch(each -> each.guard().isPure());
    if (owning && wanted.type() instanceof Type.Arrow) {
      return Phrases.help(
          diagnostic.withNote(
              name + " needs ownership, which a function of a `->` type never gets"),
          "write the wanted type as `(fun(x) req x |-> ... ens ...)`");
    }
    List<String> arguments =
        (wanted.type() instanceof Type.Arrow arrow
                ? arrow.parameters.stream()
                : call.arguments().stream().map(knowns::typeOf))
            .map(naming::quote)
            .toList();
    String given =
        arguments.isEmpty()
            ? "a call"
            : (arguments.size() == 1 ? "an argument of type " : "arguments of types ")
                + Phrases.list(arguments, "and");
    return Phrases.help(
        diagnostic.withNote("that type allows " + given + ", which " + name + " may not accept"),
        "let the function accept more, or "
            + (scene.demand().kind() == Demand.Kind.CALL
                ? "give it other values"
                : "the wanted type allow less"));
  }
}
