package io.typehl.core.interpreter;

import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The declarations of a program by name, with the built-in ones. It is immutable. */
public final class Definitions {
  static final String REF = "Ref";
  static final String CAST_FAILED = "CastFailed";

  private final Map<String, List<Declaration>> byName = new HashMap<>();
  private final Map<String, List<Constructor>> constructorsByName = new HashMap<>();
  private final List<Constructor> constructors = new ArrayList<>();
  private final List<Declaration.ExceptionType> exceptions = new ArrayList<>();
  private final Map<String, Value.Function> functions = new HashMap<>();
  private final Map<String, Declaration.Extern> externs = new HashMap<>();

  /** Indexes a program whose imports are resolved. Of two rival declarations the first counts. */
  public Definitions(Program program) {
    for (Declaration declaration : program.declarations()) {
      add(declaration);
    }
    Name element = Name.of("T", Span.NONE);
    Name ref = Name.of(REF, Span.NONE);
    Field content =
        Field.of(true, TypeExpression.Named.of(element, List.of(), Span.NONE), Span.NONE);
    Constructor cell = Constructor.of(ref, List.of(content), Span.NONE);
    add(Declaration.Data.of(ref, List.of(element), List.of(cell), Span.NONE));
    add(Declaration.ExceptionType.of(true, Name.of(CAST_FAILED, Span.NONE), List.of(), Span.NONE));
    for (BuiltIn builtIn : BuiltIn.values()) {
      if (!externs.containsKey(builtIn.toString())) {
        functions.putIfAbsent(builtIn.toString(), builtIn);
      }
    }
  }

  private void add(Declaration declaration) {
    String name = declaration.name().text();
    if (declaration instanceof Declaration.Function function) {
      functions.putIfAbsent(
          name, new Closure(name, function.signature(), function.body(), Environment.EMPTY));
      return;
    }
    byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(declaration);
    if (declaration instanceof Declaration.Extern extern) {
      externs.putIfAbsent(name, extern);
    } else if (declaration instanceof Declaration.ExceptionType exception) {
      exceptions.add(exception);
    } else if (declaration instanceof Declaration.Data data) {
      for (Constructor constructor : data.constructors()) {
        String text = constructor.name().text();
        if (constructor(text, constructor.fields().size()) == null) {
          constructorsByName.computeIfAbsent(text, unused -> new ArrayList<>()).add(constructor);
          constructors.add(constructor);
        }
      }
    }
  }

  /** Returns a {@code def} or a built-in function. */
  public Value.@Nullable Function function(String name) {
    return functions.get(name);
  }

  public Declaration.@Nullable Extern extern(String name) {
    return externs.get(name);
  }

  public @Nullable Constructor constructor(String name, int arity) {
    for (Constructor constructor : constructorsByName.getOrDefault(name, List.of())) {
      if (constructor.fields().size() == arity) {
        return constructor;
      }
    }
    return null;
  }

  public List<Constructor> constructors() {
    return Collections.unmodifiableList(constructors);
  }

  public List<Declaration.ExceptionType> exceptions() {
    return Collections.unmodifiableList(exceptions);
  }

  public Declaration.@Nullable ExceptionType exception(String name) {
    for (Declaration declaration : named(name)) {
      if (declaration instanceof Declaration.ExceptionType exception) {
        return exception;
      }
    }
    return null;
  }

  /** Returns the declarations of a name, other than {@code def}s. */
  public List<Declaration> named(String name) {
    return byName.getOrDefault(name, List.of());
  }

  /** Tells whether an exception has the type of this name. */
  public boolean isExceptionOf(String exception, String type) {
    Declaration.ExceptionType declared = exception(exception);
    boolean unchecked = declared == null || declared.unchecked();
    return type.equals(exception)
        || type.equals("Exc")
        || type.equals(unchecked ? "UnExc" : "ChExc");
  }
}
