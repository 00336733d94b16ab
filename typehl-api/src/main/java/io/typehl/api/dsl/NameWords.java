package io.typehl.api.dsl;

import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.text.Spellings;
import java.math.BigInteger;

/** The words of {@link Dsl} for names and literals. */
abstract class NameWords {
  /** {@code _}, as a type or a pattern. */
  public static final Shape __ =
      Built.shape(TypeExpression.Wildcard.of(Span.NONE), Pattern.Wildcard.of(Span.NONE));

  /** The built-in {@code Any}. */
  public static final Upper ANY = upper("Any");

  /** The built-in {@code Never}. */
  public static final Upper NEVER = upper("Never");

  /** The built-in {@code Int}. */
  public static final Upper INT = upper("Int");

  /** The built-in {@code Str}. */
  public static final Upper STR = upper("Str");

  /** The built-in {@code Bool}. */
  public static final Upper BOOL = upper("Bool");

  /** The built-in {@code Unit}. */
  public static final Upper UNIT = upper("Unit");

  /** The built-in {@code Fun}. */
  public static final Upper FUN = upper("Fun");

  /** The built-in {@code Err}. */
  public static final Upper ERR = upper("Err");

  /** The built-in {@code Null}. */
  public static final Upper NULL = upper("Null");

  /** The built-in {@code Undef}. */
  public static final Upper UNDEF = upper("Undef");

  /** The built-in {@code Valid}. */
  public static final Upper VALID = upper("Valid");

  /** The built-in {@code Ref}. */
  public static final Upper REF = upper("Ref");

  /** The built-in {@code Exc}. */
  public static final Upper EXC = upper("Exc");

  /** The built-in {@code Abrt}. */
  public static final Upper ABRT = upper("Abrt");

  /** The built-in {@code Top}. */
  public static final Upper TOP = upper("Top");

  /** The built-in {@code AnyS}. */
  public static final Upper ANY_S = upper("AnyS");

  /** The built-in {@code ChExc}. */
  public static final Upper CH_EXC = upper("ChExc");

  /** The built-in {@code UnExc}. */
  public static final Upper UN_EXC = upper("UnExc");

  /** The built-in {@code CastFailed}. */
  public static final Upper CAST_FAILED = upper("CastFailed");

  /** The built-in {@code Array}. */
  public static final Upper ARRAY = upper("Array");

  NameWords() {}

  /** Returns the name of a value or function. Any string will do. */
  public static Lower lower(String name) {
    return Built.lower(name(name, false));
  }

  /** Returns the name of a type, constructor, predicate, class or exception. Any string will do. */
  public static Upper upper(String name) {
    return Built.upper(name(name, true));
  }

  static Name name(String text, boolean upper) {
    String normal = Spellings.normalize(text);
    String known = Spellings.isPlain(normal) ? normal : text;
    return upper ? Name.upper(known, Span.NONE) : Name.lower(known, Span.NONE);
  }

  /** An integer. */
  public static Simple lit(long value) {
    return lit(BigInteger.valueOf(value));
  }

  /** An integer of any size. */
  public static Simple lit(BigInteger value) {
    return Built.literal(Literal.of(value));
  }

  /** A string. */
  public static Simple lit(String value) {
    return Built.literal(Literal.of(value));
  }

  /** The value {@code true} or {@code false}. */
  public static Simple lit(boolean value) {
    return Built.literal(value ? Literal.Atom.TRUE : Literal.Atom.FALSE);
  }

  /** {@code ()}. */
  public static Simple unit() {
    return Built.literal(Literal.Atom.UNIT);
  }

  /** {@code err}. */
  public static Simple err() {
    return Built.literal(Literal.Atom.ERR);
  }

  /** {@code null}. */
  public static Simple nullValue() {
    return Built.literal(Literal.Atom.NULL);
  }

  /** {@code undef}. */
  public static Simple undef() {
    return Built.literal(Literal.Atom.UNDEF);
  }
}
