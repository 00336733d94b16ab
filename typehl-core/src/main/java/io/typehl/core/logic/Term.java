package io.typehl.core.logic;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A term denotes one value, given the values of its variables. */
public abstract sealed class Term extends Phrase
    permits Term.Variable,
        Term.Literal,
        Term.Data,
        Term.Applied,
        Linear,
        Term.Product,
        Term.Quotient {
  /** One constant for each class of term. */
  public enum Form {
    VARIABLE,
    NUMERAL,
    TEXT,
    CONSTANT,
    GLOBAL,
    DATA,
    APPLIED,
    LINEAR,
    PRODUCT,
    QUOTIENT
  }

  private final Form form;

  Term(Form form, Object label, List<Term> children, int mentions) {
    super(label.hashCode(), label, children, List.of(), mentions);
    this.form = form;
  }

  /** Returns an integer literal. */
  public static Numeral of(long value) {
    return new Numeral(BigInteger.valueOf(value));
  }

  public final Form form() {
    return form;
  }

  /** Whether it is computed from the readings of other terms, and so denotes an integer. */
  public final boolean isArithmetic() {
    return switch (form) {
      case LINEAR, PRODUCT, QUOTIENT -> true;
      case VARIABLE, NUMERAL, TEXT, CONSTANT, GLOBAL, DATA, APPLIED -> false;
    };
  }

  /** A variable that stands for a value. */
  public static final class Variable extends Term implements Binder {
    private final int id;
    private final String name;
    private final @Nullable Origin origin;

    /** Makes a new local variable. */
    public Variable(String name) {
      this(LOCAL, name, null);
    }

    public Variable(int id, String name, @Nullable Origin origin) {
      super(Form.VARIABLE, id, List.of(), mentioning(TERM_VARIABLE, id, name));
      checkArgument(id >= LOCAL);
      this.id = id;
      this.name = name;
      this.origin = origin;
    }

    public @Nullable Origin origin() {
      return origin;
    }

    @Override
    public int id() {
      return id;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Type bound() {
      return Types.ANY;
    }

    @Override
    public List<Type> instances() {
      return List.of();
    }

    @Override
    public Variable copy(Substitution outer) {
      return new Variable(name);
    }

    @Override
    public boolean rangesLike(Binder other) {
      return other instanceof Variable;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other || (id != LOCAL && other instanceof Variable that && id == that.id);
    }

    @Override
    public int hashCode() {
      return id == LOCAL ? name.hashCode() : id;
    }
  }

  /** A value without parts. Two literals denote the same value only if they are equal. */
  public abstract static sealed class Literal extends Term permits Numeral, Text, Constant, Global {
    Literal(Form form, Object label) {
      super(form, label, List.of(), 0);
    }
  }

  /** An integer. */
  public static final class Numeral extends Literal {
    private final BigInteger value;

    public Numeral(BigInteger value) {
      super(Form.NUMERAL, value);
      this.value = value;
    }

    public BigInteger value() {
      return value;
    }
  }

  /** A string. */
  public static final class Text extends Literal {
    private final String value;

    public Text(String value) {
      super(Form.TEXT, value);
      this.value = value;
    }

    public String value() {
      return value;
    }
  }

  /** The booleans, the unit and the error values. */
  public static final class Constant extends Literal {
    public static final Constant TRUE = new Constant("true");
    public static final Constant FALSE = new Constant("false");
    public static final Constant UNIT = new Constant("()");
    public static final Constant ERR = new Constant("err");
    public static final Constant NULL = new Constant("null");
    public static final Constant UNDEF = new Constant("undef");
    public static final List<Constant> ALL = List.of(TRUE, FALSE, UNIT, ERR, NULL, UNDEF);

    private final String name;

    private Constant(String name) {
      super(Form.CONSTANT, name);
      this.name = name;
    }

    public String name() {
      return name;
    }
  }

  /** An immutable constructor applied to its fields. */
  public static final class Data extends Term {
    private final Constructor constructor;
    private final List<Term> fields;

    public Data(Constructor constructor, List<Term> fields) {
      super(Form.DATA, constructor, fields, 0);
      checkArgument(!constructor.isCell() && fields.size() == constructor.arity(), "not a term");
      this.constructor = constructor;
      this.fields = fields;
    }

    public Constructor constructor() {
      return constructor;
    }

    public List<Term> fields() {
      return fields;
    }
  }

  /** An operation applied to its arguments. Like a variable, it may stand for any value. */
  public static final class Applied extends Term {
    private final Operation operation;
    private final List<Term> arguments;

    public Applied(Operation operation, List<Term> arguments) {
      super(Form.APPLIED, operation, arguments, APPLICATION | TERM_VARIABLE);
      int arity = operation.isPositional() ? 2 : 1;
      checkArgument(arguments.size() == arity || operation.measure() != null, "not a term");
      this.operation = operation;
      this.arguments = arguments;
    }

    public Operation operation() {
      return operation;
    }

    public List<Term> arguments() {
      return arguments;
    }
  }

  /**
   * The product of several unknowns, in any order, of which none is a product. Make one with {@link
   * Linear#product}.
   */
  public static final class Product extends Term {
    private final List<Term> factors;

    Product(List<Term> factors) {
      super(Form.PRODUCT, factors.size(), factors, 0);
      this.factors = factors;
    }

    /** Returns the factors, each as often as it is multiplied. */
    public List<Term> factors() {
      return factors;
    }

    @Override
    boolean isOrdered() {
      return false;
    }
  }

  /** The Euclidean quotient, or 0 if the divisor is 0. Make one with {@link Linear#quotient}. */
  public static final class Quotient extends Term {
    Quotient(Term dividend, Term divisor) {
      super(Form.QUOTIENT, "/", List.of(dividend, divisor), 0);
    }

    public Term dividend() {
      return (Term) children().get(0);
    }

    /** Returns a numeral other than 0, or a term that is not constant. */
    public Term divisor() {
      return (Term) children().get(1);
    }
  }
}
