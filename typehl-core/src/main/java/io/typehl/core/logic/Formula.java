package io.typehl.core.logic;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An assertion about a state. One that is pure owns nothing. */
public abstract sealed class Formula extends Phrase {
  /** One constant for each class of formula. */
  public enum Form {
    IS,
    EQUAL,
    LESS,
    NOT,
    ALL,
    EITHER,
    EXISTS,
    OWNS,
    SLICE,
    PREDICATE,
    SUBTYPE,
    HAS_FIELD
  }

  /** The field number that stands for all the {@code mut} fields of a cell: {@code x |-> AnyS}. */
  public static final int EVERY_FIELD = -1;

  private final Form form;
  private final boolean pure;

  private Formula(
      Form form, Object label, List<? extends Phrase> children, List<Term.Variable> bound) {
    super(form.name().hashCode(), label, children, bound, 0);
    boolean owns =
        switch (form) {
          case OWNS, SLICE, PREDICATE -> true;
          case IS, EQUAL, LESS, NOT, ALL, EITHER, EXISTS, SUBTYPE, HAS_FIELD -> false;
        };
    for (int i = 0; form != Form.IS && i < children.size(); i++) {
      owns |= children.get(i) instanceof Formula part && !part.pure;
    }
    this.form = form;
    this.pure = !owns;
  }

  private Formula(Form form, List<? extends Phrase> children) {
    this(form, "", children, List.of());
  }

  /** Whether it may own something that must be released. */
  public final boolean holdsResource() {
    boolean holds = this instanceof Predicate owned && owned.definition().traits().resource();
    for (int i = 0; !pure && i < children().size(); i++) {
      holds |= children().get(i) instanceof Formula part && part.holdsResource();
    }
    return holds;
  }

  /** Returns the separating conjunction, flattened. */
  public static Formula all(List<Formula> formulas) {
    List<Formula> parts = new ArrayList<>();
    for (Formula formula : formulas) {
      if (formula.isFalse()) {
        return formula;
      }
      parts.addAll(formula.conjuncts());
    }
    return parts.size() == 1 ? parts.get(0) : new All(parts);
  }

  /** Returns the disjunction, flattened. */
  public static Formula either(List<Formula> formulas) {
    List<Formula> alternatives = new ArrayList<>();
    for (Formula formula : formulas) {
      alternatives.addAll(formula.disjuncts());
    }
    return alternatives.size() == 1 ? alternatives.get(0) : new Either(alternatives);
  }

  /** Returns the negation of a pure formula. */
  public static Formula not(Formula formula) {
    return formula instanceof Not not ? not.negated() : new Not(formula);
  }

  /** Returns the formula that the {@linkplain Linear readings} of two terms differ. */
  public static Formula readingsDiffer(Term left, Term right) {
    return new Either(List.of(new Less(left, right, true), new Less(right, left, true)));
  }

  public static Formula exists(List<Term.Variable> variables, Formula body) {
    return variables.isEmpty() ? body : new Exists(variables, body);
  }

  public final Form form() {
    return form;
  }

  /** Whether it mentions no ownership, outside a function type. */
  public final boolean isPure() {
    return pure;
  }

  public final List<Formula> conjuncts() {
    return this instanceof All all ? all.parts : List.of(this);
  }

  public final List<Formula> disjuncts() {
    return this instanceof Either either ? either.alternatives : List.of(this);
  }

  /** Whether it is a conjunction or a disjunction. */
  public final boolean isJunction() {
    return form == Form.ALL || form == Form.EITHER;
  }

  /** Returns the parts of a conjunction, or else the alternatives. */
  public final List<Formula> operands() {
    return form == Form.ALL ? conjuncts() : disjuncts();
  }

  /** Whether it is {@link Formulas#FALSE} as written. */
  public final boolean isFalse() {
    return form == Form.EITHER && children().isEmpty();
  }

  /** {@code subject : type}. */
  public static final class Is extends Formula {
    public Is(Term subject, Type type) {
      super(Form.IS, List.of(subject, type));
    }

    public Term subject() {
      return (Term) children().get(0);
    }

    public Type type() {
      return (Type) children().get(1);
    }
  }

  /** Both terms denote the same value. */
  public static final class Equal extends Formula {
    public Equal(Term left, Term right) {
      super(Form.EQUAL, List.of(left, right));
    }

    public Term left() {
      return (Term) children().get(0);
    }

    public Term right() {
      return (Term) children().get(1);
    }
  }

  /** The {@linkplain Linear reading} on the left is less, or equal too unless {@code strict}. */
  public static final class Less extends Formula {
    private final boolean strict;

    public Less(Term left, Term right, boolean strict) {
      super(Form.LESS, strict, List.of(left, right), List.of());
      this.strict = strict;
    }

    public Term left() {
      return (Term) children().get(0);
    }

    public Term right() {
      return (Term) children().get(1);
    }

    public boolean strict() {
      return strict;
    }

    /** Returns the comparison that holds just where this one does not. */
    public Less opposite() {
      return new Less(/* left= */ right(), /* right= */ left(), !strict);
    }
  }

  /** The negation of a pure formula. */
  public static final class Not extends Formula {
    public Not(Formula negated) {
      super(Form.NOT, List.of(negated));
    }

    public Formula negated() {
      return (Formula) children().get(0);
    }
  }

  /** All parts hold, and own different fields. */
  public static final class All extends Formula {
    private final List<Formula> parts;

    public All(Formula... parts) {
      this(List.of(parts));
    }

    public All(List<Formula> parts) {
      super(Form.ALL, parts);
      this.parts = parts;
    }

    public List<Formula> parts() {
      return parts;
    }
  }

  /** Some alternative holds. */
  public static final class Either extends Formula {
    private final List<Formula> alternatives;

    public Either(List<Formula> alternatives) {
      super(Form.EITHER, alternatives);
      this.alternatives = alternatives;
    }

    public List<Formula> alternatives() {
      return alternatives;
    }
  }

  /** The body holds for some values of the variables. */
  public static final class Exists extends Formula {
    private final List<Term.Variable> variables;

    public Exists(List<Term.Variable> variables, Formula body) {
      super(Form.EXISTS, "", List.of(body), variables);
      this.variables = variables;
    }

    public List<Term.Variable> variables() {
      return variables;
    }

    public Formula body() {
      return (Formula) children().get(0);
    }
  }

  /**
   * The field, counted from 0, is {@code mut}, is owned, and holds a value of the type. With {@link
   * #EVERY_FIELD} the type is {@code Any}.
   */
  public static final class Owns extends Formula {
    private final int field;

    public Owns(Term cell, int field, Type content) {
      super(Form.OWNS, field, List.of(cell, content), List.of());
      this.field = field;
    }

    public Term cell() {
      return (Term) children().get(0);
    }

    public int field() {
      return field;
    }

    public Type content() {
      return (Type) children().get(1);
    }
  }

  /**
   * The elements of an array from one index up to another are owned, and each holds a {@code
   * content}.
   */
  public static final class Slice extends Formula {
    public Slice(Term array, Term from, Term to, Type content) {
      this(array, from, to, content, null);
    }

    /** Makes a slice with a {@linkplain #rule rule}, or with none. */
    public Slice(Term array, Term from, Term to, Type content, @Nullable Exists rule) {
      super(
          Form.SLICE,
          rule == null
              ? List.of(array, from, to, content)
              : List.of(array, from, to, content, rule));
    }

    /**
     * Returns what binds an index and a value, and holds of each element's. Only a proof has one.
     */
    public @Nullable Exists rule() {
      return children().size() > 4 ? (Exists) children().get(4) : null;
    }

    /** Returns what its rule says of the value at an integer index. */
    public Formula at(Term index, Term value) {
      Exists rule = rule();
      return rule == null
          ? Formulas.TRUE
          : new Bindings().bind(rule.variables(), List.of(index, value)).apply(rule.body());
    }

    /** Returns it with more in its rule: a condition on two variables that it does not mention. */
    public Slice where(Term.Variable index, Term.Variable value, Formula condition) {
      Formula both = all(List.of(at(index, value), condition));
      return new Slice(array(), from(), to(), content(), new Exists(List.of(index, value), both));
    }

    public static Slice whole(Term array, Type content) {
      return new Slice(array, Term.of(0), Operation.LENGTH.of(array), content);
    }

    public Term array() {
      return (Term) children().get(0);
    }

    public Term from() {
      return (Term) children().get(1);
    }

    public Term to() {
      return (Term) children().get(2);
    }

    public Type content() {
      return (Type) children().get(3);
    }

    public Slice between(Term from, Term to) {
      return new Slice(array(), from, to, content(), rule());
    }

    /** Whether it is one element as it is written. */
    public boolean isElement() {
      return Linear.minus(to(), from()).equals(Term.of(1));
    }

    /** Returns the pure part of what it says. Its bounds count by their readings. */
    public Formula bounds() {
      return new All(
          new Is(array(), Constructor.ARRAY.whole),
          new Less(Term.of(0), from(), false),
          new Less(from(), to(), false),
          new Less(to(), Operation.LENGTH.of(array()), false));
    }
  }

  /** An owning definition applied to its arguments: {@code root |-> P(...)}. */
  public static final class Predicate extends Formula {
    private final Definition definition;
    private final List<Type> types;
    private final List<Term> values;

    public Predicate(Definition definition, Term root, List<Type> types, List<Term> values) {
      super(
          Form.PREDICATE,
          definition,
          Lists.concat(List.of(root), Lists.<Phrase>concat(types, values)),
          List.of());
      checkArgument(definition.isOwning() && definition.takes(types, values), "not an instance");
      this.definition = definition;
      this.types = types;
      this.values = values;
    }

    public Definition definition() {
      return definition;
    }

    public Term root() {
      return (Term) children().get(0);
    }

    public List<Type> types() {
      return types;
    }

    public List<Term> values() {
      return values;
    }
  }

  /** One type is included in another, now and after any sharing. It arises only as a goal. */
  public static final class Subtype extends Formula {
    public Subtype(Type lower, Type upper) {
      super(Form.SUBTYPE, List.of(lower, upper));
    }

    public Type lower() {
      return (Type) children().get(0);
    }

    public Type upper() {
      return (Type) children().get(1);
    }
  }

  /** The value has the field, counted from 0. It arises only as a goal. */
  public static final class HasField extends Formula {
    private final int field;

    public HasField(Term subject, int field) {
      super(Form.HAS_FIELD, field, List.of(subject), List.of());
      this.field = field;
    }

    public Term subject() {
      return (Term) children().get(0);
    }

    public int field() {
      return field;
    }
  }
}
