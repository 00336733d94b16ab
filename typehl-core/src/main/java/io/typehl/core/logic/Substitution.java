package io.typehl.core.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The one map over phrases: it replaces free variables. It cannot capture, because each binder that
 * it passes under is replaced by a new variable, which nothing that it puts in can mention.
 */
public abstract class Substitution {
  /** Has the {@linkplain Phrase#VARIABLES bit} of each variable that it replaces. */
  int domain = Phrase.VARIABLES;

  /** Returns what replaces a free variable, which is of its sort, or null to keep it. */
  public abstract @Nullable Phrase find(Binder variable);

  public final Term apply(Term term) {
    if (leavesAlone(term)) {
      return term;
    }
    return switch (term.form()) {
      case VARIABLE -> (Term) Objects.requireNonNullElse(find((Binder) term), term);
      case NUMERAL, TEXT, CONSTANT, GLOBAL -> term;
      case DATA ->
          new Term.Data(
              ((Term.Data) term).constructor(), applyToTerms(((Term.Data) term).fields()));
      case APPLIED ->
          new Term.Applied(
              ((Term.Applied) term).operation(), applyToTerms(((Term.Applied) term).arguments()));
      case LINEAR -> ((Linear) term).replace(this);
      case PRODUCT -> Linear.replace((Term.Product) term, this);
      case QUOTIENT -> Linear.quotient(term(term, 0), term(term, 1));
    };
  }

  public final Type apply(Type type) {
    if (leavesAlone(type)) {
      return type;
    }
    return switch (type.form()) {
      case BASIC -> type;
      case PARAMETER -> (Type) Objects.requireNonNullElse(find((Binder) type), type);
      case SINGLETON -> new Type.Singleton(term(type, 0));
      case SUCH -> such((Type.Such) type, under(type));
      case UNION -> Types.union(applyToTypes(((Type.Union) type).members));
      case INTERSECTION -> Types.intersection(applyToTypes(((Type.Intersection) type).members));
      case COMPLEMENT -> Types.complement(type(type, 0));
      case CONSTRUCT ->
          new Type.Construct(
              ((Type.Construct) type).constructor, applyToTypes(((Type.Construct) type).fields));
      case NAMED -> named((Type.Named) type);
      case ARROW -> arrow((Type.Arrow) type);
      case FUNCTION -> function((Type.Function) type);
      case OPERATOR -> operator((Type.Operator) type, under(type));
      case APPLIED -> applied(type(type, 0), type(type, 1));
    };
  }

  public final Formula apply(Formula formula) {
    if (leavesAlone(formula)) {
      return formula;
    }
    return switch (formula.form()) {
      case IS -> new Formula.Is(term(formula, 0), type(formula, 1));
      case EQUAL -> new Formula.Equal(term(formula, 0), term(formula, 1));
      case LESS ->
          new Formula.Less(term(formula, 0), term(formula, 1), ((Formula.Less) formula).strict());
      case NOT -> new Formula.Not(apply(((Formula.Not) formula).negated()));
      case ALL -> new Formula.All(applyToFormulas(formula.operands()));
      case EITHER -> new Formula.Either(applyToFormulas(formula.operands()));
      case EXISTS -> exists((Formula.Exists) formula, under(formula));
      case OWNS ->
          new Formula.Owns(term(formula, 0), ((Formula.Owns) formula).field(), type(formula, 1));
      case SLICE -> slice((Formula.Slice) formula);
      case PREDICATE -> predicate((Formula.Predicate) formula);
      case SUBTYPE -> new Formula.Subtype(type(formula, 0), type(formula, 1));
      case HAS_FIELD ->
          new Formula.HasField(term(formula, 0), ((Formula.HasField) formula).field());
    };
  }

  /** The result lists no overlaps, which concern the signature as it is written. */
  public final Signature apply(Signature signature) {
    Renaming inside = under(signature);
    List<Signature.Case> cases = Lists.map(signature.cases(), inside::apply);
    List<Term.Variable> parameters = inside.renamed(signature.parameters());
    Term.Variable result = (Term.Variable) inside.apply(signature.result());
    return new Signature(parameters, result, signature.explicitBinders(), cases, List.of());
  }

  final Signature.Case apply(Signature.Case each) {
    Renaming inside = under(each);
    return each.instance(inside.binders, inside);
  }

  public final List<Term> applyToTerms(List<? extends Term> terms) {
    List<Term> replaced = new ArrayList<>(terms.size());
    for (int i = 0; i < terms.size(); i++) {
      replaced.add(apply(terms.get(i)));
    }
    return replaced;
  }

  public final List<Type> applyToTypes(List<Type> types) {
    List<Type> replaced = new ArrayList<>(types.size());
    for (int i = 0; i < types.size(); i++) {
      replaced.add(apply(types.get(i)));
    }
    return replaced;
  }

  private List<Formula> applyToFormulas(List<Formula> formulas) {
    List<Formula> replaced = new ArrayList<>(formulas.size());
    for (int i = 0; i < formulas.size(); i++) {
      replaced.add(apply(formulas.get(i)));
    }
    return replaced;
  }

  private boolean leavesAlone(Phrase phrase) {
    boolean alone = (phrase.mentions & domain & Phrase.VARIABLES) == 0;
    if (alone || phrase.binds().isEmpty()) {
      return alone;
    }
    for (Binder variable : phrase.free()) {
      if (find(variable) != null) {
        return false;
      }
    }
    return true;
  }

  private Term term(Phrase parent, int child) {
    return apply((Term) parent.children().get(child));
  }

  private Type type(Phrase parent, int child) {
    return apply((Type) parent.children().get(child));
  }

  private Type named(Type.Named named) {
    List<Type> types = applyToTypes(named.types);
    return named.shapeOnly
        ? Type.Named.shapeOf(named.definition, types)
        : new Type.Named(named.definition, types, applyToTerms(named.values));
  }

  private Type arrow(Type.Arrow arrow) {
    return new Type.Arrow(applyToTypes(arrow.parameters), apply(arrow.result), arrow.raises);
  }

  private Type function(Type.Function function) {
    return leavesAlone(function.signature) ? function : apply(function.signature).asType();
  }

  private Formula slice(Formula.Slice slice) {
    Formula.Exists rule = slice.rule() == null ? null : (Formula.Exists) apply(slice.rule());
    return new Formula.Slice(term(slice, 0), term(slice, 1), term(slice, 2), type(slice, 3), rule);
  }

  private Formula predicate(Formula.Predicate instance) {
    return new Formula.Predicate(
        instance.definition(),
        apply(instance.root()),
        applyToTypes(instance.types()),
        applyToTerms(instance.values()));
  }

  private static Type applied(Type head, Type argument) {
    return head instanceof Type.Operator operator
        ? operator.at(argument)
        : new Type.Applied((Type.Parameter) head, argument);
  }

  private static Type such(Type.Such such, Renaming inside) {
    return new Type.Such((Term.Variable) inside.binders.get(0), inside.apply(such.condition));
  }

  private static Type operator(Type.Operator operator, Renaming inside) {
    return new Type.Operator((Type.Parameter) inside.binders.get(0), inside.apply(operator.body));
  }

  private static Formula exists(Formula.Exists exists, Renaming inside) {
    return new Formula.Exists(inside.renamed(exists.variables()), inside.apply(exists.body()));
  }

  private Renaming under(Phrase phrase) {
    Renaming inside = new Renaming(this, phrase.binds());
    for (Binder binder : phrase.binds()) {
      inside.binders.add(binder.copy(inside));
    }
    return inside;
  }

  /** A substitution under some binders, each of which it replaces by a copy. */
  private static final class Renaming extends Substitution {
    final List<Binder> binders = new ArrayList<>();
    private final Substitution outer;
    private final List<? extends Binder> originals;

    Renaming(Substitution outer, List<? extends Binder> originals) {
      this.outer = outer;
      this.originals = originals;
      domain = outer.domain;
      for (int i = 0; i < originals.size(); i++) {
        domain |= ((Phrase) originals.get(i)).mentions;
      }
    }

    @Override
    public @Nullable Phrase find(Binder variable) {
      int index = originals.indexOf(variable);
      return index >= 0 && index < binders.size()
          ? (Phrase) binders.get(index)
          : outer.find(variable);
    }

    List<Term.Variable> renamed(List<Term.Variable> variables) {
      return Lists.map(variables, variable -> (Term.Variable) apply(variable));
    }
  }
}
