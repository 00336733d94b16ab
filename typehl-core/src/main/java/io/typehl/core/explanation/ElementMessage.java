package io.typehl.core.explanation;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.BinaryOperator;
import io.typehl.core.ast.Expression;
import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Parts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a read or a write of an array's element that may abort. */
final class ElementMessage {
  private final Scene scene;
  private final Term array;
  private final String name;
  private final Code site;
  private final Code index;

  ElementMessage(Scene scene, Term array) {
    this.scene = scene;
    this.array = array;
    this.name = scene.naming().quote(array);
    this.site = requireNonNull(scene.demand().code());
    this.index = Parts.of(site).get(1);
  }

  /** Returns the value of the index in a demand about an element's place, and else null. */
  static @Nullable Term indexOf(Demand demand) {
    for (Goal goal :
        demand.kind() == Demand.Kind.INDEX ? demand.goals().goals() : List.<Goal>of()) {
      for (Formula part : goal.formula().conjuncts()) {
        if (part instanceof Formula.Is is && is.type().equals(Types.INT)) {
          return is.subject();
        }
      }
    }
    return null;
  }

  /** Says whether the array, the index or one of the two bounds is at fault. */
  Diagnostic place() {
    Term at = requireNonNull(indexOf(scene.demand()));
    Formula isArray = new Formula.Is(array, Types.builtBy(Constructor.ARRAY));
    Formula isInteger = new Formula.Is(at, Types.INT);
    Formula notNegative = new Formula.Less(Term.of(0), at, false);
    if (!holds(isArray)) {
      return Phrases.help(
          unmet(isArray, Parts.of(site).get(0), "only an array has elements"),
          "put an array here, or test this value with `is Array(_)`");
    } else if (!holds(isInteger)) {
      return Phrases.help(
          unmet(isInteger, index, "an index must be an integer"), "put an integer here");
    } else if (!holds(notNegative)) {
      return Phrases.help(
          unmet(notNegative, site, "this index may be negative"), "elements count from 0");
    }
    Term length = Operation.LENGTH.of(array);
    Diagnostic diagnostic =
        unmet(
            new Formula.Less(at, length, true), site, "this index may be past the end of " + name);
    String last =
        "the last element of "
            + name
            + " is at "
            + scene.naming().quote(Linear.minus(length, Term.of(1)));
    String shorter = shorter(new Formula.Less(at, length, true));
    if (isTestedLater()) {
      return diagnostic.withHelp("test the index first: `&&` runs from left to right");
    } else if (shorter != null) {
      return diagnostic.withHelp(shorter);
    } else if (holds(new Formula.Equal(at, Term.of(0)))) {
      return Phrases.help(
          diagnostic.withNote(name + " may be empty"), "make sure that it has an element");
    }
    return holds(new Formula.Less(at, length, false))
        ? diagnostic
            .withNote("the index may equal the length, and " + last)
            .withHelp(
                "start or stop one earlier: elements count from 0, and `for i in 0..n` leaves out `n`")
        : Phrases.help(diagnostic, last);
  }

  /** Whether the read is on the left of an {@code &&} whose right side compares the index. */
  private boolean isTestedLater() {
    for (Code outer = scene.origins().parent(site);
        outer != null;
        outer = scene.origins().parent(outer)) {
      if (outer.source() instanceof Expression.Binary both
          && both.operator() == BinaryOperator.AND
          && Explainer.encloses(both.left().span(), site.source().span())
          && both.right() instanceof Expression.Binary test
          && (test.left().equals(index.source()) || test.right().equals(index.source()))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the help if the index is within another array, and it would do for this one to be as
   * long.
   */
  private @Nullable String shorter(Formula.Less goal) {
    Path.Body body = scene.demand().path().body();
    for (Term.Variable parameter :
        body == null || !scene.isParameter(array)
            ? List.<Term.Variable>of()
            : body.signature().parameters()) {
      Term other = scene.demand().path().scope().apply(parameter);
      if (Constructor.ARRAY.equals(scene.state().constructor(other))
          && scene.state().holds(new Formula.Less(goal.left(), Operation.LENGTH.of(other), true))) {
        return name
            + " may be shorter than "
            + scene.naming().quote(other)
            + "; ask for "
            + scene
                .naming()
                .quote(new Formula.Less(Operation.LENGTH.of(other), goal.right(), false))
            + " in the guard";
      }
    }
    return null;
  }

  private boolean holds(Formula fact) {
    return scene.state().holds(fact)
        || scene.probe().meets(scene.state(), List.of(), List.of(fact));
  }

  private Diagnostic unmet(Formula goal, Code at, String headline) {
    return new Unmet(scene, new Blame(goal))
        .diagnostic(DiagnosticCode.PRECONDITION, scene.place(at), headline);
  }

  /** Explains a write of a value that the elements are not shared at. */
  Diagnostic mistyped(Formula.Is goal) {
    String headline =
        "the elements of "
            + name
            + " are shared at "
            + scene.naming().quote(goal.type())
            + ", so a write must keep that type";
    return new History(scene)
        .shared(unmet(goal, site, headline), array, 0)
        .withHelp(
            "share them at a wider type, or own them with `|->`: an owned element may change its type");
  }

  /** Explains a write without the right to the element. */
  Diagnostic forbidden() {
    Diagnostic race = new RaceMessage(scene).withRival(array, 0);
    if (race != null) {
      return race;
    }
    String element = Phrases.operand(Parts.of(site).get(0)) + ".[" + Phrases.text(index) + "]";
    Diagnostic diagnostic =
        Diagnostic.error(
            DiagnosticCode.PRECONDITION,
            scene.place(site),
            "cannot write "
                + Phrases.quote(element)
                + ", which is neither owned here nor shared at a known type");
    List<Formula> owned = scene.knowns().slices(array);
    return owned.isEmpty()
        ? new History(scene).missing(diagnostic, array, 0)
        : scene
            .withFacts(diagnostic, owned)
            .withHelp(
                "keep "
                    + Phrases.quote(Phrases.text(index))
                    + " within what is owned, or own more of "
                    + name
                    + inLoop());
  }

  private String inLoop() {
    return scene.origins().around(site, Code.Loop.class) == null
        ? ""
        : ", in the loop's `invariant` too";
  }
}
