package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Exhaustive;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Resolves types: sets of values, or where that is allowed, of any outcomes.
 *
 * @param subject the variable that the whole type is said of, if it is read for an atom
 */
record TypeReader(Scope scope, boolean anyOutcome, Term.@Nullable Variable subject)
    implements Exhaustive.Types<Outcome> {
  TypeReader {
    scope.step();
  }

  static Type read(TypeExpression node, Scope scope) {
    return node.accept(new TypeReader(scope, false, null)).values();
  }

  static Outcome readOutcome(TypeExpression node, Scope scope) {
    return node.accept(new TypeReader(scope, true, null));
  }

  static List<Type> readAll(List<TypeExpression> nodes, Scope scope) {
    return Lists.map(nodes, node -> read(node, scope));
  }

  /** Reads {@code subject : node}. */
  static Formula readMember(Term subject, TypeExpression node, Scope scope) {
    Term.Variable variable = subject instanceof Term.Variable own ? own : null;
    return member(subject, node.accept(new TypeReader(scope, false, variable)).values());
  }

  /** Returns {@code subject : type}, spelling out a type that only wraps a formula. */
  static Formula member(Term subject, Type type) {
    if (!(type instanceof Type.Such such)) {
      return new Formula.Is(subject, type);
    }
    return such.variable.equals(subject)
        ? such.condition
        : new Bindings().bind(such.variable, subject).apply(such.condition);
  }

  /** Reads a type that is given to {@code owner}, which negates it if there is a reason. */
  static Type readFor(Name owner, @Nullable Object reason, TypeExpression node, Scope scope) {
    Negation outer = reason == null ? scope.negation : scope.negate(owner, reason);
    Type type = read(node, scope);
    scope.negation = outer;
    return type;
  }

  static Type construct(Constructor constructor, List<TypeExpression> fields, Scope scope) {
    List<Type> types = new ArrayList<>(fields.size());
    for (TypeExpression field : fields) {
      boolean mutable = constructor.isMutable(types.size());
      boolean unspecified = mutable && field instanceof TypeExpression.Wildcard;
      if (mutable && !unspecified) {
        scope.unstable(Problem.NEGATED_FIELD, field);
      }
      types.add(unspecified ? Types.UNSPECIFIED : read(field, scope));
    }
    return new Type.Construct(constructor, types);
  }

  /** Returns the types of the fields of one constructor of a {@code data} declaration. */
  static List<TypeExpression> fields(Declaration.Data data, int constructor) {
    return Lists.map(data.constructors().get(constructor).fields(), Field::type);
  }

  /** Reads the name of a type variable, or of a type that was checked where it was written. */
  static Type variable(Local local, Name name, Scope scope) {
    if (scope.negation != null
        && local.origin() != null
        && !scope.typeVariables.negate((Type.Parameter) local.meaning())) {
      scope.report(Problem.NEGATED_VARIABLE, name, scope.negation);
    }
    return (Type) local.meaning();
  }

  /** Whether a formula is just {@code x : Any}. */
  static boolean saysNothing(Formula formula) {
    return formula instanceof Formula.Is is && is.type().equals(Types.ANY);
  }

  /** Returns the variable for a {@link Type.Such}. Taking the subject saves a substitution. */
  private Term.Variable value(String name) {
    return subject != null ? subject : new Term.Variable(name);
  }

  private static Outcome such(Term.Variable value, Formula condition) {
    return Outcome.of(condition.isFalse() ? Types.NEVER : new Type.Such(value, condition));
  }

  private Outcome refuse(Problem problem, Node node, Object... details) {
    scope.report(problem, node, details);
    return Outcome.of(Types.NEVER);
  }

  @Override
  public Outcome visitNamed(TypeExpression.Named node) {
    Name name = node.name();
    int arity = node.arguments().size();
    Local local = scope.type(name);
    Symbol symbol = scope.names.type(name.text(), arity);
    Constructor constructor = scope.names.constructor(name.text(), arity);
    boolean outcome =
        symbol != null
            ? symbol.exception != null
            : arity == 0 && BuiltIns.OUTCOMES.contains(name.text());
    if (local != null && local.typeClass() != null && local.typeClass().refused) {
      return Outcome.of(Types.ANY);
    } else if (local != null && local.isOperator()) {
      return arity == 1
          ? Outcome.of(Operators.apply(local, node, scope))
          : refuse(Problem.ARGUMENT_COUNT, name, 1, arity);
    } else if (arity == 0 && (local != null || BuiltIns.TYPES.containsKey(name.text()))) {
      return Outcome.of(
          local != null
              ? variable(local, name, scope)
              : requireNonNull(BuiltIns.TYPES.get(name.text())));
    } else if (outcome && anyOutcome) {
      return Outcome.named(name, scope);
    } else if (symbol != null && !outcome && !symbol.isConstructor) {
      return declared(scope.use(symbol, name), node);
    } else if (constructor != null) {
      return Outcome.of(construct(constructor, node.arguments(), scope));
    } else if (ArrayTypes.isMeant(name.text(), arity, scope.names)) {
      Type array = construct(Constructor.ARRAY, node.arguments().subList(0, 1), scope);
      Term.Variable value = value("v");
      Formula length = ArrayTypes.length(value, node, scope);
      return length.equals(Formulas.TRUE)
          ? Outcome.of(array)
          : such(value, Formula.all(List.of(new Formula.Is(value, array), length)));
    }
    return outcome ? refuse(Problem.OUTCOME_AS_TYPE, name) : refuse(Problem.NO_TYPE, name, arity);
  }

  private Outcome declared(Symbol symbol, TypeExpression.Named node) {
    Definition definition = symbol.definition;
    if (definition == null) {
      return Outcome.of(Types.NEVER);
    } else if (!symbol.stable) {
      scope.unstable(Problem.NEGATED_DEFINITION, node);
    }
    Arguments arguments = new Arguments(definition, node, scope);
    Type instance = new Type.Named(definition, arguments.types, arguments.values);
    Term.Variable value = value("v");
    return arguments.arePlain()
        ? Outcome.of(instance)
        : such(value, arguments.around(new Formula.Is(value, instance)));
  }

  @Override
  public Outcome visitWildcard(TypeExpression.Wildcard node) {
    return Outcome.of(Types.ANY);
  }

  @Override
  public Outcome visitSingleton(TypeExpression.Singleton node) {
    TermReader terms = new TermReader(scope);
    Term term = node.term().accept(terms);
    if (!terms.isTotal()) {
      Term.Variable value = value("v");
      return such(value, terms.guarded(new Formula.Equal(value, term)));
    }
    return Outcome.of(
        term instanceof Term.Data data && data.fields().isEmpty()
            ? Types.builtBy(data.constructor())
            : new Type.Singleton(term));
  }

  @Override
  public Outcome visitRefinement(TypeExpression.Refinement node) {
    Term.Variable value = value(node.variable().text());
    Formula base = readMember(value, node.base(), scope);
    int mark = scope.mark();
    scope.bind(node.variable(), value);
    Formula condition = AssertionReader.read(node.condition(), scope);
    scope.release(mark);
    return condition.isPure()
        ? such(value, saysNothing(base) ? condition : Formula.all(List.of(base, condition)))
        : refuse(Problem.OWNERSHIP_IN_TYPE, node.condition());
  }

  @Override
  public Outcome visitUnion(TypeExpression.Union node) {
    return Outcome.combine(Lists.map(node.operands(), this::operand), true);
  }

  @Override
  public Outcome visitIntersection(TypeExpression.Intersection node) {
    return Outcome.combine(Lists.map(node.operands(), this::operand), false);
  }

  private Outcome operand(TypeExpression node) {
    return node.accept(new TypeReader(scope, anyOutcome, null));
  }

  @Override
  public Outcome visitComplement(TypeExpression.Complement node) {
    Negation outer = scope.negate(node, null);
    Outcome operand = operand(node.operand());
    scope.negation = outer;
    return new Outcome(Types.complement(operand.values()), Set.of(), false, operand.writesAbort());
  }

  @Override
  public Outcome visitGradual(TypeExpression.Gradual node) {
    return operand(node.operand());
  }

  @Override
  public Outcome visitArrow(TypeExpression.Arrow node) {
    scope.unstable(Problem.NEGATED_FUNCTION, node);
    List<Type> parameters = readAll(node.parameters(), scope);
    Outcome result = readOutcome(node.result(), scope);
    return Outcome.of(
        result.writesAbort()
            ? Types.FUN
            : new Type.Arrow(parameters, result.values(), result.checked()));
  }

  @Override
  public Outcome visitFunction(TypeExpression.Function node) {
    scope.unstable(Problem.NEGATED_FUNCTION, node);
    Signature signature = SignatureReader.read(node.signature(), scope).signature();
    if (!signature.overlaps().isEmpty()) {
      scope.findings.written.add(signature);
    }
    return Outcome.of(signature.asType());
  }

  @Override
  public Outcome visitTuple(TypeExpression.Tuple node) {
    return Outcome.of(construct(Constructor.tuple(node.elements().size()), node.elements(), scope));
  }

  @Override
  public Outcome visitFields(TypeExpression.Fields node) {
    Constructor constructor = Fields.constructor(node.constructor(), node.fields(), false, scope);
    return Outcome.of(
        constructor == null
            ? Types.NEVER
            : construct(constructor, fields(constructor, node, scope), scope));
  }

  /** Returns the type of each field, which is {@code _} if it is left out. */
  static List<TypeExpression> fields(
      Constructor constructor, TypeExpression.Fields node, Scope scope) {
    return Fields.positional(
        constructor, node.fields(), TypeExpression.Wildcard.of(node.span()), scope);
  }
}
