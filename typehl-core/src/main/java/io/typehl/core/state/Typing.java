package io.typehl.core.state;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Lookups;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.subtyping.Product;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Assumes {@code x : t}: narrows the value's type, and passes what that says on to its fields. */
final class Typing {
  /** How many layers of known fields take part when a constructed value is narrowed. */
  private static final int LAYERS = 3;

  /** How deep fields are named for a type. Two types together may ask for an endless value. */
  private static final int MOST_INVENTED = 256;

  private static final int MOST_COMPOUND = 2;

  private final Change change;
  private final State state;
  private final Subtyping subtyping;
  private int invented;

  Typing(Change change, State state) {
    this.change = change;
    this.state = state;
    this.subtyping = state.subtyping();
  }

  Change assume(Term subject, Type type) {
    if (state.absurd || type.equals(Types.ANY)) {
      return change;
    }
    Type positive = type instanceof Type.Complement complement ? complement.negated : type;
    if (positive instanceof Type.Named named && !named.isStructural()) {
      return assumeInstance(change.equalities.variable(subject), type, named);
    }
    return switch (type.form()) {
      case BASIC -> narrowed(subject, type);
      case CONSTRUCT -> assumeFields(subject, (Type.Construct) type);
      case SINGLETON, SUCH, INTERSECTION -> unfoldType(subject, type);
      case COMPLEMENT ->
          positive.form() == Type.Form.SUCH ? unfoldType(subject, type) : assumeSet(subject, type);
      case PARAMETER -> assumeVariable(subject, (Type.Parameter) type);
      case UNION, NAMED, ARROW, FUNCTION, OPERATOR, APPLIED -> assumeSet(subject, type);
    };
  }

  private Change assumeVariable(Term subject, Type.Parameter variable) {
    if (subtyping.views().needsFormula(variable)) {
      assume(subject, variable.bound());
    }
    return narrowed(subject, variable);
  }

  /** Narrows the value's type, and unfolds the set too where that does not say all of it. */
  private Change assumeSet(Term subject, Type type) {
    boolean needsFormula = subtyping.views().needsFormula(type);
    if (needsFormula && type.mentionsTerms()) {
      narrow(subject, Shapes.of(type));
      return unfoldType(subject, type);
    }
    boolean news = narrow(subject, type);
    boolean dependent =
        type instanceof Type.Union && type.mentionsTerms() && state.shape(subject) == null;
    return news && (needsFormula || dependent) ? unfoldType(subject, type) : change;
  }

  private Change unfoldType(Term subject, Type type) {
    Formula meaning = Unfolding.of(subject, type);
    return meaning == null ? change : change.assume(meaning);
  }

  Change narrowed(Term subject, Type type) {
    narrow(subject, type);
    return change;
  }

  private Change assumeFields(Term subject, Type.Construct type) {
    Constructor constructor = type.constructor;
    boolean invents = state.shape(subject) == null;
    if (invents && invented >= MOST_INVENTED) {
      return narrowed(subject, Shapes.of(type));
    }
    invented += invents ? 1 : 0;
    List<Term> fields = change.destructure(subject, constructor);
    for (int field = 0; field < fields.size() && !state.absurd; field++) {
      if (type.shares(field)) {
        narrow(subject, Types.sharedAt(constructor, field, type.fields.get(field)));
      } else if (!constructor.isMutable(field)) {
        assume(fields.get(field), type.fields.get(field));
      }
    }
    invented -= invents ? 1 : 0;
    return change;
  }

  /** Records an instance of a predicate or its complement, with its cover and implies rows. */
  private Change assumeInstance(Term.Variable subject, Type type, Type.Named named) {
    if (!remember(subject, new Fact(type, false))) {
      return change;
    }
    change.log(new Formula.Is(subject, type));
    boolean positive = type instanceof Type.Named;
    if (!type.mentionsTerms() && named.values.isEmpty()) {
      narrow(subject, type);
    } else if (positive) {
      narrow(subject, Shapes.ofInstance(named.definition, named.types));
    }
    if (positive) {
      change.assume(state.context.implied(named.definition, subject, named.types, named.values));
    }
    unfoldWhereDue(subject);
    return change;
  }

  private boolean areAlike(Type.Named one, Type.Named other) {
    boolean alike = one.definition.equals(other.definition) && one.types.equals(other.types);
    for (int i = 0; alike && i < one.values.size(); i++) {
      alike = state.resolve(one.values.get(i)).equals(state.resolve(other.values.get(i)));
    }
    return alike;
  }

  /** Adds a fact to a value's list, unless it is there, and returns whether it was added. */
  boolean remember(Term.Variable subject, Fact fact) {
    Value value = state.value(subject);
    for (Fact known : value.facts()) {
      if (known.type().equals(fact.type())) {
        return false;
      }
      state.absurd |=
          known.type().form() != fact.type().form() && areAlike(known.instance(), fact.instance());
    }
    change.put(state.find(subject), value.withFacts(Lists.append(value.facts(), fact)));
    return true;
  }

  /**
   * Unfolds the facts that are not recursive, and all those of a value whose constructor is known.
   * That ends, because a recursive instance is on a field and no value is a field of itself.
   */
  void unfoldWhereDue(Term.Variable subject) {
    for (int index = 0; index < state.facts(subject).size() && !state.absurd; index++) {
      Value value = state.value(subject);
      Fact fact = value.facts().get(index);
      boolean due =
          !fact.instance().definition.isRecursive()
              || value.shape() != null
              || value.literal() != null;
      if (due && !fact.unfolded()) {
        change.markUnfolded(subject, index);
        subtyping.lookUp(fact.instance().definition, Lookups.Kind.UNFOLD);
        unfoldType(
            fact.instance().definition.body() == null ? state.resolve(subject) : subject,
            fact.type());
      }
    }
  }

  /** Intersects a value's type with another, and returns whether that told anything new. */
  boolean narrow(Term subject, Type type) {
    Type old = state.typeOf(subject);
    boolean unknown = old.equals(Types.ANY);
    if (state.absurd || type.equals(Types.ANY) || (!unknown && subtyping.isSubtype(old, type))) {
      return false;
    }
    Type both = unknown ? type : subtyping.intersect(old, type);
    if (subtyping.isEmpty(both)) {
      state.absurd = true;
      return false;
    }
    if (!(subject instanceof Term.Variable variable)) {
      return narrow(change.equalities.variable(subject), type);
    }
    Value value = state.value(variable);
    Term.Literal literal =
        value.literal() != null ? value.literal() : subtyping.views().onlyLiteral(both);
    change.put(state.find(variable), value.withType(both, literal));
    change.log(new Formula.Is(variable, type));
    if (value.shape() != null) {
      if (value.shape().constructor().equals(Constructor.ARRAY)) {
        compareElements(variable, old, type);
      }
      project(variable, value.shape());
    } else if (literal != null) {
      state.readings = state.readings.plus(new Formula.Equal(variable, literal));
      change.log(new Formula.Equal(variable, literal));
      unfoldWhereDue(variable);
      change.applications.revisit(state.find(variable));
    } else if (!both.equals(Types.INT) && subtyping.isSubtype(both, Types.INT)) {
      Type news = subtyping.isSubtype(old, Types.INT) ? type : both;
      for (Formula range : subtyping.views().range(variable, news)) {
        state.readings = state.readings.plus(range);
      }
    }
    return true;
  }

  /** Only an empty array is shared at two types (rule 3). */
  private void compareElements(Term.Variable array, Type known, Type added) {
    Type first = subtyping.views().sharedType(known, Constructor.ARRAY, 0);
    Type second = subtyping.views().sharedType(added, Constructor.ARRAY, 0);
    if (first != null && second != null && subtyping.surelyDiffer(first, second)) {
      change.assume(new Formula.Equal(Operation.LENGTH.of(array), Term.of(0)));
    }
  }

  /** Passes on to a constructed value's fields what its type says of them. */
  void project(Term.Variable subject, Shape shape) {
    Constructor constructor = shape.constructor();
    if (constructor.isCell()) {
      change.ownership.reconcile(subject);
    }
    List<Product> products = subtyping.views().products(state.typeOf(subject), constructor);
    if (products.size() > 1) {
      products = subtyping.views().products(describe(subject, LAYERS), constructor);
    }
    state.absurd |= products.isEmpty();
    int differing = 0;
    for (int field = 0; field < constructor.arity() && !state.absurd; field++) {
      List<Type> options = new ArrayList<>(products.size());
      for (Product product : products) {
        options.add(product.type().fields.get(field));
      }
      Type any = Types.union(options);
      boolean same =
          options.size() == 1 || Collections.frequency(options, options.get(0)) == options.size();
      differing += same ? 0 : constructor.isMutable(field) ? 2 : 1;
      if (!constructor.isMutable(field)
          && (same || (isSimple(options) && !subtyping.views().needsFormula(any)))) {
        assume(shape.fields().get(field), any);
      } else if (!same) {
        differing++;
      }
    }
    if (differing > 1) {
      List<Formula> alternatives = new ArrayList<>();
      for (Product product : products) {
        alternatives.add(new Formula.Is(subject, product.type()));
      }
      change.assume(new Formula.Either(alternatives));
    }
  }

  /** Whether a union of the types is cheap to complement: few are intersections themselves. */
  private static boolean isSimple(List<Type> options) {
    Set<Type> compound = new HashSet<>(options);
    compound.removeIf(option -> !(option instanceof Type.Intersection));
    return compound.size() <= MOST_COMPOUND;
  }

  /** Returns a value's type, with that of its known fields to some depth. */
  private Type describe(Term term, int layers) {
    Shape shape = state.shape(term);
    if (shape == null || layers == 0 || shape.fields().isEmpty()) {
      return state.typeOf(term);
    }
    List<Type> fields = new ArrayList<>();
    for (Term field : shape.fields()) {
      fields.add(
          shape.constructor().isMutable(fields.size())
              ? Types.UNSPECIFIED
              : describe(field, layers - 1));
    }
    return subtyping.intersect(state.typeOf(term), new Type.Construct(shape.constructor(), fields));
  }
}
