package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves types that are sets of values. {@link Outcome} reads those that may be more. */
final class TypeReader implements TypeExpression.Visitor<Type> {
  private final Scope scope;

  /** The variable that the whole type is said of, if it is read for an atom. */
  private final Term.@Nullable Variable subject;

  private TypeReader(Scope scope, Term.@Nullable Variable subject) {
    this.scope = scope;
    this.subject = subject;
  }

  static Type read(TypeExpression node, Scope scope) {
    scope.step();
    return node.accept(new TypeReader(scope, null));
  }

  /** Reads {@code subject : node}. A type that only wraps a formula gives that formula. */
  static Formula readMember(Term subject, TypeExpression node, Scope scope) {
    scope.step();
    Term.Variable variable = subject instanceof Term.Variable own ? own : null;
    Type type = node.accept(new TypeReader(scope, variable));
    return type instanceof Type.Such such && such.variable.equals(variable)
        ? such.condition
        : AssertionReader.member(subject, type);
  }

  /** Returns the variable for a {@link Type.Such}. Taking the subject saves a substitution. */
  private Term.Variable value(String name) {
    return subject != null ? subject : scope.variable(name);
  }

  static List<Type> readAll(List<TypeExpression> nodes, Scope scope) {
    List<Type> types = new ArrayList<>(nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      types.add(read(nodes.get(i), scope));
    }
    return types;
  }

  /** Reads a type that is given for a parameter of {@code owner}, which may negate it. */
  static Type readFor(Type.Parameter parameter, Name owner, TypeExpression node, Scope scope) {
    if (!parameter.negatable) {
      return read(node, scope);
    }
    Negation outer =
        scope.negate(owner.span(), "`" + owner.text() + "` negates `" + parameter.name() + "`");
    Type type = read(node, scope);
    scope.negation = outer;
    return type;
  }

  static Type construct(Constructor constructor, List<TypeExpression> fields, Scope scope) {
    List<Type> types = new ArrayList<>(fields.size());
    for (TypeExpression field : fields) {
      boolean mutable = constructor.isMutable(types.size());
      if (mutable && field instanceof TypeExpression.Wildcard) {
        types.add(Types.UNSPECIFIED);
        continue;
      } else if (mutable) {
        scope.unstable(field.span(), "the type of a `mut` field", "write `_` for that field");
      }
      types.add(read(field, scope));
    }
    return new Type.Construct(constructor, types);
  }

  /** Whether a type is the bare name of something that takes one type, such as {@code List}. */
  static boolean isOperator(TypeExpression node, Scope scope) {
    if (!(node instanceof TypeExpression.Named named && named.arguments().isEmpty())) {
      return false;
    }
    String name = named.name().text();
    Names names = scope.names;
    Local local = scope.find(name);
    if (local != null) {
      return local.typeClass != null && local.typeClass.operators;
    }
    return !(BuiltIns.reserves(name)
            || names.type(name, 0) != null
            || names.constructor(name, 0) != null)
        && (names.type(name, 1) != null || names.constructor(name, 1) != null);
  }

  /** Reads a type that {@link #isOperator}. The same name always gives an equal operator. */
  static Type readOperator(TypeExpression node, Scope scope) {
    Name name = ((TypeExpression.Named) node).name();
    Local local = scope.find(name.text());
    if (local != null) {
      return new TypeReader(scope, null).variable(local, name);
    }
    Symbol symbol = scope.names.type(name.text(), 1);
    boolean negates =
        symbol != null
            && symbol.definition != null
            && symbol.definition.parameters().get(0) instanceof Type.Parameter own
            && own.negatable;
    Type.Parameter parameter = new Type.Parameter("T", negates, Types.ANY, List.of());
    Name other = Name.upper(name.text() + "'", name.span());
    TypeExpression argument = TypeExpression.Named.of(other, List.of(), name.span());

    int mark = scope.mark();
    scope.bind(Local.given(other.text(), parameter));
    Type body = read(TypeExpression.Named.of(name, List.of(argument), name.span()), scope);
    scope.release(mark);

    return new Type.Operator(parameter, body);
  }

  /** Whether a variable of this type may be cast by {@code as?}. */
  static boolean isGradual(TypeExpression node) {
    if (node instanceof TypeExpression.Union || node instanceof TypeExpression.Intersection) {
      for (Node operand : node.children()) {
        if (isGradual((TypeExpression) operand)) {
          return true;
        }
      }
    }
    return node instanceof TypeExpression.Gradual;
  }

  @Override
  public Type visitNamed(TypeExpression.Named node) {
    Name name = node.name();
    int arity = node.arguments().size();
    Local local = scope.find(name.text());
    if (local != null && local.type != null) {
      Symbol typeClass = local.typeClass;
      if (typeClass != null && typeClass.refused) {
        return Types.ANY;
      } else if (typeClass != null && typeClass.operators) {
        return applied(local, typeClass, node);
      } else if (arity == 0) {
        return variable(local, name);
      }
    }
    Type builtIn = arity == 0 ? BuiltIns.type(name.text()) : null;
    if (builtIn != null) {
      return builtIn;
    }
    Symbol symbol = scope.names.type(name.text(), arity);
    if (symbol != null && symbol.exception == null && !symbol.isConstructor) {
      return declared(symbol, node);
    }
    Constructor constructor = scope.names.constructor(name.text(), arity);
    if (constructor != null) {
      return construct(constructor, node.arguments(), scope);
    } else if (arity == 0 && (symbol != null || BuiltIns.reserves(name.text()))) {
      scope.malformed(
          name.span(),
          "`" + name.text() + "` is an outcome, and no value has that type",
          "it may stand only as the type of a function's result, or in a `subtype` claim");
    } else {
      Lookup.missingType(name, arity, scope);
    }
    return Types.NEVER;
  }

  private Type variable(Local local, Name name) {
    if (scope.negation != null && local.binder != null && !local.binder.negatable) {
      if (local.open) {
        scope.negated.add(requireNonNull(local.written));
      } else {
        scope.negation.refuse(
            scope.findings,
            name.span(),
            "`"
                + name.text()
                + "` may not be negated here, because its own signature does not negate it",
            "callers may give it any type unless the signature has `~" + name.text() + "` in it");
      }
    }
    return requireNonNull(local.type);
  }

  private Type applied(Local local, Symbol typeClass, TypeExpression.Named node) {
    Name name = node.name();
    if (node.arguments().size() != 1) {
      Lookup.wrongArity(name, 1, node.arguments().size(), scope);
      return Types.NEVER;
    }
    Type.Parameter operator = (Type.Parameter) variable(local, name);
    Negation outer =
        typeClass.negatesArgument
            ? scope.negate(
                name.span(), "an instance of `" + typeClass.name() + "` negates its argument")
            : scope.negation;
    Type argument = read(node.arguments().get(0), scope);
    scope.negation = outer;
    return new Type.Applied(operator, argument);
  }

  private Type declared(Symbol symbol, TypeExpression.Named node) {
    scope.use(symbol, node.name());
    Definition definition = symbol.definition;
    if (definition == null) {
      return Types.NEVER;
    } else if (!symbol.stable) {
      scope.unstable(
          node.span(),
          "`" + symbol.name() + "`, which holds the type of a `mut` field or a function type",
          "negate only its constructors, with `_` for each `mut` field");
    }
    Arguments arguments = new Arguments(definition, node, scope);
    Type instance = new Type.Named(definition, arguments.types, arguments.values);
    if (arguments.arePlain()) {
      return instance;
    }
    Term.Variable value = value("v");
    return such(value, arguments.around(new Formula.Is(value, instance)));
  }

  /** Whether a formula is just {@code x : Any}. */
  static boolean saysNothing(Formula formula) {
    return formula instanceof Formula.Is is && is.type().equals(Types.ANY);
  }

  private static Type such(Term.Variable value, Formula condition) {
    return condition.isFalse() ? Types.NEVER : new Type.Such(value, condition);
  }

  @Override
  public Type visitWildcard(TypeExpression.Wildcard node) {
    return Types.ANY;
  }

  @Override
  public Type visitSingleton(TypeExpression.Singleton node) {
    TermReader terms = new TermReader(scope);
    Term term = terms.read(node.term());
    if (!terms.isTotal()) {
      Term.Variable value = value("v");
      return such(value, terms.guarded(new Formula.Equal(value, term)));
    }
    return term instanceof Term.Data data && data.fields().isEmpty()
        ? Types.builtBy(data.constructor())
        : new Type.Singleton(term);
  }

  @Override
  public Type visitRefinement(TypeExpression.Refinement node) {
    Term.Variable value = value(node.variable().text());
    Formula base = readMember(value, node.base(), scope);
    int mark = scope.mark();
    scope.bind(Local.ghost(node.variable().text(), value));
    Formula condition = AssertionReader.read(node.condition(), scope);
    scope.release(mark);
    if (!condition.isPure()) {
      scope.malformed(
          node.condition().span(),
          "a type never carries ownership",
          "put the `|->` in a specification, or in a `pred x |-> ...` declaration");
      return Types.NEVER;
    }
    return such(value, saysNothing(base) ? condition : Formula.all(List.of(base, condition)));
  }

  @Override
  public Type visitUnion(TypeExpression.Union node) {
    return Types.union(readAll(node.operands(), scope));
  }

  @Override
  public Type visitIntersection(TypeExpression.Intersection node) {
    return Types.intersection(readAll(node.operands(), scope));
  }

  @Override
  public Type visitComplement(TypeExpression.Complement node) {
    Negation outer = scope.negate(node.span(), "negated here");
    Type operand = read(node.operand(), scope);
    scope.negation = outer;
    return Types.complement(operand);
  }

  @Override
  public Type visitGradual(TypeExpression.Gradual node) {
    return read(node.operand(), scope);
  }

  @Override
  public Type visitArrow(TypeExpression.Arrow node) {
    functionType(node);
    List<Type> parameters = readAll(node.parameters(), scope);
    Outcome outcome = Outcome.read(node.result(), scope);
    return outcome.writesAbort()
        ? Types.FUN
        : new Type.Arrow(parameters, outcome.values(), outcome.checked());
  }

  @Override
  public Type visitFunction(TypeExpression.Function node) {
    functionType(node);
    Signature signature = SignatureReader.read(node.signature(), scope).signature();
    if (!signature.overlaps().isEmpty()) {
      scope.findings.written.add(signature);
    }
    return signature.asType();
  }

  private void functionType(TypeExpression node) {
    scope.unstable(
        node.span(), "a function type", "`~Fun` is allowed, and rules out all functions");
  }
}
