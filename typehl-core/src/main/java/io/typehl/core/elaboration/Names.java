package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Traits;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The five top-level scopes. Where two declarations clash, the first keeps the name and the second
 * is refused. Nothing changes once it is built.
 */
public final class Names {
  final List<Symbol> symbols = new ArrayList<>();

  /** The types, predicates and classes, then the predicates that {@code data} types imply. */
  final List<Symbol> definitions = new ArrayList<>();

  /** Types, pure and owning predicates, and exceptions. */
  final Map<String, List<Symbol>> types = new LinkedHashMap<>();

  final Map<String, List<Constructor>> constructors = new LinkedHashMap<>();

  /** The first text of each declared constructor. */
  final Map<Constructor, io.typehl.core.ast.Constructor> written = new LinkedHashMap<>();

  /** The position of each named field in each constructor that has it. */
  final Map<String, Map<Constructor, Integer>> fields = new LinkedHashMap<>();

  private final Map<Constructor, List<String>> fieldNames = new HashMap<>();

  /** The private functions, by their file and the name that it calls them. */
  private final Map<List<String>, Symbol> privates = new HashMap<>();

  /** All functions, by their {@linkplain Symbol#functionName own names}. */
  final Map<String, Symbol> functions = new LinkedHashMap<>();

  final Map<String, Symbol> classes = new LinkedHashMap<>();
  final Map<String, Global> builtIns = BuiltIns.functions();

  /** Every exception that a program can tell apart, the undeclared ones as two kinds. */
  final List<ExceptionKind> exceptions = new ArrayList<>();

  private final Map<String, Symbol> claims = new HashMap<>();

  final Adviser adviser;

  final Map<Declaration, Traits> opaque;

  /** Whether a predicate must be released. Only then is a function asked what it may raise. */
  private boolean hasResources;

  Names(List<Declaration> declarations, Map<Declaration, Traits> opaque, Adviser adviser) {
    this.opaque = opaque;
    for (int i = 0; !opaque.isEmpty() && i < declarations.size(); i++) {
      hasResources |= opaque.getOrDefault(declarations.get(i), Traits.NONE).resource();
    }

    if (hasResources) {
      builtIns.replaceAll(
          (name, plain) -> new Global(name, plain.kind(), plain::signature, () -> true));
    }
    this.adviser = adviser;
    add(constructors, Constructor.REF.name(), Constructor.REF);
    for (Declaration declaration : declarations) {
      Symbol symbol = new Symbol(symbols.size(), declaration, this);
      symbols.add(symbol);
      if (!symbol.isPrivate() && declare(symbol) && !symbol.refused) {
        definitions.add(symbol);
      }
    }
    Lists.filter(symbols, Symbol::isPrivate).forEach(this::declarePrivate);
    for (Symbol symbol : List.copyOf(definitions)) {
      if (symbol.declaration instanceof Declaration.Data data
          && find(symbol.name(), symbol.parameters.size(), true) == null
          && OwnershipReader.mentionsOwnership(data)) {
        Symbol implied = new Symbol(symbol.position, OwnershipReader.impliedPredicate(data), this);
        definitions.add(implied);
        add(types, symbol.name(), implied);
      }
    }
    exceptions.addAll(ExceptionKind.BUILT_IN);
  }

  /** Returns the declarations, each at its position. */
  public List<Symbol> symbols() {
    return Collections.unmodifiableList(symbols);
  }

  public Map<String, Symbol> functions() {
    return Collections.unmodifiableMap(functions);
  }

  public Map<String, List<Symbol>> types() {
    return Collections.unmodifiableMap(types);
  }

  public Map<String, List<Constructor>> constructors() {
    return Collections.unmodifiableMap(constructors);
  }

  /** Returns the type, pure predicate or exception of that name and arity. */
  public @Nullable Symbol type(String name, int arity) {
    return find(name, arity, false);
  }

  public @Nullable Symbol find(String name, int arity, boolean owning) {
    for (Symbol symbol : types.getOrDefault(name, List.of())) {
      if (symbol.parameters.size() == arity && symbol.isOwning() == owning) {
        return symbol;
      }
    }
    return null;
  }

  @Nullable Constructor constructor(String name, int arity) {
    for (Constructor constructor : constructors.getOrDefault(name, List.of())) {
      if (constructor.arity() == arity) {
        return constructor;
      }
    }
    return null;
  }

  /** Returns the declared function that a file means by a name. */
  @Nullable Symbol function(String name, String file) {
    Symbol own = privates.isEmpty() ? null : privates.get(List.of(file, name));
    Symbol common = functions.get(name);
    return own != null || common == null || common.isPrivate() ? own : common;
  }

  /** Returns the names of a constructor's fields, or none if it has only positions. */
  public List<String> fieldsOf(Constructor constructor) {
    return fieldNames.getOrDefault(constructor, List.of());
  }

  /** Returns the exception that a program means by a name. */
  @Nullable ExceptionKind exception(String name) {
    Symbol symbol = type(name, 0);
    boolean builtIn = name.equals(ExceptionKind.CAST_FAILED.name());
    return symbol != null ? symbol.exception : builtIn ? ExceptionKind.CAST_FAILED : null;
  }

  /** Puts a name in its scope, and returns whether it is that of a type, predicate or class. */
  private boolean declare(Symbol symbol) {
    if (symbol.declaration instanceof Declaration.Broken broken && broken.signature().isEmpty()) {
      symbol.refuse(Problem.UNREADABLE, broken.error());
    }
    return switch (symbol.declaration.kind()) {
      case DATA, TYPE, PRED, EXCEPTION -> !symbol.refused && declareType(symbol);
      case CLASS -> declareOnce(classes, symbol);
      case LEMMA, AXIOM, ENTAILS, SUBTYPE -> declareOnce(claims, symbol);
      case DEF -> declareFunction(symbol, Global.Kind.DEFINED);
      case MEASURE -> declareFunction(symbol, Global.Kind.MEASURE);
      case EXTERN -> declareFunction(symbol, Global.Kind.EXTERN);
      case IMPORT -> false;
    };
  }

  private boolean declareFunction(Symbol symbol, Global.Kind kind) {
    symbol.global = new Global(symbol.name(), kind, symbol, hasResources ? symbol::isQuiet : null);
    return declareOnce(functions, symbol);
  }

  /** Other files may have the same name for something else, so it may need primes to be its own. */
  private void declarePrivate(Symbol symbol) {
    String file = symbol.declaration.span().file();
    Symbol other = function(symbol.name(), file);
    if (other != null && other.declaration.span().file().equals(file)) {
      symbol.refuse(Problem.DUPLICATE, symbol.declaration.name(), other.declaration);
      return;
    }
    String name = symbol.name();
    while (functions.containsKey(name) || builtIns.containsKey(name)) {
      name += "'";
    }
    symbol.global =
        new Global(name, Global.Kind.DEFINED, symbol, hasResources ? symbol::isQuiet : null);
    functions.put(name, symbol);
    privates.put(List.of(file, symbol.name()), symbol);
  }

  private static boolean declareOnce(Map<String, Symbol> scope, Symbol symbol) {
    Symbol earlier = scope.putIfAbsent(symbol.name(), symbol);
    if (earlier != null && !symbol.refused) {
      symbol.refuse(Problem.DUPLICATE, symbol.declaration.name(), earlier.declaration);
    }
    return symbol.declaration.kind() == Declaration.Kind.CLASS;
  }

  private boolean declareType(Symbol symbol) {
    Name name = symbol.declaration.name();
    int arity = symbol.parameters.size();
    symbol.isConstructor =
        symbol.declaration instanceof Declaration.Data data && isItsOwnConstructor(data);
    Symbol earlier = rival(symbol);
    Constructor constructor = constructor(name.text(), arity);
    if (arity == 0 ? BuiltIns.reserves(name.text()) : Constructor.REF.equals(constructor)) {
      symbol.refuse(Problem.BUILT_IN, name);
    } else if (earlier != null) {
      symbol.refuse(Problem.DUPLICATE, name, earlier.declaration);
    } else if (constructor != null && !symbol.isConstructor) {
      symbol.refuse(Problem.TYPE_AND_CONSTRUCTOR, name, placeOf(constructor));
    } else {
      add(types, name.text(), symbol);
    }
    if (symbol.declaration instanceof Declaration.Data data) {
      symbol.constructors =
          Lists.map(data.constructors(), node -> declareConstructor(symbol, node));
    } else if (symbol.declaration instanceof Declaration.ExceptionType node && !symbol.refused) {
      symbol.exception =
          new ExceptionKind(name.text(), !node.unchecked(), node.payload().size(), symbol::payload);
      exceptions.add(symbol.exception);
    }
    return symbol.exception == null;
  }

  /** Only a {@code |->} predicate and a {@code data} type may share a name and an arity. */
  private @Nullable Symbol rival(Symbol symbol) {
    for (Symbol other : types.getOrDefault(symbol.name(), List.of())) {
      Symbol pure = other.isOwning() ? symbol : other;
      boolean paired =
          other.isOwning() != symbol.isOwning() && pure.declaration instanceof Declaration.Data;
      if (other.parameters.size() == symbol.parameters.size() && !paired) {
        return other;
      }
    }
    return null;
  }

  private Constructor declareConstructor(Symbol symbol, io.typehl.core.ast.Constructor node) {
    List<Boolean> mutable = Lists.map(node.fields(), Field::mutable);
    List<Name> named = new ArrayList<>();
    for (Field field : node.fields()) {
      field.name().ifPresent(named::add);
    }
    Name name = node.name();
    Constructor constructor = new Constructor(name.text(), mutable);
    Constructor earlier = constructor(name.text(), mutable.size());
    Symbol owning = find(name.text(), mutable.size(), true);
    Symbol type = owning != null ? owning : type(name.text(), mutable.size());
    if (mutable.isEmpty() && BuiltIns.reserves(name.text())) {
      symbol.refuse(Problem.BUILT_IN, name);
      return constructor;
    } else if (earlier != null && !earlier.equals(constructor)) {
      symbol.refuse(Problem.OTHER_MUT_FIELDS, name, placeOf(earlier));
    } else if (type != null
        && !type.isConstructor
        && (named.isEmpty() || !name.equals(symbol.declaration.name()))) {
      symbol.refuse(Problem.TYPE_AND_CONSTRUCTOR, name, type.declaration.name().span());
    } else if (!named.isEmpty()) {
      declareFields(symbol, name, constructor, named);
    }
    if (earlier == null) {
      add(constructors, name.text(), constructor);
      written.put(constructor, node);
    }
    return constructor;
  }

  /** The declarations that share a constructor, and name its fields, must name them alike. */
  private void declareFields(Symbol symbol, Name name, Constructor constructor, List<Name> named) {
    List<String> texts = Lists.map(named, Name::text);
    List<String> earlier = fieldNames.putIfAbsent(constructor, List.copyOf(texts));
    if (earlier != null && !earlier.equals(texts)) {
      symbol.refuse(Problem.OTHER_FIELD_NAMES, name, placeOf(constructor));
    }
    for (int i = 0; earlier == null && i < named.size(); i++) {
      fields.putIfAbsent(texts.get(i), new LinkedHashMap<>());
      Integer first = requireNonNull(fields.get(texts.get(i))).putIfAbsent(constructor, i);
      if (first != null) {
        symbol.refuse(Problem.BOUND_TWICE, named.get(i), named.get(first));
      }
    }
  }

  private static boolean isItsOwnConstructor(Declaration.Data data) {
    List<TypeExpression> parameters =
        Lists.map(data.parameters(), name -> TypeExpression.Named.of(name, List.of(), Span.NONE));
    return data.constructors().size() == 1
        && data.constructors().get(0).name().equals(data.name())
        && TypeReader.fields(data, 0).equals(parameters);
  }

  private Span placeOf(Constructor constructor) {
    io.typehl.core.ast.Constructor node = written.get(constructor);
    return node == null ? Span.NONE : node.name().span();
  }

  private static <T> void add(Map<String, List<T>> scope, String name, T meaning) {
    scope.put(name, Lists.concat(scope.getOrDefault(name, List.of()), List.of(meaning)));
  }
}
