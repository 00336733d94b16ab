package io.typehl.api.dsl;

import com.google.common.collect.Lists;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Span;
import java.util.List;

/** The words of {@link Dsl} for tuples, named fields and arrays. */
abstract class CompoundWords extends CodeWords {
  CompoundWords() {}

  /** {@code (first, second, rest)}, as any sort of phrase. */
  public static Simple tuple(Simple first, Simple second, Simple... rest) {
    return Built.tuple(Lists.asList(first, second, rest));
  }

  /** {@code (first, second, rest)}, as a term, code or a type. */
  public static Term tuple(Term first, Term second, Term... rest) {
    return Built.tuple(Lists.asList(first, second, rest));
  }

  /** {@code (first, second, rest)}, as a type or a pattern. */
  public static Shape tuple(Shape first, Shape second, Shape... rest) {
    return Built.tuple(Lists.asList(first, second, rest));
  }

  /** {@code (first, second, rest)}, as a type. */
  public static Type tuple(Type first, Type second, Type... rest) {
    return Built.tuple(Lists.asList(first, second, rest));
  }

  /** {@code (first, second, rest)}, as a pattern. */
  public static Matcher tuple(Matcher first, Matcher second, Matcher... rest) {
    return Built.tuple(Lists.asList(first, second, rest));
  }

  /** {@code (first, second, rest)}, as code. */
  public static Code tuple(Code first, Code second, Code... rest) {
    return Built.tuple(Lists.asList(first, second, rest));
  }

  /** A tuple of two or more from a list. It may be used as each sort that all its elements are. */
  public static Simple tuple(List<? extends Phrase> elements) {
    return Built.tuple(elements);
  }

  /** {@code name: value}, for {@link Upper#fields}. */
  public static Member named(String name, Phrase value) {
    return new Member(name(name, false), value);
  }

  /** The field {@code name: type} of a {@code data} declaration. */
  public static FieldType field(String name, Type type) {
    return Built.of(Field.named(false, name(name, false), type.toType(), Span.NONE));
  }

  /** The field {@code mut name: type} of a {@code data} declaration. */
  public static FieldType mutField(String name, Type type) {
    return Built.of(Field.named(true, name(name, false), type.toType(), Span.NONE));
  }

  /** {@code array(length, value)}. */
  public static Code array(Code length, Code value) {
    return lower("array").call(length, value);
  }

  /** {@code len(array)}. */
  public static Code len(Code array) {
    return lower("len").call(array);
  }

  /** {@code len(array)}, as a term. */
  public static Term len(Term array) {
    return lower("len").apply(array);
  }

  /** {@code str_len(text)}. */
  public static Code strLen(Code text) {
    return lower("str_len").call(text);
  }

  /** {@code str_len(text)}, as a term. */
  public static Term strLen(Term text) {
    return lower("str_len").apply(text);
  }
}
