package io.typehl.core.explanation;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.elaboration.BuiltIns;
import io.typehl.core.elaboration.Local;
import io.typehl.core.elaboration.Locals;
import io.typehl.core.elaboration.Names;
import io.typehl.core.elaboration.Symbol;
import io.typehl.core.elaboration.Violation;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Type;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explains why a name does not resolve: it is misspelt, of another sort, or of another arity. */
final class Unresolved {
  private static final List<String> UNTESTABLE = List.of("AnyP", "AnyS", "Never");

  private final Names names;
  private final Name name;
  private final String text;
  private final String quoted;

  /** The innermost local of each name, from the outermost name in. */
  private final Map<String, Local> localTypes = new LinkedHashMap<>();

  private final Set<String> localValues = new LinkedHashSet<>();

  Unresolved(Violation violation, Names names) {
    this.names = names;
    this.name = (Name) violation.node();
    this.text = name.text();
    this.quoted = Refusals.quote(name);
    ArrayDeque<Local> locals = new ArrayDeque<>();
    for (Locals entry = violation.locals(); entry != null; entry = entry.outer()) {
      locals.push(entry.local());
    }
    for (Local local : locals) {
      if (local.meaning() instanceof Type) {
        localTypes.put(local.name(), local);
      } else {
        localValues.add(local.name());
      }
    }
  }

  Diagnostic function() {
    if (localValues.contains(text)) {
      return Diagnostic.error(
              DiagnosticCode.UNKNOWN_NAME,
              name.span(),
              quoted + " is a binder, which has no value at run time")
          .withHelp("make it a parameter, or use it only in types and assertions");
    }
    return new Spelling(name)
        .among(localValues)
        .among(BuiltIns.functions().keySet())
        .among(names.functions().keySet())
        .unknown("variable or function");
  }

  Diagnostic constructor(int arity) {
    List<Constructor> others = names.constructors().get(text);
    if (others != null) {
      return Refusals.wrongArity(name, others.get(0).arity(), arity);
    } else if (isException(names.type(text, 0))) {
      return malformed(quoted + " is an exception, which is not a value")
          .withHelp("write `raise " + text + "` to raise it");
    }
    return new Spelling(name).among(names.constructors().keySet()).unknown("constructor");
  }

  Diagnostic exception() {
    if (names.type(text, 0) != null
        || BuiltIns.reserves(text)
        || names.constructors().containsKey(text)) {
      return malformed(quoted + " is not the name of an exception");
    }
    return new Spelling(name)
        .among(declared(Declaration.Kind.EXCEPTION))
        .among(List.of("CastFailed", "ChExc", "UnExc"))
        .unknown("exception");
  }

  Diagnostic typeClass() {
    return new Spelling(name).among(declared(Declaration.Kind.CLASS)).unknown("class");
  }

  /** Explains why a pattern cannot test the name. */
  Diagnostic test(int arity) {
    Symbol symbol = names.type(text, arity);
    if (symbol == null
        && !localTypes.containsKey(text)
        && !(arity == 0 && BuiltIns.reserves(text))) {
      return type(arity);
    }
    return malformed("a pattern cannot test " + quoted)
        .withHelp(
            isException(symbol)
                ? "catch an exception with `try ... catch { " + text + " => ... }`"
                : "patterns test literals, constructors, `data` names, and types such as `Int` and `Err`");
  }

  /** Explains why the name with so many arguments is neither a type nor a constructor. */
  Diagnostic type(int arity) {
    List<Symbol> types = names.types().get(text);
    List<Constructor> constructors = names.constructors().get(text);
    Local local = localTypes.get(text);
    if (names.find(text, arity, true) != null) {
      return malformed(quoted + " is a `|->` predicate, which is not a type")
          .withHelp("write `x |-> " + text + (arity == 0 ? "" : "(...)") + "` in a specification");
    } else if (local != null) {
      return Refusals.wrongArity(name, local.isOperator() ? 1 : 0, arity);
    } else if (types != null && isException(types.get(0))) {
      return malformed("the type of an exception is its bare name")
          .withHelp("write " + quoted + " without arguments");
    } else if (types != null) {
      return Refusals.wrongArity(name, types.get(0).parameters.size(), arity);
    } else if (constructors != null || BuiltIns.reserves(text)) {
      return Refusals.wrongArity(
          name, constructors == null ? 0 : constructors.get(0).arity(), arity);
    }
    Diagnostic error =
        new Spelling(name)
            .among(localTypes.keySet())
            .among(names.types().keySet())
            .among(BuiltIns.TESTABLE)
            .among(UNTESTABLE)
            .among(BuiltIns.OUTCOMES)
            .among(names.constructors().keySet())
            .unknown("type or constructor");
    return error.help().isEmpty() && text.length() == 1
        ? error.withHelp("if it is a type variable, declare it, as in `def f[" + text + "](...)`")
        : error;
  }

  private List<String> declared(Declaration.Kind kind) {
    List<String> declared = new ArrayList<>();
    for (Symbol symbol : names.symbols()) {
      if (symbol.declaration.kind() == kind) {
        declared.add(symbol.name());
      }
    }
    return declared;
  }

  private static boolean isException(@Nullable Symbol symbol) {
    return symbol != null && symbol.declaration.kind() == Declaration.Kind.EXCEPTION;
  }

  private Diagnostic malformed(String message) {
    return Diagnostic.error(DiagnosticCode.MALFORMED, name.span(), message);
  }
}
