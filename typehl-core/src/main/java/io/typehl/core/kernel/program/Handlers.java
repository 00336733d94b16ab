package io.typehl.core.kernel.program;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.subtyping.Sieve;
import java.util.ArrayList;
import java.util.List;

/**
 * The rules for exceptions, and the arms of one {@code try}.
 *
 * @param entries for each arm, the ways found so far in which it is entered
 */
record Handlers(Flow flow, Code.Try code, Sieve arms, List<List<Joins.Arrival>> entries) {

  /** Rule Raise: the payload must have its declared types. */
  static void raise(Flow flow, Code.Raise code, Path before) {
    Joins.Arrival payload = flow.values(code.payload(), before);
    Path path = payload.path();
    for (int i = 0; i < payload.values().size(); i++) {
      Type type = code.kind().payload().get(i);
      Code site = code.payload().get(i);
      path = flow.require(path, payload.values().get(i), type, Demand.Kind.PAYLOAD, site);
    }
    flow.raise(path, code.kind(), new Term.Data(code.kind().constructor(), payload.values()), code);
  }

  /** Rule Try: an arm is checked from every exit whose exception it can catch (rule 7). */
  static void attempt(Flow flow, Code.Try code, Path before) {
    List<List<Joins.Arrival>> entries = new ArrayList<>();
    Sieve arms = new Sieve();
    for (Code.Arm arm : code.arms()) {
      Type caught = Patterns.typeOf(arm.pattern());
      arms.add(entries.size(), caught == null ? Types.ANY : caught);
      entries.add(new ArrayList<>());
    }
    Handlers handlers = new Handlers(flow, code, arms, entries);
    List<Path> atCalls = new ArrayList<>();
    Exits body = flow.guard(code.body(), before);
    for (Exit exit : body.all()) {
      List<Path> uncaught =
          switch (exit.way()) {
            case RAISE -> handlers.dispatch(exit.path(), exit.value());
            case ANY_UNCHECKED, JUMP, NORMAL -> List.of(exit.path());
          };
      // Only an arm that takes every unchecked exception takes the undeclared ones.
      boolean caught =
          exit.way() == Exit.Way.ANY_UNCHECKED
              && code.unchecked().contains(ExceptionKind.OTHER_UNCHECKED)
              && exit.state().heap().stream().anyMatch(chunk -> chunk.formula().holdsResource());
      for (Path path : uncaught) {
        if (caught) {
          flow.raiseAny(path, exit.source(), true);
        } else {
          flow.leave(exit.on(path));
        }
      }
      if (exit.way() == Exit.Way.ANY_UNCHECKED && !code.unchecked().isEmpty()) {
        atCalls.add(exit.path());
      }
      if (exit.way() == Exit.Way.ANY_UNCHECKED
          && !body.complete()
          && flow.rules.oracle().goesOn()) {
        // A call without a proof may have raised a checked exception too.
        Change change = exit.state().change();
        Term exception = change.fresh("payload", code);
        handlers.dispatch(exit.path().in(change.state()), exception);
      }
    }
    Path atAnyCall = Joins.paths(flow, code, before, atCalls);
    for (ExceptionKind kind : code.unchecked()) {
      Change change = atAnyCall.state().change();
      Term exception = change.exception(kind, code);
      handlers.dispatch(atAnyCall.in(change.state()), exception);
    }
    for (int index = 0; index < entries.size(); index++) {
      Code.Arm arm = code.arms().get(index);
      Joins.Arrival entry =
          Joins.join(flow, arm.body(), before, entries.get(index), arm.bound().size());
      flow.finish(arm.body(), Control.enter(code, index, arm, entry));
    }
  }

  /**
   * Adds the ways in which each arm catches the exception, and returns those in which none does.
   */
  private List<Path> dispatch(Path path, Term exception) {
    Patterns patterns = new Patterns(flow, code);
    List<Patterns.Trial> rest = Patterns.Trial.from(path);
    for (int index : arms.meeting(path.state().typeOf(exception)).stream().toArray()) {
      Code.Arm arm = code.arms().get(index);
      for (Patterns.Trial fitting : patterns.test(rest, arm.pattern(), exception, true)) {
        entries.get(index).add(fitting.arrival(arm));
      }
      rest = patterns.test(rest, arm.pattern(), exception, false);
    }
    return Lists.map(rest, Patterns.Trial::path);
  }
}
