package io.typehl.core.elaboration;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Exhaustive;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Resolves terms. The logic's arithmetic is total and the language's is not, so it collects the
 * guards under which the two agree: whatever uses the terms is false without them.
 */
final class TermReader implements Exhaustive.Terms<Term> {
  private final Scope scope;
  private final Set<Formula> guards = new LinkedHashSet<>();

  TermReader(Scope scope) {
    this.scope = scope;
  }

  static Term literal(Literal literal) {
    if (literal instanceof Literal.Int integer) {
      return new Term.Numeral(integer.value());
    } else if (literal instanceof Literal.Str string) {
      return new Term.Text(string.value());
    }
    return switch ((Literal.Atom) literal) {
      case TRUE -> Term.Constant.TRUE;
      case FALSE -> Term.Constant.FALSE;
      case UNIT -> Term.Constant.UNIT;
      case ERR -> Term.Constant.ERR;
      case NULL -> Term.Constant.NULL;
      case UNDEF -> Term.Constant.UNDEF;
    };
  }

  /** Resolves a name in a type or an assertion: a variable, or a top-level function. */
  static Term name(Name name, Scope scope) {
    Local local = scope.variable(name, false);
    Term term = local != null ? (Term) local.meaning() : scope.function(name);
    return term != null ? term : new Term.Variable(name.text());
  }

  Formula equal(TermExpression left, TermExpression right) {
    return guarded(new Formula.Equal(left.accept(this), right.accept(this)));
  }

  Formula less(TermExpression lower, TermExpression upper, boolean strict) {
    return guarded(new Formula.Less(readInteger(lower), readInteger(upper), strict));
  }

  /** Reads a term that arithmetic is done on, or that is ordered. */
  Term readInteger(TermExpression node) {
    Term term = node.accept(this);
    Formula guard =
        switch (term.form()) {
          case VARIABLE, APPLIED -> new Formula.Is(term, Types.INT);
          case NUMERAL, LINEAR, PRODUCT, QUOTIENT -> Formulas.TRUE;
          case TEXT, CONSTANT, GLOBAL, DATA -> Formulas.FALSE;
        };
    return provided(guard, guard.isFalse() ? Term.of(0) : term);
  }

  /** Returns a term that has a value only where a guard holds. */
  private Term provided(Formula guard, Term term) {
    guards.addAll(guard.conjuncts());
    return term;
  }

  /** Whether a type is written as one value: a term, or an immutable constructor of such types. */
  boolean isValue(TypeExpression node) {
    if (!(node instanceof TypeExpression.Named named)) {
      return node instanceof TypeExpression.Singleton;
    }
    Constructor constructor =
        scope.names.constructor(named.name().text(), named.arguments().size());
    Symbol type = scope.names.type(named.name().text(), named.arguments().size());
    boolean value =
        constructor != null
            && !constructor.isCell()
            && scope.type(named.name()) == null
            && (type == null || type.isConstructor);
    return value && named.arguments().stream().allMatch(this::isValue);
  }

  /** Reads a type that {@link #isValue}. */
  Term readValue(TypeExpression node) {
    if (!(node instanceof TypeExpression.Named named)) {
      return ((TypeExpression.Singleton) node).term().accept(this);
    }
    return data(named.name(), Lists.map(named.arguments(), this::readValue));
  }

  /** Whether the terms read so far denote a value wherever they stand. */
  boolean isTotal() {
    return guards.isEmpty();
  }

  /** Conjoins the guards of the terms read so far. */
  Formula guarded(Formula formula) {
    return isTotal() ? formula : Formula.all(Lists.append(List.copyOf(guards), formula));
  }

  @Override
  public Term visitVariable(TermExpression.Variable node) {
    return name(node.name(), scope);
  }

  @Override
  public Term visitConstant(TermExpression.Constant node) {
    return literal(node.value());
  }

  @Override
  public Term visitConstruct(TermExpression.Construct node) {
    return data(node.constructor(), readAll(node.arguments()));
  }

  private List<Term> readAll(List<TermExpression> nodes) {
    return Lists.map(nodes, node -> node.accept(this));
  }

  private Term data(Name name, List<Term> fields) {
    Constructor constructor = scope.constructor(name, fields.size());
    if (constructor != null && constructor.isCell()) {
      scope.report(Problem.CELL_IN_TERM, name);
    }
    return constructor == null || constructor.isCell()
        ? new Term.Variable(name.text())
        : new Term.Data(constructor, fields);
  }

  @Override
  public Term visitNegate(TermExpression.Negate node) {
    return Linear.minus(Term.of(0), readInteger(node.operand()));
  }

  @Override
  public Term visitArithmetic(TermExpression.Arithmetic node) {
    scope.step();
    Term left = readInteger(node.left());
    Term right = readInteger(node.right());
    return switch (node.operator()) {
      case ADD -> Linear.plus(left, right);
      case SUBTRACT -> Linear.minus(left, right);
      case MULTIPLY -> Linear.product(left, right);
      case DIVIDE -> Linear.quotient(left, divisor(right));
      case REMAINDER -> Linear.remainder(left, divisor(right));
    };
  }

  private Term divisor(Term term) {
    if (term instanceof Term.Numeral constant) {
      return provided(constant.value().signum() == 0 ? Formulas.FALSE : Formulas.TRUE, term);
    }
    return provided(new Formula.Not(new Formula.Equal(term, Term.of(0))), term);
  }

  @Override
  public Term visitTuple(TermExpression.Tuple node) {
    return new Term.Data(Constructor.tuple(node.elements().size()), readAll(node.elements()));
  }

  @Override
  public Term visitReadField(TermExpression.ReadField node) {
    Term subject = node.target().accept(this);
    int index = OwnershipReader.fieldIndex(node.index(), node, scope);
    Operation field = Operation.field(Integer.toString(index + 1), index, Map.of());
    return provided(
        new Formula.Equal(field.presence().of(subject), Term.Constant.TRUE), field.of(subject));
  }

  @Override
  public Term visitReadNamedField(TermExpression.ReadNamedField node) {
    Term subject = node.target().accept(this);
    Operation field = Operation.field(node.field().text(), -1, Fields.named(node.field(), scope));
    List<Constructor> having =
        Lists.filter(field.named().keySet(), each -> field.indexIn(each) >= 0);
    return provided(new Formula.Is(subject, Types.builtByAny(having)), field.of(subject));
  }

  @Override
  public Term visitCall(TermExpression.Call node) {
    Name name = node.function();
    Term callee = name(name, scope);
    List<Term> arguments = readAll(node.arguments());
    Symbol symbol =
        callee instanceof Global global ? scope.names.functions.get(global.name()) : null;
    boolean text = name.text().equals(Operation.TEXT_LENGTH.name());
    if (symbol != null
        && symbol.declaration instanceof Declaration.Function function
        && function.kind() == Declaration.Kind.MEASURE) {
      return provided(
          Measures.domain(symbol, name, arguments, scope),
          new Term.Applied(Operation.measure((Global) callee), arguments));
    } else if (symbol != null
        || !(callee instanceof Global)
        || !(text || name.text().equals(Operation.LENGTH.name()))) {
      scope.report(Problem.NOT_A_MEASURE, name, callee);
    } else if (arguments.size() != 1) {
      scope.report(Problem.ARGUMENT_COUNT, name, 1, arguments.size());
    } else {
      Operation length = text ? Operation.TEXT_LENGTH : Operation.LENGTH;
      return provided(
          new Formula.Is(arguments.get(0), text ? Types.STR : Constructor.ARRAY.whole),
          length.of(arguments.get(0)));
    }
    return new Term.Variable(name.text());
  }
}
