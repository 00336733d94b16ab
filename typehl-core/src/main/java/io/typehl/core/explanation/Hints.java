package io.typehl.core.explanation;

import io.typehl.core.ast.Expression;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Guesses the fix for a goal that fails, from where its value came from and what that may be. */
final class Hints {
  private final Scene scene;
  private final State state;
  private final Naming naming;

  Hints(Scene scene) {
    this.scene = scene;
    this.state = scene.state();
    this.naming = scene.naming();
  }

  Diagnostic suggest(Diagnostic diagnostic, Formula goal) {
    if (diagnostic.help().isPresent()) {
      return diagnostic;
    }
    Term subject = Blame.subjectOf(goal);
    Function<Term, Optional<String>> test =
        goal instanceof Formula.Is is && is.type() instanceof Type.Named named
            ? named.definition.traits().test()
            : null;
    if (test != null && subject != null && Blame.isClosed(goal)) {
      String type = naming.show(((Formula.Is) goal).type());
      return state.resolve(subject) instanceof Term.Literal literal
          ? diagnostic
              .withNote(test.apply(literal).orElse("the host accepts it"))
              .withHelp("write a literal that is a " + Phrases.quote(type))
          : diagnostic.withHelp(
              "only a literal is tested beforehand; test this value with "
                  + Phrases.quote("is " + type));
    }
    for (Term value :
        subject != null
            ? List.<Term>of(subject)
            : List.<Term>copyOf(FreeVariables.of(goal).values())) {
      Diagnostic told =
          state.hasInScope(FreeVariables.of(value))
              ? fromOrigin(diagnostic, value, goal)
              : diagnostic;
      if (!told.equals(diagnostic)) {
        return told;
      }
    }
    if (scene.demand().kind() == Demand.Kind.CLAIM) {
      return diagnostic;
    } else if (goal instanceof Formula.Is is && Blame.isClosed(goal)) {
      return fromType(diagnostic, is);
    } else if (goal instanceof Formula.Not not
        && not.negated() instanceof Formula.Equal equal
        && Cause.areSame(state, equal.left(), equal.right())) {
      return diagnostic.withHelp("both sides are the same value; use two different ones");
    } else if (subject == null
        && goal.isPure()
        && Blame.isClosed(goal)
        && !(goal instanceof Formula.Subtype || goal.isFalse())) {
      Set<Term.Variable> values = FreeVariables.of(naming.spell(goal)).values();
      if (state.assume(goal).isRefuted()) {
        return values.isEmpty()
            ? diagnostic
            : diagnostic.withNote(naming.quote(goal) + " is always false here");
      } else if (scene.demand().kind() != Demand.Kind.POSTCONDITION
          && values.stream().allMatch(naming::isWritten)) {
        return diagnostic.withHelp(
            "test "
                + naming.quote(goal)
                + " with `if` first, or ask for it in this function's guard");
      }
    }
    return diagnostic;
  }

  private Diagnostic fromOrigin(Diagnostic diagnostic, Term value, Formula goal) {
    Code operand = scene.operand(value);
    if (operand != null
        && operand.source() instanceof Expression.Variable indexed
        && indexed.instantiation().size() == 1
        && Constructor.ARRAY.equals(state.constructor(value))) {
      return diagnostic.withHelp(
          "an element is written with a dot, as "
              + Phrases.quote(
                  indexed.name().text()
                      + ".["
                      + Phrases.text(indexed.instantiation().get(0))
                      + "]"));
    }
    Code origin = scene.origin(value);
    if (origin instanceof Code.Primitive division
        && (division.operator() == Code.Operator.DIVIDE
            || division.operator() == Code.Operator.REMAINDER)
        && !state.isInteger(value)) {
      String divisor = Phrases.text(division.right());
      return diagnostic
          .withNote(
              Phrases.quote(Phrases.text(division))
                  + " is `err` when "
                  + Phrases.quote(divisor)
                  + " is 0")
          .withHelp(
              "make sure of "
                  + Phrases.quote(divisor + " != 0")
                  + " with `if` or a guard, or allow for `Err`");
    }
    Term cell = origin instanceof Code.Read read ? scene.valueOf(read.subject()) : null;
    Constructor constructor = cell == null ? null : state.constructor(cell);
    if (!(origin instanceof Code.Read read)
        || cell == null
        || constructor == null
        || read.field() >= constructor.arity()
        || !constructor.isMutable(read.field())
        || state.indexOfField(cell, read.field()) >= 0) {
      return diagnostic;
    }
    String text = Phrases.quote(Phrases.text(read));
    History history = new History(scene);
    if (state.sharedType(cell, read.field()) == null) {
      boolean unknown = state.typeOf(value).equals(Types.ANY);
      return unknown
          ? history.missing(
              diagnostic.withNote(
                  text
                      + " reads a field that is neither owned nor shared at a known type, so it may be anything"),
              cell,
              read.field())
          : diagnostic;
    } else if (Origins.isSame(scene.operand(value), read) && !Clashes.clashes(state, goal)) {
      Diagnostic told = history.shared(diagnostic, cell, read.field());
      return told.withNote(
              "an alias may write a shared field at any time, so each " + text + " is a new value")
          .withHelp(
              "read it once, with "
                  + Phrases.quote("let v = " + Phrases.text(read))
                  + ", and test `v`");
    }
    return diagnostic;
  }

  private Diagnostic fromType(Diagnostic diagnostic, Formula.Is goal) {
    Subtyping subtyping = state.subtyping();
    Type known = state.typeOf(goal.subject());
    Type wanted = goal.type();
    String name = naming.quote(goal.subject());
    if (known.equals(Types.ANY)) {
      return diagnostic.withHelp(untyped(goal.subject(), name));
    } else if (wanted instanceof Type.Parameter
        && !FreeVariables.of(known).types().contains(wanted)) {
      return diagnostic.withHelp(
          "the caller chooses "
              + naming.quote(wanted)
              + ", so only a value that came with that type has it");
    } else if (subtyping.isSubtype(known, Types.ERR)
        && !(goal.subject() instanceof Term.Constant)) {
      return diagnostic.withHelp(
          name
              + " is always an error value here; remove its cause, or handle it with `match` or `is`");
    } else if (subtyping.isSubtype(known, Types.INT) && wanted.equals(Types.STR)) {
      return diagnostic.withHelp("convert it with `str_of_int`");
    } else if (subtyping.isSubtype(known, Types.INT) && wanted.equals(Types.BOOL)) {
      return diagnostic.withHelp(
          "compare it, as in " + Phrases.quote(naming.show(goal.subject()) + " != 0"));
    } else if (subtyping.isSubtype(known, Types.STR) && wanted.equals(Types.INT)) {
      boolean sum =
          scene.demand().code() instanceof Code.Primitive code
              && code.operator() == Code.Operator.ADD
              && scene.demand().kind() != Demand.Kind.POSTCONDITION
              && !(scene.valueOf(code.left()) instanceof Term.Numeral
                  || scene.valueOf(code.right()) instanceof Term.Numeral);
      return diagnostic.withHelp(
          sum
              ? "join strings with `++`, or convert this one with `int_of_str`"
              : "convert it with `int_of_str`, and handle the `Err` that this may give");
    }
    Type outline = Shapes.of(wanted);
    if (state.shape(goal.subject()) != null
        || !Stability.isStable(outline)
        || subtyping.isEmpty(Types.intersection(known, outline))) {
      return diagnostic;
    }
    Type rest = scene.knowns().unwanted(known, outline);
    boolean testable =
        !subtyping.isEmpty(rest)
            && !subtyping.isSubtype(known, rest)
            && !(rest instanceof Type.Complement);
    return testable
        ? diagnostic.withHelp(
            name + " may be " + naming.quote(rest) + "; handle that first, with `match` or `is`")
        : diagnostic;
  }

  private String untyped(Term value, String name) {
    if (scene.origin(value) instanceof Code.Call call) {
      return "a call is known only by its signature; give "
          + Phrases.quote(Phrases.text(call.callee()))
          + " a result type that says more";
    }
    return "nothing is known of " + name + "; give it a type, or test it with `match` or `is`";
  }
}
