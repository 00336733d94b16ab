package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Exhaustive;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.NamedField;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Pattern;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves one pattern of a {@code match}, a {@code catch}, an {@code is} or an {@code as?}. */
final class PatternReader implements Exhaustive.Patterns<Matcher> {
  static final Matcher ANYTHING = new Matcher.Test(Types.ANY);

  /** One variable for each name, so that both sides of {@code |} bind the same ones. */
  private final Map<String, Term.Variable> variables = new LinkedHashMap<>();

  private final Scope scope;

  /** The names bound on the way to this point. */
  private Map<String, Name> bound = new LinkedHashMap<>();

  /** The form that forbids names here. */
  private @Nullable Node nameless;

  PatternReader(Scope scope, @Nullable Node nameless) {
    this.scope = scope;
    this.nameless = nameless;
  }

  List<Term.Variable> variables() {
    return List.copyOf(variables.values());
  }

  /** Returns the names that the pattern binds, as those of the syntax around it. */
  List<Local> locals(Node origin) {
    return Lists.map(variables.values(), each -> new Local(each.name(), each, origin, null));
  }

  /** Reads a pattern. Given a set, it is a handler's, and adds the exceptions that it may catch. */
  Matcher read(Pattern node, @Nullable Set<ExceptionKind> caught) {
    if (caught == null) {
      return node.accept(this);
    } else if (node instanceof Pattern.Named named) {
      return exception(named, caught);
    }
    return node instanceof Pattern.Or or ? alternatives(or, caught) : anyException(node, caught);
  }

  private Matcher anyException(Pattern node, Set<ExceptionKind> caught) {
    return node instanceof Pattern.Wildcard
        ? anyOf(scope.names.exceptions, caught)
        : refuse(List.of(node), Problem.NO_HANDLER, node);
  }

  private Matcher exception(Pattern.Named node, Set<ExceptionKind> caught) {
    List<Pattern> payload = node.arguments();
    Set<ExceptionKind> family = Outcome.family(node.name().text(), scope);
    ExceptionKind kind = family.isEmpty() ? scope.exception(node.name()) : null;
    int arity = kind == null ? 0 : kind.arity();
    if (kind == null && family.isEmpty()) {
      readAll(payload);
      return ANYTHING;
    } else if (payload.isEmpty()) {
      return anyOf(kind == null ? family : Set.of(kind), caught);
    } else if (kind == null || payload.size() != arity) {
      return refuse(payload, Problem.ARGUMENT_COUNT, node.name(), arity, payload.size());
    }
    caught.add(kind);
    return fields(kind.constructor(), payload);
  }

  private static Matcher anyOf(Collection<ExceptionKind> kinds, Set<ExceptionKind> caught) {
    caught.addAll(kinds);
    return new Matcher.Test(Types.builtByAny(Lists.map(kinds, ExceptionKind::constructor)));
  }

  /** It binds the names in the parts, so that their uses are no further error. */
  private Matcher refuse(List<Pattern> parts, Problem problem, Node node, Object... details) {
    scope.report(problem, node, details);
    readAll(parts);
    return ANYTHING;
  }

  private List<Matcher> readAll(List<Pattern> nodes) {
    return Lists.map(nodes, node -> node.accept(this));
  }

  @Override
  public Matcher visitWildcard(Pattern.Wildcard node) {
    return ANYTHING;
  }

  @Override
  public Matcher visitVariable(Pattern.Variable node) {
    Name name = node.name();
    if (nameless != null) {
      scope.report(Problem.NAME_IN_TEST, name, nameless);
    } else {
      add(name);
    }
    variables.putIfAbsent(name.text(), new Term.Variable(name.text()));
    return new Matcher.Bind(requireNonNull(variables.get(name.text())));
  }

  private void add(Name name) {
    Name earlier = bound.putIfAbsent(name.text(), name);
    if (earlier != null) {
      scope.report(Problem.BOUND_TWICE, name, earlier);
    }
  }

  @Override
  public Matcher visitConstant(Pattern.Constant node) {
    return new Matcher.Test(new Type.Singleton(TermReader.literal(node.value())));
  }

  @Override
  public Matcher visitNamed(Pattern.Named node) {
    String name = node.name().text();
    int arity = node.arguments().size();
    Constructor constructor = scope.names.constructor(name, arity);
    Symbol symbol = scope.names.type(name, arity);
    if (constructor != null) {
      return fields(constructor, node.arguments());
    } else if (arity == 0 && BuiltIns.TESTABLE.contains(name)) {
      return new Matcher.Test(requireNonNull(BuiltIns.TYPES.get(name)));
    } else if (ArrayTypes.isMeant(name, arity, scope.names)) {
      return outermost(List.of(Constructor.ARRAY), node);
    } else if (symbol != null
        && symbol.definition != null
        && symbol.definition.traits().test() != null) {
      scope.use(symbol, node.name());
      return new Matcher.Test(new Type.Named(symbol.definition, List.of(), List.of()));
    } else if (symbol == null || !(symbol.declaration instanceof Declaration.Data)) {
      return refuse(node.arguments(), Problem.NO_TEST, node.name(), arity);
    }
    scope.use(symbol, node.name());
    if (BuiltIns.TYPES.containsKey(name)) {
      scope.report(Problem.BUILT_IN, node.name());
    }
    return outermost(symbol.constructors, node);
  }

  private Matcher outermost(List<Constructor> constructors, Pattern.Named node) {
    for (Pattern argument : node.arguments()) {
      if (!(argument instanceof Pattern.Wildcard)) {
        return refuse(node.arguments(), Problem.DEEP_DATA_PATTERN, argument, node.name());
      }
    }
    return new Matcher.Test(Types.builtByAny(constructors));
  }

  private Matcher fields(Constructor constructor, List<Pattern> nodes) {
    List<Matcher> fields = readAll(nodes);
    List<Type> types = new ArrayList<>(nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      scope.effect(
          constructor.isMutable(i) && !(nodes.get(i) instanceof Pattern.Wildcard), nodes.get(i));
      if (!constructor.isMutable(i) && fields.get(i) instanceof Matcher.Test test) {
        types.add(test.type());
      } else if (nodes.get(i) instanceof Pattern.Wildcard) {
        types.add(Types.UNSPECIFIED);
      } else if (fields.get(i) instanceof Matcher.Test test && test.type().equals(Types.ANY)) {
        // Any pattern but `_` reads a mut field, even one that cannot fail.
        fields.set(i, new Matcher.Both(test, test));
      }
    }
    return types.size() == fields.size()
        ? new Matcher.Test(new Type.Construct(constructor, types))
        : new Matcher.Fields(constructor, List.copyOf(fields));
  }

  @Override
  public Matcher visitTuple(Pattern.Tuple node) {
    return fields(Constructor.tuple(node.elements().size()), node.elements());
  }

  @Override
  public Matcher visitFields(Pattern.Fields node) {
    Constructor constructor = Fields.constructor(node.constructor(), node.fields(), false, scope);
    if (constructor != null) {
      return fields(
          constructor,
          Fields.positional(constructor, node.fields(), Pattern.Wildcard.of(node.span()), scope));
    }
    for (NamedField<Pattern> field : node.fields()) {
      field.value().accept(this);
    }
    return ANYTHING;
  }

  @Override
  public Matcher visitNot(Pattern.Not node) {
    Node outer = nameless;
    nameless = outer == null ? node : outer;
    Matcher operand = node.operand().accept(this);
    nameless = outer;
    return operand instanceof Matcher.Test test
        ? new Matcher.Test(Types.complement(test.type()))
        : new Matcher.Not(operand);
  }

  @Override
  public Matcher visitAnd(Pattern.And node) {
    return combine(readAll(node.operands()), false);
  }

  @Override
  public Matcher visitOr(Pattern.Or node) {
    return alternatives(node, null);
  }

  private Matcher alternatives(Pattern.Or node, @Nullable Set<ExceptionKind> caught) {
    Map<String, Name> outer = bound;
    Map<String, Name> first = null;
    List<Matcher> operands = new ArrayList<>();
    for (Pattern operand : node.operands()) {
      bound = new LinkedHashMap<>();
      operands.add(read(operand, caught));
      first = first == null ? bound : first;
      for (Name name : Lists.concat(List.copyOf(first.values()), List.copyOf(bound.values()))) {
        if (first.containsKey(name.text()) != bound.containsKey(name.text())) {
          scope.report(Problem.BOUND_ON_ONE_SIDE, name);
        }
      }
    }
    bound = outer;
    requireNonNull(first).values().forEach(this::add);
    return combine(operands, true);
  }

  /** Returns one test if each operand is one, and else a balanced tree. */
  private static Matcher combine(List<Matcher> operands, boolean either) {
    List<Type> types = new ArrayList<>();
    for (Matcher operand : operands) {
      if (operand instanceof Matcher.Test test) {
        types.add(test.type());
      }
    }
    if (operands.size() == 1) {
      return operands.get(0);
    } else if (types.size() == operands.size()) {
      return new Matcher.Test(either ? Types.union(types) : Types.intersection(types));
    }
    Matcher left = combine(operands.subList(0, operands.size() / 2), either);
    Matcher right = combine(operands.subList(operands.size() / 2, operands.size()), either);
    return either ? new Matcher.Either(left, right) : new Matcher.Both(left, right);
  }
}
