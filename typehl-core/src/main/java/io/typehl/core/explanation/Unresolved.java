package io.typehl.core.explanation;

import com.google.common.collect.Iterables;
import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.NamedField;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explains why a name does not resolve: it is misspelt, of another sort, or of another arity. */
final class Unresolved {
  private static final List<String> UNTESTABLE = List.of("AnyP", "AnyS", "Never", "Array");

  private final Names names;
  private final Surroundings around;
  private final Synonyms synonyms;
  private final Name name;
  private final String text;
  private final String quoted;

  /** The innermost local of each name, from the outermost name in. */
  private final Map<String, Local> localTypes = new LinkedHashMap<>();

  private final Set<String> localValues = new LinkedHashSet<>();

  Unresolved(Violation violation, Names names, Surroundings around, Synonyms synonyms) {
    this.names = names;
    this.around = around;
    this.synonyms = synonyms;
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
    Symbol hidden = names.functions().get(text);
    if (hidden != null && !isVisible(hidden)) {
      return Diagnostic.error(
              DiagnosticCode.UNKNOWN_NAME, name.span(), quoted + " is private to another file")
          .withLabel(hidden.declaration.name().span(), "declared here")
          .withHelp("drop `private` there, or write a function of your own");
    }
    Iterable<Symbol> visible = Iterables.filter(names.functions().values(), this::isVisible);
    Diagnostic error =
        new Spelling(name)
            .among(localValues)
            .among(BuiltIns.functions().keySet())
            .among(Iterables.transform(visible, Symbol::name))
            .unknown("variable or function");
    Unbound unbound = new Unbound(name, around, names);
    String habit = unbound.standsAsType() ? Synonyms.ofType(text) : unbound.asResult();
    Node use = around.parent(name);
    boolean called =
        use instanceof TermExpression.Call
            || (around.parent(use) instanceof Expression.Call call && call.function().equals(use));
    Name elsewhere = around.bindingOf(name);
    if (habit != null) {
      return error.withHelp(habit);
    } else if (elsewhere != null && unbound.binding() == null) {
      return error
          .withLabel(elsewhere.span(), "this " + quoted + " is not in scope there")
          .withHelp(
              "declare it further out, with `var` if a loop or a branch is to give it its value");
    } else if (!called
        && error.help().isEmpty()
        && unbound.binding() == null
        && fieldNames().contains(text)) {
      return error.withHelp(
          quoted + " is the name of a field; read it from a value, as in `p." + text + "`");
    } else if (!called && (error.help().isPresent() || unbound.binding() != null)) {
      return orElse(error, unbound.binding());
    }
    String exact = synonyms.importing(name);
    exact = exact != null ? exact : Synonyms.ofValue(text);
    String prefixed = exact == null && error.help().isEmpty() ? synonyms.prefixed(text) : null;
    return exact != null
        ? error.withHelp(exact)
        : orElse(error, prefixed == null ? null : "did you mean " + prefixed + "?");
  }

  private boolean isVisible(Symbol function) {
    return !function.isPrivate() || function.declaration.span().file().equals(name.span().file());
  }

  private static String declareData(String type) {
    return "`type` only names a type that exists; to make new constructors, write `data "
        + type
        + "`";
  }

  private static Diagnostic orElse(Diagnostic error, @Nullable String help) {
    return help == null ? error : Phrases.help(error, help);
  }

  /** Returns the help for {@code x.f(...)} or {@code Module.f(...)}, if {@code f} is no field. */
  private @Nullable String method(Name field) {
    String qualified =
        around.parent(field) instanceof Compound.ReadNamedField read
                && read.target() instanceof Expression.Construct module
            ? synonyms.prefixed(module.constructor().text() + field.text())
            : null;
    boolean declared =
        names.functions().containsKey(field.text())
            || BuiltIns.functions().containsKey(field.text());
    String plain =
        qualified != null
            ? qualified
            : declared ? Refusals.quote(field) : synonyms.prefixed(field.text());
    return plain == null
        ? null
        : "there are no methods or modules: call "
            + plain
            + ", with all the arguments in parentheses";
  }

  /** Gives an unknown upper name the help for a mistake that is likelier than a misspelling. */
  private Diagnostic unknownUpper(Diagnostic error, @Nullable String synonym) {
    for (Symbol symbol : names.symbols()) {
      if (symbol.declaration instanceof Declaration.Alias alias && listsNewConstructor(alias)) {
        return error.withHelp(declareData(symbol.name()));
      }
    }
    String help =
        around.parent(around.parent(name)) instanceof Compound.ReadNamedField read
            ? method(read.field())
            : null;
    help = help != null ? help : synonyms.importing(name);
    help = help != null ? help : synonym;
    return help == null ? error : error.withHelp(help);
  }

  /** Whether an alias has the name among its alternatives, and none of them is declared. */
  private boolean listsNewConstructor(Declaration.Alias alias) {
    boolean lists = false;
    List<? extends Node> members =
        alias.body() instanceof TypeExpression.Union union
            ? union.operands()
            : List.of(alias.body());
    for (Node member : members) {
      Name head =
          member instanceof TypeExpression.Named named
              ? named.name()
              : member instanceof TypeExpression.Fields fields ? fields.constructor() : null;
      if (head == null
          || BuiltIns.reserves(head.text())
          || names.constructors().containsKey(head.text())
          || (names.types().containsKey(head.text()) && !head.equals(alias.name()))
          || (members.size() == 1 && !(member instanceof TypeExpression.Fields))) {
        return false;
      }
      lists |= head.equals(name);
    }
    return lists && Synonyms.ofType(text) == null;
  }

  private Set<String> fieldNames() {
    Set<String> declared = new LinkedHashSet<>();
    for (List<Constructor> alike : names.constructors().values()) {
      for (Constructor constructor : alike) {
        declared.addAll(names.fieldsOf(constructor));
      }
    }
    return declared;
  }

  Diagnostic field() {
    Diagnostic error = new Spelling(name).among(fieldNames()).unknown("field");
    return orElse(
        error,
        List.of("length", "len", "size").contains(text)
            ? Synonyms.ofValue("length")
            : method(name));
  }

  /** Explains why no one constructor of the name has the fields that are given. */
  Diagnostic fields(List<Object> given) {
    List<Constructor> alike = names.constructors().get(text);
    if (alike == null) {
      return constructor(given.size());
    }
    List<String> declared = List.of();
    for (Constructor constructor : alike) {
      declared = declared.isEmpty() ? names.fieldsOf(constructor) : declared;
    }
    if (declared.isEmpty()) {
      return malformed("the fields of " + quoted + " have no names")
          .withHelp("give them by position, or name them in its `data` declaration");
    }
    Map<String, Name> seen = new HashMap<>();
    for (Object each : given) {
      Name field = ((NamedField<?>) each).name();
      Name earlier = seen.putIfAbsent(field.text(), field);
      if (earlier != null) {
        return Diagnostic.error(
                DiagnosticCode.MALFORMED,
                field.span(),
                "the field " + Refusals.quote(field) + " is given twice")
            .withLabel(earlier.span(), "first given here");
      } else if (!declared.contains(field.text())) {
        return Diagnostic.error(
                DiagnosticCode.MALFORMED,
                field.span(),
                quoted + " has no field " + Refusals.quote(field))
            .withHelp(
                new Spelling(field)
                    .among(declared)
                    .unknown("field")
                    .help()
                    .orElse("it has " + listed(declared)));
      }
    }
    List<String> missing = new ArrayList<>(declared);
    missing.removeAll(seen.keySet());
    long fitting =
        alike.stream().filter(each -> names.fieldsOf(each).containsAll(seen.keySet())).count();
    return fitting > 1
        ? malformed("several constructors named " + quoted + " have these fields")
            .withHelp("give all the fields, or give them by position")
        : malformed(quoted + " is not given " + listed(missing))
            .withHelp("only a type or a pattern may leave a field out");
  }

  private static String listed(List<String> fields) {
    return "`" + String.join("`, `", fields) + "`";
  }

  Diagnostic constructor(int arity) {
    List<Constructor> others = names.constructors().get(text);
    if (others != null) {
      return Refusals.wrongArity(name, others.get(0).arity(), arity);
    } else if (text.equals(Constructor.ARRAY.name()) && !names.types().containsKey(text)) {
      return malformed("`Array` is a type, which builds no value")
          .withHelp("`array(n, v)` makes an array that holds `v` `n` times");
    } else if (isException(names.type(text, 0))) {
      return malformed(quoted + " is an exception, which is not a value")
          .withHelp(
              around.parent(around.parent(name)) instanceof Expression.Binary
                  ? "to see whether it is raised, use `try ... catch { " + text + " => ... }`"
                  : "write `raise "
                      + (around.parent(name) instanceof Expression built
                          ? Phrases.text(built)
                          : text)
                      + "` to raise it");
    } else if (BuiltIns.reserves(text) && arity == 0) {
      String literal = text.equals("Unit") ? "write `()`" : Synonyms.ofValue(text);
      return new Spelling(name)
          .unknown("constructor")
          .withHelp(
              literal != null
                  ? literal
                  : quoted + " is a type; test a value with `x is " + text + "`");
    } else if (names.types().containsKey(text)
        && names.types().get(text).get(0).declaration instanceof Declaration.Data data
        && !(around.parent(around.parent(name)) instanceof Compound.ReadNamedField)) {
      List<String> built =
          data.constructors().stream().limit(4).map(each -> Refusals.quote(each.name())).toList();
      return new Spelling(name)
          .unknown("constructor")
          .withHelp(quoted + " is a type; its values are built with " + Phrases.list(built, "or"));
    }
    return unknownUpper(
        new Spelling(name).among(names.constructors().keySet()).unknown("constructor"),
        Synonyms.ofValue(text));
  }

  Diagnostic exception() {
    if (names.type(text, 0) != null
        || BuiltIns.reserves(text)
        || names.constructors().containsKey(text)) {
      return orElse(
          malformed(quoted + " is not the name of an exception"),
          BuiltIns.reserves(text)
              ? "declare one with `exception`, or give the value `err`"
              : "only what `exception` declares is raised or caught; a value is returned, and tested with `match`");
    }
    return orElse(
        new Spelling(name)
            .among(declared(Declaration.Kind.EXCEPTION))
            .among(List.of("CastFailed", "ChExc", "UnExc"))
            .unknown("exception"),
        around.parent(name) instanceof Pattern && text.equals("Exception")
            ? Synonyms.ofType(text)
            : "declare it with `exception " + text + "`");
  }

  Diagnostic typeClass() {
    return new Spelling(name).among(declared(Declaration.Kind.CLASS)).unknown("class");
  }

  /** Explains why a pattern cannot test the name. */
  Diagnostic test(int arity) {
    Symbol symbol =
        isException(names.type(text, 0)) ? names.type(text, 0) : names.type(text, arity);
    if (symbol == null
        && !localTypes.containsKey(text)
        && !(arity == 0 && BuiltIns.reserves(text))) {
      return type(arity);
    }
    return malformed("a pattern cannot test " + quoted)
        .withHelp(
            isException(symbol) || BuiltIns.OUTCOMES.contains(text)
                ? "an exception is no value: use `try ... catch { "
                    + (around.parent(name) instanceof Pattern pattern
                        ? Phrases.text(pattern)
                        : text)
                    + " => ... }`"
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
    } else if (around.declaration instanceof Declaration.Alias alias
        && alias.name().equals(name)
        && alias.body().equals(around.parent(name))) {
      return malformed(quoted + " is defined as a constructor that does not exist")
          .withHelp(declareData(text));
    } else if (types != null) {
      return Refusals.wrongArity(name, types.get(0).parameters.size(), arity);
    } else if (constructors == null && text.equals(Constructor.ARRAY.name())) {
      return Refusals.wrongArity(name, 1, arity)
          .withHelp("write `Array(t)`, `Array(t, n)` with its length, or `Array(_)` for any array");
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
    error = unknownUpper(error, Synonyms.ofType(text));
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
