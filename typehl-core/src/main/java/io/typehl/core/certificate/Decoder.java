package io.typehl.core.certificate;

import io.typehl.core.ast.Span;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns nodes back into phrases, with one local variable for each node of one. Whether a phrase is
 * in scope, well sorted and stable is for the kernel to say.
 */
final class Decoder {
  private static final int LARGEST = 1_000_000;

  private static final List<Type> BASIC =
      List.of(
          Types.ANY,
          Types.NEVER,
          Types.INT,
          Types.STR,
          Types.BOOL,
          Types.ERR,
          Types.FUN,
          Types.CELL,
          Types.UNSPECIFIED);

  private final Elaboration symbols;
  private final Budget budget;
  private final Function<Node, Binder> names;
  private final Map<Node, Binder> locals = new HashMap<>();

  Decoder(Elaboration symbols, Budget budget, Function<Node, Binder> names) {
    this.symbols = symbols;
    this.budget = budget;
    this.names = names;
  }

  /** Lets phrases mention these local variables, by the names that an encoder gives them. */
  Decoder given(List<? extends Binder> variables, Encoder encoder) {
    for (Binder variable : variables) {
      locals.put(encoder.node(variable).content, variable);
    }
    return this;
  }

  static <T> List<T> each(List<Node> nodes, Function<Node, T> reading) {
    List<T> read = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      read.add(reading.apply(node));
    }
    return read;
  }

  Binder binder(Node node) {
    if (isFree(node)) {
      return names.apply(node);
    }
    Binder local = locals.get(node.content);
    if (local == null) {
      Refusal.unless(
          node.is("variable") || node.is("parameter"), "a variable is of the wrong sort");
      local =
          node.is("variable")
              ? new Term.Variable(node.text(1))
              : new Type.Parameter(node.text(1), node.flag(3), type(node.node(4)), types(node, 5));
      locals.put(node.content, local);
    }
    return local;
  }

  Term.Variable variable(Node node) {
    return Tuple.expect(Term.Variable.class, binder(node));
  }

  Term term(Node node) {
    return switch (isFree(node) ? Term.Form.VARIABLE : node.form(Term.Form.values())) {
      case VARIABLE -> variable(node);
      case NUMERAL -> new Term.Numeral(node.integer(1, budget));
      case TEXT -> new Term.Text(node.text(1));
      case CONSTANT -> named(Term.Constant.ALL, Term.Constant::name, node);
      case GLOBAL -> declared(symbols.function(node.text(1)), node);
      case DATA -> new Term.Data(constructor(node.node(1)), terms(node, 2));
      case LINEAR -> sum(node);
      case APPLIED -> applied(operation(node.node(1)), terms(node, 2));
      case PRODUCT -> product(terms(node, 1));
      case QUOTIENT -> Linear.quotient(term(node.node(1)), term(node.node(2)));
    };
  }

  Type type(Node node) {
    return switch (isFree(node) ? Type.Form.PARAMETER : node.form(Type.Form.values())) {
      case PARAMETER -> parameter(node);
      case BASIC -> named(BASIC, basic -> ((Type.Basic) basic).name, node);
      case SINGLETON -> new Type.Singleton(term(node.node(1)));
      case SUCH -> new Type.Such(variable(node.node(1)), formula(node.node(2)));
      case UNION -> Types.union(members(node));
      case INTERSECTION -> Types.intersection(members(node));
      case COMPLEMENT -> Types.complement(type(node.node(1)));
      case CONSTRUCT -> new Type.Construct(constructor(node.node(1)), types(node, 2));
      case NAMED ->
          node.flag(4)
              ? Type.Named.shapeOf(definition(node.node(1)), types(node, 2))
              : new Type.Named(definition(node.node(1)), types(node, 2), terms(node, 3));
      case ARROW ->
          new Type.Arrow(
              types(node, 1),
              type(node.node(2)),
              new LinkedHashSet<>(each(node.nodes(3), this::exception)));
      case FUNCTION -> signature(node.node(1)).asType();
      case OPERATOR -> new Type.Operator(parameter(node.node(1)), type(node.node(2)));
      case APPLIED -> new Type.Applied(parameter(node.node(1)), type(node.node(2)));
    };
  }

  Formula formula(Node node) {
    pay(node);
    return switch (node.form(Formula.Form.values())) {
      case IS -> new Formula.Is(term(node.node(1)), type(node.node(2)));
      case EQUAL -> new Formula.Equal(term(node.node(1)), term(node.node(2)));
      case LESS -> new Formula.Less(term(node.node(1)), term(node.node(2)), node.flag(3));
      case NOT -> new Formula.Not(formula(node.node(1)));
      case ALL -> new Formula.All(each(node.nodes(1), this::formula));
      case EITHER -> new Formula.Either(each(node.nodes(1), this::formula));
      case EXISTS -> new Formula.Exists(each(node.nodes(1), this::variable), formula(node.node(2)));
      case OWNS -> new Formula.Owns(term(node.node(1)), node.count(2), type(node.node(3)));
      case SLICE ->
          new Formula.Slice(
              term(node.node(1)),
              term(node.node(2)),
              term(node.node(3)),
              type(node.node(4)),
              node.parts.size() > 5
                  ? Tuple.expect(Formula.Exists.class, formula(node.node(5)))
                  : null);
      case PREDICATE ->
          new Formula.Predicate(
              definition(node.node(1)), term(node.node(2)), types(node, 3), terms(node, 4));
      case SUBTYPE -> new Formula.Subtype(type(node.node(1)), type(node.node(2)));
      case HAS_FIELD -> new Formula.HasField(term(node.node(1)), node.count(2));
    };
  }

  Claim claim(Node node) {
    require(node, "claim");
    return new Claim(
        each(node.nodes(1), this::binder),
        formula(node.node(2)),
        formula(node.node(3)),
        node.flag(4));
  }

  Definition definition(Node node) {
    require(node, "definition");
    return declared(symbols.definition(node.text(1), node.flag(2), node.count(3)), node);
  }

  List<Type> types(Tuple owner, int index) {
    return each(owner.nodes(index), this::type);
  }

  private List<Term> terms(Node node, int index) {
    return each(node.nodes(index), this::term);
  }

  /** Each member is compared with the others. */
  private List<Type> members(Node node) {
    List<Type> members = types(node, 1);
    budget.spend((long) members.size() * members.size() / 64);
    return members;
  }

  private Type.Parameter parameter(Node node) {
    return Tuple.expect(Type.Parameter.class, binder(node));
  }

  private Term sum(Node node) {
    Term sum = new Term.Numeral(node.integer(1, budget));
    for (Node summand : node.nodes(2)) {
      require(summand, "times");
      budget.spend(sum.children().size() / 16);
      sum = Linear.combine(sum, summand.integer(1, budget), term(summand.node(2)));
    }
    return Linear.reading(sum);
  }

  private Term product(List<Term> factors) {
    Term product = Term.of(1);
    for (Term factor : factors) {
      product = Linear.product(product, factor);
      budget.spend(product.children().size());
    }
    return product;
  }

  private static Term applied(Operation operation, List<Term> arguments) {
    Global measure = operation.measure();
    Refusal.unless(
        arguments.size()
            == (operation.isPositional()
                ? 2
                : measure == null ? 1 : measure.signature().parameters().size()),
        "an operation has the wrong number of arguments");
    return new Term.Applied(operation, arguments);
  }

  private Operation operation(Node node) {
    require(node, "operation");
    return switch (new Tuple(List.of(node.text(1))).form(Operation.Kind.values())) {
      case LENGTH -> Operation.LENGTH;
      case TEXT_LENGTH -> Operation.TEXT_LENGTH;
      case ELEMENT -> Operation.ELEMENT;
      case TOTAL -> Operation.TOTAL;
      case FIELD -> field(node);
      case HAS_FIELD -> field(node).presence();
      case MEASURE -> measure(symbols.function(node.text(2)));
    };
  }

  private Operation field(Node node) {
    Map<Constructor, Integer> named = new LinkedHashMap<>();
    for (Node place : node.nodes(4)) {
      require(place, "at");
      named.put(constructor(place.node(1)), place.count(2));
    }
    return Operation.field(node.text(2), node.count(3), named);
  }

  private static Operation measure(@Nullable Global function) {
    return Operation.measure(
        Refusal.present(
            function != null
                    && (function.kind() == Global.Kind.MEASURE
                        || function.kind() == Global.Kind.BUILT_IN)
                ? function
                : null,
            "it names a measure that the program does not declare"));
  }

  private Signature signature(Node node) {
    require(node, "signature");
    return new Signature(
        each(node.nodes(1), this::variable),
        variable(node.node(2)),
        node.count(3),
        each(node.nodes(4), this::promise),
        List.of());
  }

  private Signature.Case promise(Node node) {
    require(node, "case");
    Map<ExceptionKind, Formula> raises = new LinkedHashMap<>();
    for (Tuple raised : node.tuples(4)) {
      raises.put(exception(raised.node(0)), formula(raised.node(1)));
    }
    return new Signature.Case(
        each(node.nodes(1), this::binder),
        formula(node.node(2)),
        formula(node.node(3)),
        raises,
        Span.NONE,
        Span.NONE);
  }

  private Constructor constructor(Node node) {
    int arity = node.tuple(2).parts.size();
    Constructor constructor =
        !node.flag(3)
            ? declared(symbols.constructor(node.text(1), arity), node)
            : node.text(1).equals(Constructor.ARRAY.name())
                ? Constructor.ARRAY
                : Constructor.reserved(node.text(1), arity);
    return declared(Forms.of(constructor).equals(node.parts) ? constructor : null, node);
  }

  private ExceptionKind exception(Node node) {
    require(node, "exception");
    return declared(symbols.exception(node.text(1)), node);
  }

  private static <T> T named(List<T> all, Function<T, String> name, Node node) {
    return declared(
        all.stream().filter(each -> name.apply(each).equals(node.text(1))).findFirst().orElse(null),
        node);
  }

  private static <T> T declared(@Nullable T meaning, Node node) {
    return Refusal.present(
        meaning, "it names a " + node.text(0) + " that the program does not declare");
  }

  private boolean isFree(Node node) {
    pay(node);
    return node.is("symbolic") || node.is("placeholder");
  }

  private void require(Node node, String form) {
    pay(node);
    Refusal.unless(node.is(form), "a form is unknown, or of the wrong sort");
  }

  private void pay(Node node) {
    Refusal.unless(node.size <= LARGEST, "a phrase is too large");
    budget.spend(1);
  }
}
