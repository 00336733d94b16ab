package io.typehl.core.notation;

import static io.typehl.core.ast.Span.NONE;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Assertion.Relation;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The one way back from the logic to the syntax tree. It restores the abbreviations that
 * elaboration spelt out, and its nodes stand nowhere.
 */
final class Translation {
  private static final int DEEPEST = 40;
  private static final int LARGEST = 10_000;

  private final Notation notation;
  private final TermSyntax terms;

  Translation(Notation notation) {
    this.notation = notation;
    this.terms = new TermSyntax(notation);
  }

  Name name(Term.Variable variable) {
    return terms.name(variable);
  }

  String name(Type.Parameter variable) {
    return notation.name(variable);
  }

  /** Names what a signature binds. */
  void bind(Signature signature) {
    for (Signature.Case each : signature.cases()) {
      terms.bind(Lists.<Binder>concat(signature.binds(), each.binders()), signature, false);
    }
  }

  Assertion assertion(Formula formula) {
    return switch (formula.form()) {
      case IS -> hasType(((Formula.Is) formula).subject(), type(((Formula.Is) formula).type()));
      case EQUAL -> equality((Formula.Equal) formula);
      case LESS -> less((Formula.Less) formula);
      case NOT -> negation(((Formula.Not) formula).negated());
      case ALL -> conjunction(formula);
      case EITHER -> disjunction(assertions(formula.disjuncts()));
      case EXISTS -> existential((Formula.Exists) formula);
      case OWNS -> field((Formula.Owns) formula);
      case SLICE -> slice((Formula.Slice) formula);
      case PREDICATE -> instance(formula, Map.of());
      case SUBTYPE -> inclusion((Formula.Subtype) formula);
      case HAS_FIELD -> hasField((Formula.HasField) formula);
    };
  }

  List<Assertion> assertions(List<Formula> formulas) {
    Set<Assertion> distinct = new LinkedHashSet<>();
    for (Formula formula : formulas) {
      distinct.add(assertion(formula));
    }
    return List.copyOf(distinct);
  }

  private Assertion hasType(Term subject, TypeExpression type) {
    return Assertion.TermHasType.of(terms.subject(subject), type, NONE);
  }

  private Assertion compare(Formula comparison, Relation relation) {
    return compare(
        (Term) comparison.children().get(0), relation, (Term) comparison.children().get(1));
  }

  private Assertion compare(Term left, Relation relation, Term right) {
    return Assertion.Compare.of(
        List.of(terms.term(left), terms.term(right)), List.of(relation), NONE);
  }

  private Assertion equality(Formula.Equal equal) {
    Term.Applied test = Sugar.fieldTest(equal);
    return test == null
        ? compare(equal, Relation.EQUAL)
        : Assertion.TermHasType.of(
            TermSyntax.field(terms.term(test.arguments().get(0)), test.operation()),
            type(Types.ANY),
            NONE);
  }

  /** No program can write a slice with a rule. It is shown as what holds at each index. */
  private Assertion eachElement(Formula.Slice slice, Formula.Exists rule) {
    Term.Variable index = rule.variables().get(0);
    Term.Variable value = rule.variables().get(1);
    Type content =
        new Type.Such(
            value, Formula.all(List.of(new Formula.Is(value, slice.content()), rule.body())));
    Assertion within =
        Assertion.Compare.of(
            List.of(terms.term(slice.from()), terms.term(index), terms.term(slice.to())),
            List.of(Relation.LESS_OR_EQUAL, Relation.LESS),
            NONE);
    return Assertion.Forall.of(
        List.of(name(index)),
        Assertion.Implies.of(
            within,
            Assertion.OwnsElement.of(root(slice.array()), terms.term(index), type(content), NONE),
            NONE),
        NONE);
  }

  private Assertion slice(Formula.Slice slice) {
    Formula.Exists rule = slice.rule();
    if (rule != null) {
      return eachElement(slice, rule);
    }
    TypeExpression content = type(slice.content());
    if (slice.equals(Formula.Slice.whole(slice.array(), slice.content()))) {
      return owns(
          slice.array(), Optional.empty(), named(Constructor.ARRAY.name(), List.of(content)));
    }
    return slice.isElement()
        ? Assertion.OwnsElement.of(root(slice.array()), terms.term(slice.from()), content, NONE)
        : Assertion.OwnsSlice.of(
            root(slice.array()), terms.term(slice.from()), terms.term(slice.to()), content, NONE);
  }

  private Assertion less(Formula.Less less) {
    return less.left() instanceof Term.Numeral && !(less.right() instanceof Term.Numeral)
        ? compare(
            /* left= */ less.right(),
            less.strict() ? Relation.GREATER : Relation.GREATER_OR_EQUAL,
            /* right= */ less.left())
        : compare(less, less.strict() ? Relation.LESS : Relation.LESS_OR_EQUAL);
  }

  private Assertion negation(Formula negated) {
    if (negated instanceof Formula.Exists exists && exists.body() instanceof Formula.Not counter) {
      terms.bind(exists.variables(), exists, true);
      return Assertion.Forall.of(names(exists.variables()), assertion(counter.negated()), NONE);
    }
    return negated instanceof Formula.Equal
        ? compare(negated, Relation.NOT_EQUAL)
        : Assertion.Not.of(assertion(negated), NONE);
  }

  private Assertion conjunction(Formula all) {
    Type.Construct cell = Sugar.ownedCell(all);
    if (cell != null) {
      return owns(((Formula.Is) all.conjuncts().get(0)).subject(), Optional.empty(), type(cell));
    }
    List<Assertion> parts = assertions(Sugar.withoutImplied(all));
    return parts.isEmpty() ? Assertion.Truth.of(true, NONE) : Assertion.And.of(parts, NONE);
  }

  private static Assertion disjunction(List<Assertion> alternatives) {
    return alternatives.isEmpty()
        ? Assertion.Truth.of(false, NONE)
        : Assertion.Or.of(alternatives, NONE);
  }

  private Assertion existential(Formula.Exists exists) {
    terms.bind(exists.variables(), exists, true);
    Sugar.Instance instance = Sugar.instance(exists);
    return instance != null
        ? instance(instance.formula(), instance.blanks())
        : Assertion.Exists.of(names(exists.variables()), assertion(exists.body()), NONE);
  }

  private List<Name> names(List<Term.Variable> variables) {
    List<Name> names = new ArrayList<>();
    for (Term.Variable variable : variables) {
      names.add(name(variable));
    }
    return names;
  }

  private Assertion field(Formula.Owns owns) {
    return owns.field() == Formula.EVERY_FIELD
        ? owns(owns.cell(), Optional.empty(), type(Types.CELL))
        : owns(owns.cell(), Optional.of(owns.field() + 1), type(owns.content()));
  }

  private Assertion owns(Term cell, Optional<Integer> field, TypeExpression type) {
    return Assertion.Owns.of(false, root(cell), field, type, NONE);
  }

  /** Only a name can stand before {@code |->}, so any other term is made into one. */
  private Name root(Term cell) {
    return cell instanceof Term.Variable variable
        ? name(variable)
        : Name.lower(notation.show(cell), NONE);
  }

  private Assertion instance(Formula formula, Map<Term, Type> blanks) {
    if (formula instanceof Formula.Predicate owned) {
      return owns(
          owned.root(),
          Optional.empty(),
          applied(owned.definition(), owned.types(), owned.values(), blanks));
    }
    Formula.Is is = (Formula.Is) formula;
    return hasType(is.subject(), applied((Type.Named) is.type(), blanks));
  }

  /** The language says that one type includes another by speaking of every value. */
  private Assertion inclusion(Formula.Subtype inclusion) {
    Set<Name> taken = new HashSet<>(names(List.copyOf(FreeVariables.of(inclusion).values())));
    Name member = Name.lower("v", NONE);
    while (taken.contains(member)) {
      member = Name.lower(member.text() + "'", NONE);
    }
    Assertion lower = Assertion.HasType.of(member, type(inclusion.lower()), NONE);
    Assertion upper = Assertion.HasType.of(member, type(inclusion.upper()), NONE);
    return Assertion.Forall.of(List.of(member), Assertion.Implies.of(lower, upper, NONE), NONE);
  }

  private Assertion hasField(Formula.HasField has) {
    TermExpression field =
        TermExpression.ReadField.of(terms.term(has.subject()), has.field() + 1, NONE);
    return Assertion.TermHasType.of(field, type(Types.ANY), NONE);
  }

  TypeExpression type(Type type) {
    if (type.depth() > DEEPEST || type.size() > LARGEST) {
      return named("...", List.of());
    }
    return switch (type.form()) {
      case BASIC ->
          type.equals(Types.UNSPECIFIED)
              ? TypeExpression.Wildcard.of(NONE)
              : named(((Type.Basic) type).name, List.of());
      case SINGLETON -> singleton(((Type.Singleton) type).value);
      case SUCH -> refinement((Type.Such) type);
      case UNION -> TypeExpression.Union.of(types(((Type.Union) type).members), NONE);
      case INTERSECTION ->
          TypeExpression.Intersection.of(types(((Type.Intersection) type).members), NONE);
      case COMPLEMENT -> complement(((Type.Complement) type).negated);
      case CONSTRUCT -> construct((Type.Construct) type);
      case NAMED -> applied((Type.Named) type, Map.of());
      case ARROW -> arrow((Type.Arrow) type);
      case FUNCTION ->
          TypeExpression.Function.of(
              new SignatureSyntax(((Type.Function) type).signature, this).signature(), NONE);
      case PARAMETER -> named(name((Type.Parameter) type), List.of());
      case OPERATOR -> type(((Type.Operator) type).body);
      case APPLIED ->
          named(
              ((Type.Applied) type).operator.name(), List.of(type(((Type.Applied) type).argument)));
    };
  }

  private List<TypeExpression> types(List<Type> types) {
    List<TypeExpression> written = new ArrayList<>();
    for (Type type : types) {
      written.add(type(type));
    }
    return written;
  }

  static TypeExpression named(String name, List<TypeExpression> arguments) {
    return TypeExpression.Named.of(Name.upper(name, NONE), arguments, NONE);
  }

  private TypeExpression singleton(Term value) {
    if (value instanceof Term.Data data) {
      return construct(Types.spelledOut(data));
    }
    return value.equals(Term.Constant.UNIT)
        ? named("Unit", List.of())
        : TypeExpression.Singleton.of(terms.term(value), NONE);
  }

  private TypeExpression complement(Type negated) {
    return negated.equals(Types.ERR)
        ? named("Valid", List.of())
        : TypeExpression.Complement.of(type(negated), NONE);
  }

  private TypeExpression construct(Type.Construct construct) {
    List<TypeExpression> fields = new ArrayList<>();
    for (Type field : construct.fields) {
      boolean blank = field.equals(Types.ANY) && !construct.constructor.isMutable(fields.size());
      fields.add(type(blank ? Types.UNSPECIFIED : field));
    }
    if (construct.constructor.isTuple()) {
      return TypeExpression.Tuple.of(fields, NONE);
    }
    return named(construct.constructor.name(), fields);
  }

  private TypeExpression arrow(Type.Arrow arrow) {
    List<TypeExpression> outcomes =
        types(arrow.result instanceof Type.Union union ? union.members : List.of(arrow.result));
    for (ExceptionKind kind : arrow.raises) {
      outcomes.add(named(kind.name(), List.of()));
    }
    return TypeExpression.Arrow.of(
        types(arrow.parameters), TypeExpression.Union.of(outcomes, NONE), NONE);
  }

  /** Returns a refinement, or the application such as {@code List(T, _)} that it was made from. */
  private TypeExpression refinement(Type.Such such) {
    Formula core = Formula.all(Sugar.withoutImplied(such.condition));
    Sugar.Instance instance = core instanceof Formula.Exists exists ? Sugar.instance(exists) : null;
    if ((instance == null ? core : instance.formula()) instanceof Formula.Is is
        && is.subject().equals(such.variable)
        && !FreeVariables.of(is.type()).values().contains(such.variable)) {
      return instance == null
          ? type(is.type())
          : applied((Type.Named) is.type(), instance.blanks());
    }
    terms.bind(such.binds(), such, true);
    List<Formula> parts = new ArrayList<>(such.condition.conjuncts());
    Type base = Types.ANY;
    if (!parts.isEmpty()
        && parts.get(0) instanceof Formula.Is is
        && is.subject().equals(such.variable)
        && !FreeVariables.of(is.type()).values().contains(such.variable)) {
      base = is.type();
      parts.removeAll(List.of(is));
    }
    return TypeExpression.Refinement.of(
        name(such.variable), type(base), assertion(Formula.all(parts)), NONE);
  }

  private TypeExpression applied(Type.Named named, Map<Term, Type> blanks) {
    return applied(named.definition, named.types, named.values, blanks);
  }

  /** A value argument that is among the blanks is written as its type. */
  private TypeExpression applied(
      Definition definition, List<Type> types, List<Term> values, Map<Term, Type> blanks) {
    List<TypeExpression> arguments = new ArrayList<>();
    Iterator<Type> nextType = types.iterator();
    Iterator<Term> nextValue = values.iterator();
    for (Binder parameter : definition.parameters()) {
      if (parameter instanceof Type.Parameter || values.isEmpty()) {
        arguments.add(
            type(parameter instanceof Type.Parameter ? nextType.next() : Types.UNSPECIFIED));
      } else {
        Term value = nextValue.next();
        arguments.add(type(blanks.getOrDefault(value, new Type.Singleton(value))));
      }
    }
    return named(definition.name(), arguments);
  }
}
