package io.typehl.core.explanation;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.SyntaxError;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.elaboration.BuiltIns;
import io.typehl.core.elaboration.Names;
import io.typehl.core.elaboration.Negation;
import io.typehl.core.elaboration.Symbol;
import io.typehl.core.elaboration.Violation;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Notation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.List;

/** Words what elaboration finds wrong with a declaration. */
public final class Refusals {
  private final Names names;
  private final Synonyms synonyms;

  /** The libraries are those that a program may import. They are read only if a name is unknown. */
  public Refusals(Names names, Iterable<Declaration> libraries) {
    this.names = names;
    this.synonyms = new Synonyms(names, libraries);
  }

  private Unresolved unresolved(Violation violation, Surroundings around) {
    return new Unresolved(violation, names, around, synonyms);
  }

  public Diagnostic word(Violation violation, Surroundings around) {
    Wording it = new Wording(violation);
    Node node = violation.node();
    String name = quote(node);
    return switch (violation.problem()) {
      case UNREADABLE -> Diagnostic.of((SyntaxError) node);
      case TOO_LARGE ->
          it.say(
              name
                  + " could not be read: "
                  + (it.detail(0) instanceof LimitException limit
                      ? limit.getMessage()
                      : "it is nested too deeply"),
              "split it into smaller declarations");
      case DUPLICATE -> duplicate(it, (Declaration) it.detail(0));
      case BUILT_IN ->
          it.say(
              name + " is built in",
              around.parent(node) instanceof io.typehl.core.ast.Constructor
                      && BuiltIns.TESTABLE.contains(text(node))
                  ? "`data` makes new constructors; for a union of types that exist, write `type "
                      + around.declaration.name().text()
                      + "`"
                  : "choose another name");
      case TYPE_AND_CONSTRUCTOR ->
          firstDeclared(
              it.say(
                  name + " is both a type and a constructor, of the same arity",
                  "rename one; only the form `data Pair(X, Y) = Pair(X, Y)` may use a name for both"),
              (Span) it.detail(0));
      case OTHER_MUT_FIELDS ->
          firstDeclared(
              it.say(name + " is already a constructor, with other `mut` fields"),
              (Span) it.detail(0));
      case BOUND_TWICE ->
          it.say(name + " is bound twice", "rename one of the two")
              .withLabel(it.place(0), "first bound here");
      case NO_FUNCTION -> unresolved(violation, around).function();
      case NO_CONSTRUCTOR -> unresolved(violation, around).constructor((Integer) it.detail(0));
      case NO_TYPE -> unresolved(violation, around).type((Integer) it.detail(0));
      case NO_TEST -> unresolved(violation, around).test((Integer) it.detail(0));
      case NO_EXCEPTION -> unresolved(violation, around).exception();
      case NO_CLASS -> unresolved(violation, around).typeClass();
      case ARGUMENT_COUNT ->
          wrongArity((Name) node, (Integer) it.detail(0), (Integer) it.detail(1));
      case BINDER_COUNT -> binderCount(it, (Expression.Variable) node, (Integer) it.detail(0));
      case OPERATOR_EXPECTED ->
          it.say(it.quoted(0) + " takes the bare name of a type with one parameter");
      case VALUE_EXPECTED ->
          it.say(
              "this binder of " + it.quoted(0) + " takes a value, not a type",
              "give a term, or `_` to have it inferred");
      case MIXED_INSTANCES ->
          it.say(
              "some instances of " + it.quoted(0) + " take a type, and others do not",
              "list only whole types, or only bare names of types with one parameter");
      case OUTCOME_AS_TYPE ->
          it.say(
              name + " is an outcome, and no value has that type",
              "it may stand only as the type of a function's result, or in a `subtype` claim");
      case OWNERSHIP_IN_TYPE ->
          it.say(
              "a type never carries ownership",
              "put the `|->` in a specification, or in a `pred x |-> ...` declaration");
      case OWNERSHIP_IN_PURE_PREDICATE ->
          it.say(
              "only a `|->` predicate may mention ownership",
              "declare it as `pred "
                  + text(it.detail(0))
                  + " |-> "
                  + text(it.detail(1))
                  + "`, or write `:` for `|->`");
      case MAY_HOLD_CELL ->
          it.say(
              quote(Notation.PLAIN.show((Type) it.detail(0)))
                  + " may hold a cell, but does not say which fields `|->` owns",
              "after `|->` write a constructor, a `data` type, a `|->` predicate or `AnyS`;"
                  + " to own nothing, write `:`");
      case MISPLACED_UNIQUE ->
          it.say(
              "`unique` speaks of the parameters of a signature or the binders of a claim",
              "write `!=` for each value that " + it.quoted(0) + " differs from");
      case FIELD_ZERO -> it.say("there is no field 0", "fields count from 1");
      case CELL_IN_TERM ->
          it.say(
              name + " allocates a cell, so it cannot stand in a term",
              "speak of a cell with `x : "
                  + text(node)
                  + "(...)` or `x |-> "
                  + text(node)
                  + "(...)`");
      case NO_FIELD -> unresolved(violation, around).field();
      case NO_SUCH_FIELDS -> unresolved(violation, around).fields(violation.details());
      case OTHER_FIELD_NAMES ->
          firstDeclared(
              it.say(name + " is already a constructor, with other names for its fields"),
              (Span) it.detail(0));
      case NOT_A_VAR -> Misplaced.assignment(violation, around);
      case ASSIGNED_IN_PAR ->
          it.say(
              "a side of `par` may not assign "
                  + quote(((Flow.AssignVariable) node).variable())
                  + ", which is declared outside it",
              "give that side a `Ref` of its own, and read it after the `par`");
      case CAPTURED_VAR ->
          it.say(
                  "a function may not mention " + name + ", a `var` that is assigned",
                  "copy its value first, as in `let now = "
                      + text(node)
                      + " in`, or keep it in a `Ref`")
              .withLabel(it.place(0), "assigned here");
      case NO_TARGET -> Misplaced.jump(node);
      case NOT_A_MEASURE ->
          it.say(
              name + " is not a measure, so a term cannot call it",
              it.detail(0) instanceof Global function && function.kind() == Global.Kind.DEFINED
                  ? isImported(function, node)
                      ? "write a `measure` of your own, or name the value with a binder in a type, as `n` in `List(Int, n)`"
                      : "declare it with `measure`, or name its result with `let` and speak of that"
                  : "a term may call `len`, `str_len` and what is declared with `measure`");
      case MEASURE_SIGNATURE ->
          it.say(
              "a measure has only parameter types, a result type and one `ens`",
              "drop its binders, guards, ownership and exceptions; write `Any` for a type variable, and put a guard in a parameter's type, as `{v : Int where v > 0}`");
      case EFFECT_IN_MEASURE -> Misplaced.effect(node);
      case CYCLIC_DOMAIN ->
          it.say(
              "the parameter types of " + name + " are defined in terms of " + name + " itself",
              "give the measure a wider parameter type");
      case NO_HANDLER ->
          it.say(
              node instanceof Pattern.Variable
                  ? "an exception is not a value, so a handler cannot bind it"
                  : "a handler cannot have this pattern",
              "write `_`, `Exc`, `ChExc`, `UnExc`, or an exception with patterns for its payload");
      case NAME_IN_TEST ->
          it.say("a pattern under `" + test(it.detail(0)) + "` cannot bind a name", "write `_`");
      case BOUND_ON_ONE_SIDE ->
          it.say(
              name + " is bound on only one side of `|`",
              "bind it on every side, write `_`, or split the arm in two");
      case DEEP_DATA_PATTERN ->
          it.say(
              "the pattern " + it.quoted(0) + " tests only the outermost constructor",
              "write `_` for each argument, or match on the constructors");
      case NEGATED_OWNERSHIP ->
          uncovered(it, "ownership", "say what does hold, with `:`, `|->` or `!=`");
      case NEGATED_FIELD -> uncovered(it, "the type of a `mut` field", "write `_` for that field");
      case NEGATED_FUNCTION ->
          uncovered(it, "a function type", "`~Fun` is allowed, and rules out all functions");
      case NEGATED_DEFINITION ->
          uncovered(
              it,
              quote(((TypeExpression.Named) node).name())
                  + ", which holds the type of a `mut` field or a function type",
              "negate only its constructors, with `_` for each `mut` field");
      case NEGATED_VARIABLE ->
          negated(
              it,
              name + " may not be negated here, because its own signature does not negate it",
              "callers may give it any type unless the signature has `~" + text(node) + "` in it");
      case NEGATED_CLASS ->
          it.say(
                  quote(((io.typehl.core.ast.Binder) node).name())
                      + " is negated, but not every instance of "
                      + it.quoted(0)
                      + " may be")
              .withLabel(
                  it.place(0), "an instance holds the type of a `mut` field or a function type");
      case CYCLIC_CLASS ->
          it.say(
              "the class " + it.quoted(0) + " is defined in terms of itself",
              "a class may not extend itself, and its instances may not mention it");
      case NEGATIVE_CYCLE ->
          it.say(
              cycle(it) + " under a negation",
              "a cycle may not pass through `~`, `not`, the left of `==>`, or a negated parameter");
      case UNGUARDED_CYCLE ->
          it.say(
              cycle(it) + " without taking anything apart",
              "recur on a field of the subject, under a function type, or in a case that owns a cell");
      case GUARD_AFTER_DEFAULT ->
          it.say("no guard may follow `_`", "put `_` last")
              .withLabel(it.place(0), "this takes every state that is left");
      case ONLY_EXCLUDED_CASES ->
          it.say(
                  "every case of this function may abort",
                  "give it a guard under which it does not abort")
              .withNote(
                  "a case whose result may be `Abrt` or `Top` is excluded, and no call may reach it");
      case NOT_GRADUAL -> notGradual(((Expression.DynamicCast) node).operand());
      case WIDER_OUTCOME -> widerOutcome((Declaration.Subtype) node, violation.details());
    };
  }

  /**
   * Returns the error of a {@code private def} whose signature only a rejected function could give.
   */
  public static Diagnostic awaitsUser(Declaration helper, Declaration user, DiagnosticCode code) {
    return Diagnostic.error(
            code,
            helper.name().span(),
            quote(helper.name())
                + " is checked where it is used, and "
                + quote(user.name())
                + " is rejected")
        .withHelp(
            "mend "
                + quote(user.name())
                + " first, or give "
                + quote(helper.name())
                + " a whole signature");
  }

  /** Makes the error for a violation, at its place and with its code. */
  private record Wording(Violation violation) {
    Object detail(int index) {
      return violation.details().get(index);
    }

    Span place(int index) {
      return ((Node) detail(index)).span();
    }

    String quoted(int index) {
      return quote(detail(index));
    }

    Diagnostic say(String message) {
      return Diagnostic.error(violation.problem().code(), violation.node().span(), message);
    }

    Diagnostic say(String message, String help) {
      return say(message).withHelp(help);
    }
  }

  private boolean isImported(Global function, Node use) {
    Symbol symbol = names.functions().get(function.name());
    return symbol != null && !symbol.declaration.span().file().equals(use.span().file());
  }

  /** Returns the name of something that has one. */
  private static String text(Object named) {
    if (named instanceof Name name) {
      return name.text();
    } else if (named instanceof Symbol symbol) {
      return symbol.name();
    }
    return named instanceof Binder binder
        ? binder.name()
        : named instanceof String text ? text : "";
  }

  static String quote(Object named) {
    return "`" + text(named) + "`";
  }

  static Diagnostic wrongArity(Name name, int expected, int given) {
    return Diagnostic.error(
        DiagnosticCode.MALFORMED,
        name.span(),
        quote(name)
            + " takes "
            + count(expected, "argument")
            + ", but is given "
            + (given == 0 ? "none" : given));
  }

  private static String count(int count, String noun) {
    return count == 1 ? "1 " + noun : (count == 0 ? "no" : count) + " " + noun + "s";
  }

  private static Diagnostic binderCount(Wording it, Expression.Variable node, int binders) {
    return it.say(
        quote(node.name())
            + " has "
            + count(binders, "binder")
            + " in `[...]`, but is given "
            + node.instantiation().size(),
        binders == 0 ? "leave out the brackets" : "give all of them, with `_` for one to infer");
  }

  private static Diagnostic duplicate(Wording it, Declaration earlier) {
    String what =
        switch (earlier.kind()) {
          case DATA, TYPE, PRED, EXCEPTION, IMPORT -> "type";
          case CLASS -> "class";
          case DEF, MEASURE, EXTERN -> "function";
          case LEMMA, AXIOM, ENTAILS, SUBTYPE -> "claim";
        };
    return firstDeclared(
        it.say(
            quote(earlier.name()) + " is already the name of a " + what,
            "rename or remove one of the two"),
        earlier.name().span());
  }

  private static Diagnostic firstDeclared(Diagnostic error, Span earlier) {
    return earlier.equals(Span.NONE) ? error : error.withLabel(earlier, "first declared here");
  }

  private static String test(Object form) {
    return form instanceof Expression.Is ? "is" : form instanceof Pattern.Not ? "~" : "as?";
  }

  private static Diagnostic uncovered(Wording it, String what, String help) {
    return negated(it, "a negation may not cover " + what, help);
  }

  private static Diagnostic negated(Wording it, String message, String help) {
    Negation negation = (Negation) it.detail(0);
    return it.say(message, help)
        .withLabel(negation.node().span(), label(negation))
        .withNote("sharing a field could turn the negation from true to false");
  }

  private static String label(Negation negation) {
    if (negation.reason() instanceof Symbol symbol
        && symbol.declaration.kind() == Declaration.Kind.MEASURE) {
      return "all that the signature of a measure says may be negated";
    } else if (negation.node() instanceof Assertion.Forall) {
      return "`forall` says that no value breaks this";
    } else if (negation.reason() instanceof Symbol typeClass) {
      return "an instance of " + quote(typeClass) + " negates its argument";
    } else if (negation.reason() instanceof Binder parameter) {
      return quote(negation.node()) + " negates " + quote(parameter);
    } else if (negation.node() instanceof Assertion.Implies) {
      return "`==>` negates its left side";
    }
    return negation.node() instanceof Specification.Case
        ? "`_` negates the guards before it"
        : "negated here";
  }

  private static String cycle(Wording it) {
    return it.quoted(0)
        + " is defined in terms of itself"
        + (it.detail(0).equals(it.detail(1)) ? "" : ", through " + it.quoted(1) + ",");
  }

  private static Diagnostic notGradual(Expression operand) {
    if (operand instanceof Expression.Variable variable) {
      String name = quote(variable.name());
      return Diagnostic.error(
              DiagnosticCode.CAST,
              operand.span(),
              name + " is not declared `?t`, so `as?` may not cast it")
          .withHelp("put `?` before the type of " + name + ", or test it with `match` or `is`");
    }
    return Diagnostic.error(
            DiagnosticCode.CAST,
            operand.span(),
            "`as?` casts only a variable that is declared `?t`")
        .withHelp("name the value first, as in `let x : ?Any = ... in`");
  }

  private static Diagnostic widerOutcome(Declaration.Subtype node, List<Object> missing) {
    String what = "an abort";
    if (!missing.isEmpty() && missing.get(0) instanceof ExceptionKind kind) {
      boolean undeclared =
          kind.equals(ExceptionKind.OTHER_CHECKED) || kind.equals(ExceptionKind.OTHER_UNCHECKED);
      what =
          undeclared
              ? "exceptions that this program does not declare"
              : "the exception " + quote(kind.name());
    }
    return Diagnostic.error(
            DiagnosticCode.NOT_PROVED,
            node.left().span(),
            "the left side allows " + what + ", and the right side does not")
        .withLabel(node.right().span(), "the right side");
  }
}
