package io.typehl.core.elaboration;

import io.typehl.core.ast.Name;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves top-level names, and explains those that do not resolve. */
final class Lookup {
  private Lookup() {}

  /** Returns the top-level function of that name, or reports that no value has the name. */
  static @Nullable Global function(Name name, Scope scope) {
    Names names = scope.names;
    Symbol symbol = names.functions.get(name.text());
    if (symbol != null) {
      scope.use(symbol, name);
      return symbol.global;
    }
    Global builtIn = names.builtIns.get(name.text());
    if (builtIn == null && scope.findValue(name.text()) != null) {
      scope.findings.report(
          Diagnostic.error(
                  DiagnosticCode.UNKNOWN_NAME,
                  name.span(),
                  "`" + name.text() + "` is a binder, which has no value at run time")
              .withHelp("make it a parameter, or use it only in types and assertions"));
    } else if (builtIn == null && !scope.findings.isFull()) {
      scope.findings.report(
          new Spelling(name)
              .among(scope.localNames(false))
              .among(names.builtIns.keySet())
              .among(names.functions.keySet())
              .unknown("variable or function"));
    }
    return builtIn;
  }

  static @Nullable Constructor constructor(Name name, int arity, Scope scope) {
    Names names = scope.names;
    Constructor constructor = names.constructor(name.text(), arity);
    if (constructor != null || isUnreadable(name, scope)) {
      return constructor;
    }
    List<Constructor> others = names.constructors.get(name.text());
    Symbol type = names.type(name.text(), 0);
    if (others != null) {
      wrongArity(name, others.get(0).arity(), arity, scope);
    } else if (type != null && type.exception != null) {
      scope.malformed(
          name.span(),
          "`" + name.text() + "` is an exception, which is not a value",
          "write `raise " + name.text() + "` to raise it");
    } else {
      scope.findings.report(
          new Spelling(name).among(names.constructors.keySet()).unknown("constructor"));
    }
    return null;
  }

  /** Returns the exception that {@code raise} or a handler names. */
  static @Nullable ExceptionKind exception(Name name, Scope scope) {
    Symbol symbol = scope.names.type(name.text(), 0);
    if (name.text().equals(ExceptionKind.CAST_FAILED.name())) {
      return ExceptionKind.CAST_FAILED;
    } else if (symbol != null && symbol.exception != null) {
      scope.use(symbol, name);
      return symbol.exception;
    } else if (isUnreadable(name, scope)) {
      return null;
    } else if (symbol != null
        || BuiltIns.reserves(name.text())
        || scope.names.constructors.containsKey(name.text())) {
      scope.malformed(name.span(), "`" + name.text() + "` is not the name of an exception");
      return null;
    }
    List<String> declared = new ArrayList<>();
    for (ExceptionKind kind : scope.names.exceptions) {
      declared.add(kind.name());
    }
    scope.findings.report(new Spelling(name).among(declared).unknown("exception"));
    return null;
  }

  static @Nullable Symbol typeClass(Name name, Scope scope) {
    Symbol symbol = scope.names.classes.get(name.text());
    if (symbol == null) {
      scope.findings.report(
          new Spelling(name).among(scope.names.classes.keySet()).unknown("class"));
    } else {
      scope.use(symbol, name);
    }
    return symbol;
  }

  /** Explains why a name with so many arguments is neither a type nor a constructor. */
  static void missingType(Name name, int arity, Scope scope) {
    if (isUnreadable(name, scope)) {
      return;
    }
    Names names = scope.names;
    String text = name.text();
    List<Symbol> types = names.types.get(text);
    List<Constructor> constructors = names.constructors.get(text);
    Local local = scope.find(text);
    if (names.owningPredicate(text, arity) != null) {
      scope.malformed(
          name.span(),
          "`" + text + "` is a `|->` predicate, which is not a type",
          "write `x |-> " + text + (arity == 0 ? "" : "(...)") + "` in a specification");
    } else if (local != null && local.type != null) {
      wrongArity(name, local.typeClass != null && local.typeClass.operators ? 1 : 0, arity, scope);
    } else if (types != null && types.get(0).exception != null) {
      scope.malformed(
          name.span(),
          "the type of an exception is its bare name",
          "write `" + text + "` without arguments");
    } else if (types != null) {
      wrongArity(name, types.get(0).parameters().size(), arity, scope);
    } else if (constructors != null || BuiltIns.reserves(text)) {
      wrongArity(name, constructors == null ? 0 : constructors.get(0).arity(), arity, scope);
    } else if (!scope.findings.isFull()) {
      Diagnostic error =
          new Spelling(name)
              .among(scope.localNames(true))
              .among(names.types.keySet())
              .among(BuiltIns.TESTABLE)
              .among(BuiltIns.UNTESTABLE)
              .among(BuiltIns.OUTCOMES)
              .among(names.constructors.keySet())
              .unknown("type or constructor");
      scope.findings.report(
          error.help().isEmpty() && text.length() == 1
              ? error.withHelp(
                  "if it is a type variable, declare it, as in `def f[" + text + "](...)`")
              : error);
    }
  }

  static void wrongArity(Name name, int expected, int given, Scope scope) {
    scope.malformed(
        name.span(),
        "`"
            + name.text()
            + "` takes "
            + count(expected, "argument")
            + ", but is given "
            + (given == 0 ? "none" : given));
  }

  static String count(int count, String noun) {
    return count == 1 ? "1 " + noun : (count == 0 ? "no" : count) + " " + noun + "s";
  }

  /** Blames an unreadable declaration that seems to declare the name, if there is one. */
  private static boolean isUnreadable(Name name, Scope scope) {
    Symbol symbol = scope.names.unreadable.get(name.text());
    if (symbol != null) {
      scope.use(symbol, name);
    }
    return symbol != null;
  }
}
