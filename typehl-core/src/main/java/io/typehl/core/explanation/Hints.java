package io.typehl.core.explanation;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.TypeExpression;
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
import io.typehl.core.search.Heads;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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
    String slip = goal instanceof Formula.Is is ? Slips.help(scene, is.subject(), is.type()) : null;
    if (slip != null) {
      return diagnostic.withHelp(slip);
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
    Diagnostic ofTerms = TermMessage.explain(diagnostic, scene, goal);
    if (!ofTerms.equals(diagnostic)) {
      return ofTerms;
    } else if (scene.demand().kind() == Demand.Kind.CLAIM) {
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
        return values.isEmpty() || naming.comparesAlike(goal)
            ? diagnostic
            : diagnostic.withNote(naming.quote(goal) + " is always false here");
      } else if (scene.demand().kind() != Demand.Kind.POSTCONDITION
          && values.stream().allMatch(naming::isCalledByName)) {
        String help = establishing(goal, values);
        return help == null ? diagnostic : diagnostic.withHelp(help);
      }
    }
    return diagnostic;
  }

  /** Says how a fact comes to be known: a test can mention no binder, and a guard no local. */
  private @Nullable String establishing(Formula goal, Set<Term.Variable> values) {
    boolean quantifies =
        (goal instanceof Formula.Not not ? not.negated() : goal) instanceof Formula.Exists;
    for (Term value : values) {
      Code fresh = Rereads.in(scene, scene.operand(value));
      if (fresh != null && !quantifies) {
        return "a test of "
            + Phrases.quote(Phrases.text(fresh))
            + " says nothing of the next one: "
            + Rereads.binding(scene, fresh)
            + ", then test and use that name";
      }
    }
    boolean testable = values.stream().noneMatch(naming::isBinder) && !quantifies;
    boolean askable =
        values.stream().allMatch(value -> naming.isBinder(value) || scene.isParameter(value));
    String fact = naming.quote(goal);
    if (!testable) {
      return askable ? "ask for " + fact + " in this function's guard" : null;
    }
    return "test "
        + fact
        + " with `if` first"
        + (askable ? ", or ask for it in this function's guard" : "");
  }

  private Diagnostic fromOrigin(Diagnostic diagnostic, Term value, Formula goal) {
    Code operand = scene.operand(value);
    Code origin = scene.origin(value);
    boolean divides =
        origin instanceof Code.Primitive quotient
            && (quotient.operator() == Code.Operator.DIVIDE
                || quotient.operator() == Code.Operator.REMAINDER)
            && !state.isInteger(value);
    Code fresh =
        Rereads.in(
            scene,
            divides && origin instanceof Code.Primitive divided
                ? divided.right()
                : Clashes.clashes(state, goal) ? null : operand);
    Code earlier = fresh == null ? null : Rereads.earlierTest(scene, fresh);
    if (fresh != null && earlier != null) {
      return Rereads.tell(scene, diagnostic, fresh, earlier);
    }
    if (operand != null
        && operand.source() instanceof Expression.Variable indexed
        && indexed.instantiation().size() == 1
        && Constructor.ARRAY.equals(state.constructor(value))) {
      return diagnostic.withHelp(
          "an element is written with a dot, as "
              + Phrases.quote(
                  indexed.name().text()
                      + ".["
                      + Phrases.text(
                          indexed.instantiation().get(0) instanceof TypeExpression.Singleton one
                              ? one.term()
                              : indexed.instantiation().get(0))
                      + "]"));
    }
    if (divides && origin instanceof Code.Primitive division) {
      String divisor = Phrases.text(division.right());
      return diagnostic
          .withNote(
              Phrases.quote(Phrases.text(division))
                  + " is `err` when "
                  + Phrases.quote(divisor)
                  + " is 0")
          .withHelp(
              (fresh == null
                      ? "make sure of " + Phrases.quote(divisor + " != 0") + " with `if` or a guard"
                      : Rereads.binding(scene, fresh) + ", and make sure that the divisor is not 0")
                  + ", or allow for `Err`");
    }
    Term array = origin instanceof Code.Index element ? scene.valueOf(element.array()) : null;
    if (origin != null
        && array != null
        && state.typeOf(value).equals(Types.ANY)
        && state.sharedType(array, 0) == null
        && !History.isOwned(state, array)) {
      return new History(scene)
          .missing(
              diagnostic.withNote(
                  Phrases.quote(Phrases.text(origin))
                      + " reads an element that is neither owned nor shared at a known type, so it may be anything"),
              array,
              0);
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
    } else if (Origins.isSame(fresh, read)) {
      return Rereads.tell(scene, history.shared(diagnostic, cell, read.field()), read, null);
    }
    return diagnostic;
  }

  private Diagnostic fromType(Diagnostic diagnostic, Formula.Is goal) {
    Subtyping subtyping = state.subtyping();
    Type known = state.typeOf(goal.subject());
    Type wanted = goal.type();
    String name = naming.quote(goal.subject());
    if (known.equals(Types.ANY)) {
      return diagnostic.withHelp(untyped(goal, name));
    } else if (known instanceof Type.Parameter variable
        && variable.bound().equals(Types.ANY)
        && wanted.isGround()) {
      return diagnostic.withHelp(
          "the caller may choose any "
              + naming.quote(known)
              + "; bound it, as "
              + Phrases.quote(variable.name() + " <: " + naming.show(wanted))
              + ", or test "
              + name
              + " with `match` or `is`");
    } else if (wanted instanceof Type.Parameter
        && !FreeVariables.of(known).types().contains(wanted)) {
      return diagnostic.withHelp(
          "the caller chooses "
              + naming.quote(wanted)
              + ", so only a value that came with that type has it");
    } else if (subtyping.isSubtype(known, Types.ERR)
        && !(goal.subject() instanceof Term.Constant)
        && !scene.hasOtherOutcomes(goal.subject())) {
      return diagnostic.withHelp(
          name
              + " is an error value here; give it another value first, or handle it with `match` or `is`");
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
      if (!sum && goal.subject() instanceof Term.Text) {
        return diagnostic;
      }
      return diagnostic.withHelp(
          sum
              ? "join strings with `++`, or convert this one with `int_of_str`"
              : "convert it with `int_of_str`, and handle the `Err` that this may give");
    }
    Type outline = Shapes.of(wanted);
    if (scene.hasOtherOutcomes(goal.subject()) && subtyping.isSubtype(known, Types.ERR)) {
      return diagnostic.withHelp(
          name + " may be an error value; handle that first, with `match` or `is`");
    } else if (state.shape(goal.subject()) != null
        || !Stability.isStable(outline)
        || subtyping.isEmpty(Types.intersection(known, outline))) {
      return diagnostic;
    }
    Type rest = scene.knowns().unwanted(known, outline);
    boolean testable =
        !subtyping.isEmpty(rest)
            && !subtyping.isSubtype(known, rest)
            && !(rest instanceof Type.Complement)
            && subtyping.isEmpty(
                Types.intersection(Types.union(Heads.of(subtyping, rest)), outline));
    return testable
        ? diagnostic.withHelp(
            name + " may be " + naming.quote(rest) + "; handle that first, with `match` or `is`")
        : diagnostic;
  }

  private String untyped(Formula.Is goal, String name) {
    Term value = goal.subject();
    if (naming.isBinder(value)) {
      return "nothing is known of the binder "
          + name
          + "; add "
          + naming.quote(goal)
          + " to the guard";
    } else if (scene.origin(value) instanceof Code.Read read
        && scene.valueOf(read.subject()) instanceof Term.Variable cell
        && state.indexOfField(cell, read.field()) >= 0) {
      return "nothing is known of "
          + name
          + "; where it is owned, say what it holds, as in "
          + (read.source() instanceof Expression.Unary
              ? Phrases.quote(naming.show(cell) + " |-> Ref(" + naming.show(goal.type()) + ")")
              : Phrases.quote(Phrases.text(read) + " |-> " + naming.show(goal.type())))
          + ", or test it with `match` or `is`";
    } else if (scene.origin(value) instanceof Code.Call call) {
      return "a call is known only by its signature; give "
          + Phrases.quote(Phrases.text(call.callee()))
          + " a result type that says more";
    }
    return "nothing is known of " + name + "; give it a type, or test it with `match` or `is`";
  }
}
