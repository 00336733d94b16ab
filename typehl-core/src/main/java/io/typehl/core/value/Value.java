package io.typehl.core.value;

import static com.google.common.base.Preconditions.checkArgument;

import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an expression evaluates to. {@code equals} is the language's {@code ==}, and {@code
 * toString} writes a value as a program would. Both work at any depth, and on cycles.
 */
public sealed interface Value {
  /** Returns an integer. */
  static Value of(long value) {
    return new Int(BigInteger.valueOf(value));
  }

  /** Returns an integer. */
  static Value of(BigInteger value) {
    return new Int(value);
  }

  /** Returns a string. */
  static Value of(String value) {
    return new Str(value);
  }

  /** Returns {@code true} or {@code false}. */
  static Value of(boolean value) {
    return value ? Atom.TRUE : Atom.FALSE;
  }

  /** Returns the value that a literal spells. */
  static Value of(Literal literal) {
    if (literal instanceof Literal.Int number) {
      return new Int(number.value());
    }
    if (literal instanceof Literal.Str string) {
      return new Str(string.value());
    }
    return switch ((Literal.Atom) literal) {
      case TRUE -> Atom.TRUE;
      case FALSE -> Atom.FALSE;
      case UNIT -> Atom.UNIT;
      case ERR -> Atom.ERR;
      case NULL -> Atom.NULL;
      case UNDEF -> Atom.UNDEF;
    };
  }

  /**
   * Writes values so that their aliases show: a cell that occurs more than once among them is
   * {@code #1=Ref(0)} at first and {@code #1} afterwards.
   */
  static List<String> show(List<Value> values) {
    return ValuePrinter.print(values);
  }

  /** An integer of any size. */
  record Int(BigInteger value) implements Value {
    /** Makes the integer. */
    public Int {
      Objects.requireNonNull(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Int that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** A string. */
  record Str(String value) implements Value {
    /** Makes the string. */
    public Str {
      Objects.requireNonNull(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Str that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }

    @Override
    public String toString() {
      return Literal.of(value).toString();
    }
  }

  /** The values that have a spelling of their own. */
  enum Atom implements Value {
    TRUE(Literal.Atom.TRUE),
    FALSE(Literal.Atom.FALSE),
    UNIT(Literal.Atom.UNIT),
    ERR(Literal.Atom.ERR),
    NULL(Literal.Atom.NULL),
    UNDEF(Literal.Atom.UNDEF);

    private final Literal.Atom literal;

    Atom(Literal.Atom literal) {
      this.literal = literal;
    }

    @Override
    public String toString() {
      return literal.toString();
    }
  }

  /** A function. The library makes these; a program cannot call any other implementation. */
  non-sealed interface Function extends Value {
    /** Returns how many arguments it takes. */
    int arity();
  }

  /**
   * A value built by a constructor, a tuple or an array. If it has a {@code mut} field it is a
   * cell, which is equal only to itself and is not safe to use from two threads at once.
   */
  final class Data implements Value {
    private static final Field ELEMENT =
        Field.of(
            true,
            TypeExpression.Named.of(Name.of("T", Span.NONE), List.of(), Span.NONE),
            Span.NONE);
    private static final Constructor ARRAY =
        Constructor.of(Name.of("Array", Span.NONE), List.of(ELEMENT), Span.NONE);

    private enum Kind {
      DECLARED,
      TUPLE,
      ARRAY
    }

    private final Kind kind;
    private final Constructor constructor;
    private final Value[] fields;
    private final boolean cell;
    private final int hash;

    private Data(Kind kind, Constructor constructor, Value[] fields) {
      this.kind = kind;
      this.constructor = constructor;
      this.fields = fields;
      boolean anyMutable = kind == Kind.ARRAY;
      int structure = constructor.name().text().hashCode();
      for (int i = 0; i < fields.length && !anyMutable; i++) {
        anyMutable |= constructor.fields().get(i).mutable();
        structure = Integer.rotateLeft(structure, 5) * 31 + fields[i].hashCode();
      }
      this.cell = anyMutable;
      this.hash = anyMutable ? System.identityHashCode(this) : structure;
    }

    /** Applies a constructor of a {@code data} declaration. */
    public static Data of(Constructor constructor, List<Value> fields) {
      checkArgument(constructor.fields().size() == fields.size(), "wrong number of fields");
      return new Data(Kind.DECLARED, constructor, fields.toArray(new Value[0]));
    }

    /** Returns a tuple of two or more values. Its constructor's name is empty. */
    public static Data tuple(List<Value> elements) {
      checkArgument(elements.size() >= 2, "a tuple has at least two elements");
      List<Field> fields =
          Collections.nCopies(elements.size(), Field.of(false, ELEMENT.type(), Span.NONE));
      return new Data(
          Kind.TUPLE,
          Constructor.of(Name.upper("", Span.NONE), fields, Span.NONE),
          elements.toArray(new Value[0]));
    }

    /**
     * Makes a new array. It is a cell, even if empty, whose {@link #arity} is its length and whose
     * field {@code i + 1} is its element {@code i}. Its constructor is {@code Array(mut T)} at any
     * length.
     */
    public static Data array(List<Value> elements) {
      Value[] fields = elements.toArray(new Value[0]);
      for (Value field : fields) {
        Objects.requireNonNull(field);
      }
      return new Data(Kind.ARRAY, ARRAY, fields);
    }

    /** Tells whether it is a tuple. */
    public boolean isTuple() {
      return kind == Kind.TUPLE;
    }

    /** Tells whether it is an array, which no declared constructor builds, whatever its name. */
    public boolean isArray() {
      return kind == Kind.ARRAY;
    }

    /** Returns the name of its constructor. */
    public String name() {
      return constructor.name().text();
    }

    /** Returns the declaration of its constructor. */
    public Constructor constructor() {
      return constructor;
    }

    /** Returns how many fields it has. */
    public int arity() {
      return fields.length;
    }

    /** Tells whether it has a {@code mut} field, or is an array. */
    public boolean isCell() {
      return cell;
    }

    /** Tells whether it has a field with this number, counted from 1, that is {@code mut}. */
    public boolean isMutable(int number) {
      return number >= 1
          && number <= arity()
          && (isArray() || constructor.fields().get(number - 1).mutable());
    }

    /** Returns what a field, counted from 1, holds now. */
    public Value get(int number) {
      checkArgument(number >= 1 && number <= arity(), "there is no field %s", number);
      return fields[number - 1];
    }

    /** Writes a {@code mut} field, counted from 1. */
    public void set(int number, Value value) {
      checkArgument(isMutable(number), "there is no mut field %s", number);
      fields[number - 1] = Objects.requireNonNull(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other || (other instanceof Data that && ValueEquality.equal(this, that));
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public String toString() {
      return show(List.of(this)).get(0);
    }
  }
}
