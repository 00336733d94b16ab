package io.typehl.core.elaboration;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The five top-level scopes. Where two declarations clash, the first keeps the name and the second
 * is refused. Nothing changes once it is built.
 */
final class Names {
  /** Types, pure and owning predicates, and exceptions. */
  final Map<String, List<Symbol>> types = new LinkedHashMap<>();

  final Map<String, List<Constructor>> constructors = new LinkedHashMap<>();
  final Map<String, Symbol> functions;
  final Map<String, Symbol> classes = new LinkedHashMap<>();
  final Map<String, Global> builtIns = BuiltIns.functions();

  /** Every exception that a program can tell apart, the undeclared ones as two kinds. */
  final List<ExceptionKind> exceptions = new ArrayList<>();

  /** The unreadable declarations that seem to declare a type or constructor, of unknown arity. */
  final Map<String, Symbol> unreadable = new HashMap<>();

  /** The {@code |->} predicates that {@code data} declarations imply, at the same positions. */
  final List<Symbol> implied = new ArrayList<>();

  private final Map<String, Symbol> claims = new HashMap<>();

  /** The first text of each declared constructor. */
  final Map<Constructor, io.typehl.core.ast.Constructor> written = new LinkedHashMap<>();

  Names(List<Symbol> symbols) {
    functions = new LinkedHashMap<>(2 * symbols.size());
    List<Symbol> dataTypes = new ArrayList<>();
    add(constructors, Constructor.REF.name(), Constructor.REF);
    for (Symbol symbol : symbols) {
      declare(symbol);
      if (!symbol.constructors.isEmpty()) {
        dataTypes.add(symbol);
      }
    }
    for (Symbol symbol : dataTypes) {
      if (symbol.declaration instanceof Declaration.Data data
          && !symbol.refused
          && owningPredicate(symbol.name(), data.parameters().size()) == null) {
        Declaration predicate = OwnershipReader.impliedPredicate(data);
        if (predicate != null) {
          Symbol root = new Symbol(symbol.position, predicate);
          implied.add(root);
          add(types, symbol.name(), root);
        }
      }
    }
    exceptions.add(ExceptionKind.CAST_FAILED);
    exceptions.add(ExceptionKind.OTHER_CHECKED);
    exceptions.add(ExceptionKind.OTHER_UNCHECKED);
  }

  /** Returns the type, pure predicate or exception of that name and arity. */
  @Nullable Symbol type(String name, int arity) {
    return find(name, arity, false);
  }

  @Nullable Symbol owningPredicate(String name, int arity) {
    return find(name, arity, true);
  }

  @Nullable Constructor constructor(String name, int arity) {
    for (Constructor constructor : constructors.getOrDefault(name, List.of())) {
      if (constructor.arity() == arity) {
        return constructor;
      }
    }
    return null;
  }

  private @Nullable Symbol find(String name, int arity, boolean owning) {
    for (Symbol symbol : types.getOrDefault(name, List.of())) {
      if (symbol.parameters().size() == arity && symbol.isOwning() == owning) {
        return symbol;
      }
    }
    return null;
  }

  private void declare(Symbol symbol) {
    Declaration.Kind kind = symbol.declaration.kind();
    if (symbol.declaration instanceof Declaration.Broken broken) {
      if (broken.signature().isEmpty()) {
        symbol.refuse(Diagnostic.of(broken.error()));
      }
      for (Name constructor : broken.constructors()) {
        unreadable.putIfAbsent(constructor.text(), symbol);
      }
    }
    switch (kind) {
      case DATA, TYPE, PRED, EXCEPTION -> declareType(symbol);
      case CLASS -> declareOnce(classes, symbol, "class");
      case LEMMA, AXIOM, ENTAILS, SUBTYPE -> declareOnce(claims, symbol, "claim");
      case DEF, EXTERN -> {
        declareOnce(functions, symbol, "function");
        boolean defined = kind == Declaration.Kind.DEF;
        symbol.global =
            new Global(symbol.name(), defined ? Global.Kind.DEFINED : Global.Kind.EXTERN);
      }
      case IMPORT -> {}
    }
  }

  private static void declareOnce(Map<String, Symbol> scope, Symbol symbol, String what) {
    Symbol earlier = scope.putIfAbsent(symbol.name(), symbol);
    if (earlier != null && !symbol.refused) {
      symbol.refuse(duplicate(symbol, earlier, what));
    }
  }

  private void declareType(Symbol symbol) {
    String name = symbol.name();
    if (symbol.refused) {
      unreadable.putIfAbsent(name, symbol);
      return;
    }
    int arity = symbol.parameters().size();
    symbol.isConstructor =
        symbol.declaration instanceof Declaration.Data data && isItsOwnConstructor(data);
    Symbol earlier = rival(symbol);
    Constructor constructor = constructor(name, arity);
    if (arity == 0 ? BuiltIns.reserves(name) : Objects.equals(constructor, Constructor.REF)) {
      symbol.refuse(builtIn(symbol.declaration.name()));
    } else if (earlier != null) {
      symbol.refuse(duplicate(symbol, earlier, "type"));
    } else if (constructor != null && !symbol.isConstructor) {
      symbol.refuse(clash(symbol.declaration.name(), spanOf(constructor)));
    } else {
      add(types, name, symbol);
    }
    if (symbol.declaration instanceof Declaration.Data data) {
      declareConstructors(symbol, data);
    } else if (symbol.declaration instanceof Declaration.ExceptionType exception
        && !symbol.refused) {
      // The payload may mention types that mention this exception, so it is filled in later.
      List<Type> payload =
          new ArrayList<>(Collections.nCopies(exception.payload().size(), Types.ANY));
      symbol.exception = new ExceptionKind(name, !exception.unchecked(), payload);
      exceptions.add(symbol.exception);
    }
  }

  /** Only a {@code |->} predicate and a {@code data} type may share a name and an arity. */
  private @Nullable Symbol rival(Symbol symbol) {
    for (Symbol other : types.getOrDefault(symbol.name(), List.of())) {
      boolean paired =
          (other.isOwning() && symbol.declaration instanceof Declaration.Data)
              || (symbol.isOwning() && other.declaration instanceof Declaration.Data);
      if (other.parameters().size() == symbol.parameters().size() && !paired) {
        return other;
      }
    }
    return null;
  }

  private void declareConstructors(Symbol symbol, Declaration.Data data) {
    symbol.constructors = new ArrayList<>();
    for (io.typehl.core.ast.Constructor node : data.constructors()) {
      List<Boolean> mutable = new ArrayList<>();
      for (Field field : node.fields()) {
        mutable.add(field.mutable());
      }
      Name name = node.name();
      Constructor constructor = new Constructor(name.text(), mutable);
      Constructor earlier = constructor(name.text(), mutable.size());
      Symbol owning = owningPredicate(name.text(), mutable.size());
      Symbol type = owning != null ? owning : type(name.text(), mutable.size());
      if (mutable.isEmpty() && BuiltIns.reserves(name.text())) {
        symbol.refuse(builtIn(name));
      } else if (earlier != null && !earlier.equals(constructor)) {
        symbol.refuse(
            withPlace(
                malformed(name, "is already a constructor, with other `mut` fields"),
                spanOf(earlier)));
      } else {
        if (type != null && !type.isConstructor) {
          symbol.refuse(clash(name, type.declaration.name().span()));
        }
        if (earlier == null) {
          add(constructors, name.text(), constructor);
          written.put(constructor, node);
        }
      }
      symbol.constructors.add(
          earlier != null && earlier.equals(constructor) ? earlier : constructor);
    }
  }

  private static boolean isItsOwnConstructor(Declaration.Data data) {
    List<Field> fields = data.constructors().get(0).fields();
    boolean same =
        data.constructors().size() == 1
            && data.constructors().get(0).name().equals(data.name())
            && fields.size() == data.parameters().size();
    for (int i = 0; same && i < fields.size(); i++) {
      same =
          fields.get(i).type() instanceof TypeExpression.Named named
              && named.arguments().isEmpty()
              && named.name().equals(data.parameters().get(i));
    }
    return same;
  }

  private Span spanOf(Constructor constructor) {
    io.typehl.core.ast.Constructor node = written.get(constructor);
    return node == null ? Span.NONE : node.name().span();
  }

  private static <T> void add(Map<String, List<T>> scope, String name, T meaning) {
    List<T> earlier = scope.get(name);
    scope.put(name, earlier == null ? List.of(meaning) : Lists.append(earlier, meaning));
  }

  private static Diagnostic duplicate(Symbol symbol, Symbol earlier, String what) {
    return withPlace(
            malformed(symbol.declaration.name(), "is already the name of a " + what),
            earlier.declaration.name().span())
        .withHelp("rename or remove one of the two");
  }

  private static Diagnostic builtIn(Name name) {
    return malformed(name, "is built in").withHelp("choose another name");
  }

  private static Diagnostic clash(Name name, Span other) {
    return withPlace(malformed(name, "is both a type and a constructor, of the same arity"), other)
        .withHelp(
            "rename one; only the form `data Pair(X, Y) = Pair(X, Y)` may use a name for both");
  }

  private static Diagnostic malformed(Name name, String predicate) {
    return Diagnostic.error(
        DiagnosticCode.MALFORMED, name.span(), "`" + name.text() + "` " + predicate);
  }

  private static Diagnostic withPlace(Diagnostic error, Span earlier) {
    return earlier.equals(Span.NONE) ? error : error.withLabel(earlier, "first declared here");
  }
}
