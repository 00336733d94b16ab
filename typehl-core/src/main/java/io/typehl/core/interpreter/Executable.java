package io.typehl.core.interpreter;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.elaboration.Resolved;
import io.typehl.core.elaboration.Symbol;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A resolved program as values: its functions and its constructors. Every name in it means what it
 * meant to the checker, since both read one elaboration. It is safe to share between threads.
 */
public final class Executable {
  private final Elaboration elaboration;
  private final Map<Integer, Declaration> revised;
  private final List<Declaration> declarations = new ArrayList<>();
  private final IdentityHashMap<Declaration, Integer> positions = new IdentityHashMap<>();
  private final Map<Constructor, io.typehl.core.ast.Constructor> written;
  private final List<Constructor> constructors;
  private final Map<Global, Optional<Closure>> closures = new ConcurrentHashMap<>();

  /** Reads each body when it is first needed, which takes a stack as deep as the body nests. */
  public Executable(Elaboration elaboration) {
    this(elaboration, Map.of());
  }

  /** Does the same, with other bodies for the functions at some positions. */
  public Executable(Elaboration elaboration, Map<Integer, Declaration> revised) {
    this.elaboration = elaboration;
    this.revised = revised;
    for (Symbol symbol : elaboration.names().symbols()) {
      Declaration declaration = revised.getOrDefault(symbol.position, symbol.declaration);
      declarations.add(declaration);
      positions.put(declaration, symbol.position);
    }
    written = new LinkedHashMap<>(elaboration.constructors());
    written.put(Constructor.REF, undeclared(Constructor.REF));
    constructors = List.copyOf(written.keySet());
    for (ExceptionKind kind : elaboration.exceptions()) {
      written.put(kind.constructor(), undeclared(kind.constructor()));
    }
  }

  private static io.typehl.core.ast.Constructor undeclared(Constructor constructor) {
    TypeExpression type = TypeExpression.Named.of(Name.of("T", Span.NONE), List.of(), Span.NONE);
    List<Field> fields = new ArrayList<>();
    for (int field = 0; field < constructor.arity(); field++) {
      fields.add(Field.of(constructor.isMutable(field), type, Span.NONE));
    }
    return io.typehl.core.ast.Constructor.of(
        Name.of(constructor.name(), Span.NONE), fields, Span.NONE);
  }

  /** Reads every body now, so that no run needs a deep stack. */
  public void readBodies() {
    for (Symbol symbol : elaboration.names().symbols()) {
      Global function = elaboration.function(symbol.functionName());
      if (function != null) {
        value(function);
      }
    }
  }

  /** Returns the meaning of one of the program's own declarations. */
  public Resolved resolve(Declaration declaration) {
    return resolve(Objects.requireNonNull(positions.get(declaration)));
  }

  private Resolved resolve(int position) {
    return revised.containsKey(position)
        ? elaboration.resolve(position, declarations.get(position), Budget.of(0))
        : elaboration.resolve(position, Budget.of(0));
  }

  /** Returns the function that a host means by a name, which is never a private one. */
  public @Nullable Global function(String name) {
    Symbol declared = elaboration.names().functions().get(name);
    return declared != null && declared.isPrivate() ? null : elaboration.function(name);
  }

  /** Returns the value of a function, or null if the program gives it no body. */
  public Value.@Nullable Function value(Global function) {
    return switch (function.kind()) {
      case BUILT_IN -> BuiltIn.of(function);
      case EXTERN -> null;
      case DEFINED, MEASURE -> closure(function);
    };
  }

  /** A top-level name is one function, so of two threads that read it, the first one's counts. */
  private @Nullable Closure closure(Global function) {
    Optional<Closure> known = closures.get(function);
    if (known == null) {
      closures.putIfAbsent(function, read(elaboration.functionPosition(function.name())));
      known = Objects.requireNonNull(closures.get(function));
    }
    return known.orElse(null);
  }

  private Optional<Closure> read(int position) {
    Resolved resolved = resolve(position);
    Global function = resolved.function();
    Code body = resolved.body();
    return function == null || body == null
        ? Optional.empty()
        : Optional.of(
            new Closure(
                function.name(),
                function.signature(),
                body,
                Environment.EMPTY,
                declarations.get(position),
                resolved.wellFormed()));
  }

  /** Returns the constructors that a program can name. */
  public List<Constructor> constructors() {
    return constructors;
  }

  /** Returns the constructor that a host means by a name and an arity. */
  public @Nullable Constructor constructor(String name, int arity) {
    Constructor found = elaboration.constructor(name, arity);
    return found != null && constructors.contains(found) ? found : null;
  }

  public Value.Data construct(Constructor constructor, List<Value> fields) {
    if (constructor.equals(Constructor.ARRAY)) {
      return Value.Data.array(fields);
    }
    return constructor.isTuple()
        ? Value.Data.tuple(fields)
        : Value.Data.of(Objects.requireNonNull(written.get(constructor)), fields);
  }

  /** Tells whether a constructor built a value, which may come from a host or another program. */
  public static boolean isBuiltBy(Value value, Constructor constructor) {
    if (!(value instanceof Value.Data data)) {
      return false;
    }
    boolean array = constructor.equals(Constructor.ARRAY);
    return (array || data.isArray())
        ? array && data.isArray()
        : data.isTuple() == constructor.isTuple()
            && data.arity() == constructor.arity()
            && data.name().equals(constructor.name());
  }

  /** Returns the exceptions that the program declares, and the built-in one. */
  public List<ExceptionKind> exceptions() {
    List<ExceptionKind> kinds = new ArrayList<>(elaboration.exceptions());
    kinds.remove(ExceptionKind.OTHER_CHECKED);
    kinds.remove(ExceptionKind.OTHER_UNCHECKED);
    return kinds;
  }

  /** Returns the kind of a raised exception. One that only a host knows is unchecked. */
  public ExceptionKind kindOf(Outcome.Raised raised) {
    ExceptionKind kind = elaboration.exception(raised.exception());
    return kind == null ? ExceptionKind.OTHER_UNCHECKED : kind;
  }
}
