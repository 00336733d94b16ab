package io.typehl.core.verify;

import io.typehl.core.kernel.Demand;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Departure;
import io.typehl.core.state.State;
import org.jspecify.annotations.Nullable;

/** Tells what became of the ownership that a failed goal needs. */
final class History {
  private final Demand demand;
  private final State state;
  private final Naming naming;

  History(Demand demand, State state, Naming naming) {
    this.demand = demand;
    this.state = state;
    this.naming = naming;
  }

  /** Returns the cell whose ownership or sharing a goal is about, if there is one. */
  static @Nullable Term cellOf(Formula goal) {
    if (goal instanceof Formula.Owns owns) {
      return owns.cell();
    } else if (goal instanceof Formula.Predicate instance) {
      return instance.root();
    } else if (goal instanceof Formula.HasField has) {
      return has.subject();
    }
    return goal instanceof Formula.Is is && !Stability.isStable(is.type()) ? is.subject() : null;
  }

  /** Returns the use, by the left side of the enclosing {@code par}, of what is missing here. */
  @Nullable Departure rival(Term cell) {
    Departure folded = null;
    for (Departure rival : demand.setting().rivals()) {
      if (concerns(rival, cell)) {
        return rival;
      }
      folded = rival.chunk() instanceof Chunk.Field ? folded : rival;
    }
    return state.heap().stream().anyMatch(chunk -> isRootedAt(chunk, cell)) ? null : folded;
  }

  /** Adds where the cell's ownership went, or why there is none. */
  Diagnostic explain(Diagnostic diagnostic, Term cell, boolean needsOwnership) {
    String name = Phrases.quote(naming.show(cell));
    boolean owned = state.heap().stream().anyMatch(chunk -> isRootedAt(chunk, cell));
    Departure last = null;
    for (Departure departure : state.departures()) {
      last = concerns(departure, cell) && (departure.sharedAt() != null || !owned) ? departure : last;
    }
    if (last != null) {
      return departed(diagnostic, name, last);
    } else if (!needsOwnership || owned || !state.subtyping().isSubtype(state.typeOf(cell), Types.CELL)) {
      return diagnostic;
    }
    Constructor constructor = state.constructor(cell);
    for (int field = 0; constructor != null && field < constructor.arity(); field++) {
      Type shared = state.sharedType(cell, field);
      if (shared != null) {
        return diagnostic
            .withNote(name + " is shared at " + Phrases.quote(naming.show(shared)) + ", and a shared field is never owned again")
            .withHelp("ask for the cell with `|->` in the guard, in place of `:`");
      }
    }
    return diagnostic.withHelp("a function owns only what its guard owns, and a closure only what its own guard does; ask for " + name + " there with `|->`");
  }

  private Diagnostic departed(Diagnostic diagnostic, String name, Departure departure) {
    Code site = departure.site();
    boolean here = site == null || (demand.code() != null && site.source().span().equals(demand.code().source().span()));
    Diagnostic told;
    if (departure.sharedAt() != null) {
      told = diagnostic.withNote(name + " was shared at " + Phrases.quote(naming.show(departure.sharedAt())) + Phrases.onLine(site) + ", and keeps that type for good");
    } else if (here) {
      return diagnostic.withNote("the ownership of " + name + " is needed twice here, and there is only one of it");
    } else {
      String taker = site instanceof Code.Call call ? Phrases.quote(Phrases.text(call.callee())) : "a lemma";
      told = diagnostic.withNote(name + " was given to " + taker + Phrases.onLine(site)).withHelp("to keep " + name + ", let the postcondition of " + taker + " give it back");
    }
    return site == null || here ? told : Phrases.label(told, site.source().span(), departure.sharedAt() != null ? "shared here" : "given away here");
  }

  private boolean concerns(Departure departure, Term cell) {
    return isRootedAt(departure.chunk(), cell);
  }

  private boolean isRootedAt(Chunk chunk, Term cell) {
    Term root = chunk instanceof Chunk.Field field ? field.cell() : chunk instanceof Chunk.Instance instance ? instance.formula().root() : null;
    return root != null && state.find(root).equals(state.find(cell));
  }
}
