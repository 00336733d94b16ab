package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Pattern;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves one pattern of a {@code match}, a {@code catch}, an {@code is} or an {@code as?}. */
final class PatternReader implements Pattern.Visitor<Matcher> {
  static final Matcher ANYTHING = new Matcher.Test(Types.ANY);

  private final Scope scope;

  /** One variable for each name, so that both sides of {@code |} bind the same ones. */
  private final Map<String, Term.Variable> variables = new LinkedHashMap<>();

  /** The names bound on the way to this point. */
  private Map<String, Name> bound = new LinkedHashMap<>();

  /** The form that forbids names here. */
  private @Nullable String nameless;

  PatternReader(Scope scope) {
    this.scope = scope;
  }

  /** Reads the pattern of a form, such as {@code is}, that binds nothing. */
  static Matcher readTest(Pattern node, String form, Scope scope) {
    PatternReader reader = new PatternReader(scope);
    reader.nameless = form;
    return reader.read(node);
  }

  Matcher read(Pattern node) {
    return node.accept(this);
  }

  /** Returns the variables that the pattern binds. */
  List<Term.Variable> variables() {
    return new ArrayList<>(variables.values());
  }

  /** Reads the pattern of a handler, and adds the exceptions that it may catch to a set. */
  Matcher readHandler(Pattern node, Set<ExceptionKind> caught) {
    if (node instanceof Pattern.Or or) {
      return alternatives(or, caught);
    } else if (node instanceof Pattern.Wildcard) {
      return anyOf(scope.names.exceptions, caught);
    }
    if (!(node instanceof Pattern.Named named)) {
      scope.malformed(
          node.span(),
          node instanceof Pattern.Variable
              ? "an exception is not a value, so a handler cannot bind it"
              : "a handler cannot have this pattern",
          "write `_`, `Exc`, `ChExc`, `UnExc`, or an exception with patterns for its payload");
      return read(node);
    }
    List<Pattern> payload = named.arguments();
    Set<ExceptionKind> family = Outcome.family(named.name().text(), scope.names);
    ExceptionKind kind = family == null ? Lookup.exception(named.name(), scope) : null;
    if (family != null && payload.isEmpty()) {
      return anyOf(family, caught);
    } else if (kind != null && payload.isEmpty()) {
      return anyOf(List.of(kind), caught);
    } else if (kind != null && payload.size() == kind.payload().size()) {
      caught.add(kind);
      return fields(kind.constructor(), payload);
    } else if (family != null || kind != null) {
      int expected = kind == null ? 0 : kind.payload().size();
      Lookup.wrongArity(named.name(), expected, payload.size(), scope);
    }
    return skip(payload);
  }

  private static Matcher anyOf(Collection<ExceptionKind> kinds, Set<ExceptionKind> caught) {
    caught.addAll(kinds);
    List<Type> types = new ArrayList<>();
    for (ExceptionKind kind : kinds) {
      types.add(Types.builtBy(kind.constructor()));
    }
    return new Matcher.Test(Types.union(types));
  }

  @Override
  public Matcher visitWildcard(Pattern.Wildcard node) {
    return ANYTHING;
  }

  @Override
  public Matcher visitVariable(Pattern.Variable node) {
    Name name = node.name();
    if (nameless != null) {
      scope.malformed(
          name.span(), "a pattern under `" + nameless + "` cannot bind a name", "write `_`");
    } else {
      add(name);
    }
    Term.Variable variable = variables.get(name.text());
    if (variable == null) {
      variable = scope.variable(name.text());
      variables.put(name.text(), variable);
    }
    return new Matcher.Bind(variable);
  }

  private void add(Name name) {
    Name earlier = bound.putIfAbsent(name.text(), name);
    if (earlier != null) {
      scope.boundTwice(name, earlier.span());
    }
  }

  @Override
  public Matcher visitConstant(Pattern.Constant node) {
    return new Matcher.Test(new Type.Singleton(TermReader.literal(node.value())));
  }

  @Override
  public Matcher visitNamed(Pattern.Named node) {
    Name name = node.name();
    String text = name.text();
    int arity = node.arguments().size();
    Constructor constructor = scope.names.constructor(text, arity);
    if (constructor != null) {
      return fields(constructor, node.arguments());
    } else if (arity == 0 && BuiltIns.TESTABLE.contains(text)) {
      return new Matcher.Test(requireNonNull(BuiltIns.type(text)));
    }
    Symbol symbol = scope.names.type(text, arity);
    if (symbol != null && symbol.declaration instanceof Declaration.Data) {
      return data(symbol, node);
    } else if (symbol != null
        || scope.find(text) != null
        || (arity == 0 && BuiltIns.reserves(text))) {
      scope.malformed(
          name.span(),
          "a pattern cannot test `" + text + "`",
          symbol != null && symbol.exception != null
              ? "catch an exception with `try ... catch { " + text + " => ... }`"
              : "patterns test literals, constructors, `data` names, and types such as `Int` and `Err`");
    } else {
      Lookup.missingType(name, arity, scope);
    }
    return skip(node.arguments());
  }

  private Matcher data(Symbol symbol, Pattern.Named node) {
    scope.use(symbol, node.name());
    for (Pattern argument : node.arguments()) {
      if (!(argument instanceof Pattern.Wildcard)) {
        scope.malformed(
            argument.span(),
            "the pattern `" + symbol.name() + "` tests only the outermost constructor",
            "write `_` for each argument, or match on the constructors");
        return skip(node.arguments());
      }
    }
    List<Type> types = new ArrayList<>();
    for (Constructor constructor : symbol.constructors) {
      types.add(Types.builtBy(constructor));
    }
    return new Matcher.Test(Types.union(types));
  }

  /** Binds the names in the parts of a refused pattern, so that their uses are no further error. */
  private Matcher skip(List<Pattern> parts) {
    for (Pattern part : parts) {
      read(part);
    }
    return ANYTHING;
  }

  private Matcher fields(Constructor constructor, List<Pattern> nodes) {
    List<Matcher> fields = new ArrayList<>(nodes.size());
    List<Type> types = new ArrayList<>(nodes.size());
    for (Pattern node : nodes) {
      Matcher field = read(node);
      boolean mutable = constructor.isMutable(fields.size());
      if (mutable && node instanceof Pattern.Wildcard) {
        types.add(Types.UNSPECIFIED);
      } else if (field instanceof Matcher.Test test && !mutable) {
        types.add(test.type());
      } else if (field instanceof Matcher.Test test && test.type().equals(Types.ANY)) {
        // Any pattern but `_` reads a mut field, even one that cannot fail.
        field = new Matcher.Both(field, field);
      }
      fields.add(field);
    }
    return types.size() == fields.size()
        ? new Matcher.Test(new Type.Construct(constructor, types))
        : new Matcher.Fields(constructor, fields);
  }

  @Override
  public Matcher visitNot(Pattern.Not node) {
    String outer = nameless;
    nameless = outer == null ? "~" : outer;
    Matcher operand = read(node.operand());
    nameless = outer;
    return operand instanceof Matcher.Test test
        ? new Matcher.Test(Types.complement(test.type()))
        : new Matcher.Not(operand);
  }

  @Override
  public Matcher visitAnd(Pattern.And node) {
    List<Matcher> operands = new ArrayList<>();
    for (Pattern operand : node.operands()) {
      operands.add(read(operand));
    }
    return combine(operands, false);
  }

  @Override
  public Matcher visitOr(Pattern.Or node) {
    return alternatives(node, null);
  }

  /** Reads the sides of {@code |}, as handlers if there is a set of exceptions to add to. */
  private Matcher alternatives(Pattern.Or node, @Nullable Set<ExceptionKind> caught) {
    Map<String, Name> outer = bound;
    Map<String, Name> first = null;
    List<Matcher> operands = new ArrayList<>();
    for (Pattern operand : node.operands()) {
      bound = new LinkedHashMap<>();
      operands.add(caught == null ? read(operand) : readHandler(operand, caught));
      first = first == null ? bound : first;
      requireAll(first, bound);
      requireAll(bound, first);
    }
    bound = outer;
    for (Name name : requireNonNull(first).values()) {
      add(name);
    }
    return combine(operands, true);
  }

  private void requireAll(Map<String, Name> names, Map<String, Name> otherSide) {
    for (Name name : names.values()) {
      if (!otherSide.containsKey(name.text())) {
        scope.malformed(
            name.span(),
            "`" + name.text() + "` is bound on only one side of `|`",
            "bind it on every side, write `_`, or split the arm in two");
      }
    }
  }

  private static Matcher combine(List<Matcher> operands, boolean either) {
    List<Type> types = new ArrayList<>();
    for (Matcher operand : operands) {
      if (operand instanceof Matcher.Test test) {
        types.add(test.type());
      }
    }
    if (types.size() == operands.size()) {
      return new Matcher.Test(either ? Types.union(types) : Types.intersection(types));
    }
    Matcher left = combineUnlessOne(operands.subList(0, operands.size() / 2), either);
    Matcher right =
        combineUnlessOne(operands.subList(operands.size() / 2, operands.size()), either);
    return either ? new Matcher.Either(left, right) : new Matcher.Both(left, right);
  }

  private static Matcher combineUnlessOne(List<Matcher> operands, boolean either) {
    return operands.size() == 1 ? operands.get(0) : combine(operands, either);
  }
}
