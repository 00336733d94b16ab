package io.typehl.core.certificate;

import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A stored array. Reading what is missing, or of another sort, is a {@link Refusal}. */
class Tuple {
  final List<?> parts;

  Tuple(List<?> parts) {
    this.parts = parts;
  }

  static Tuple of(@Nullable Object stored) {
    return new Tuple(expect(List.class, stored));
  }

  static <T> T expect(Class<T> sort, @Nullable Object stored) {
    return Refusal.present(
        sort.isInstance(stored) ? sort.cast(stored) : null,
        "a part is missing, or of the wrong sort");
  }

  /** Returns how the format spells a constant. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the constant that the first part spells. */
  final <E extends Enum<E>> E form(E[] forms) {
    String name = text(0).toUpperCase(Locale.ROOT).replace('-', '_');
    E found = null;
    for (E form : forms) {
      found = form.name().equals(name) && is(word(form)) ? form : found;
    }
    return Refusal.present(found, "a form is unknown, or of the wrong sort");
  }

  final boolean is(String form) {
    return text(0).equals(form);
  }

  final String text(int index) {
    return part(String.class, index);
  }

  final boolean flag(int index) {
    return part(Boolean.class, index);
  }

  final int count(int index) {
    Refusal.unless(text(index).length() < 10, "a count is too large");
    return integer(index, Budget.of(1)).intValue();
  }

  /** Converting a number takes time in the square of its length. */
  final BigInteger integer(int index, Budget budget) {
    String digits = text(index);
    budget.spend((long) digits.length() * digits.length() / 4096);
    Refusal.unless(digits.matches("-?[0-9]++"), "a number is not well formed");
    return new BigInteger(digits);
  }

  final Node node(int index) {
    return part(Node.class, index);
  }

  final Tuple tuple(int index) {
    return new Tuple(part(List.class, index));
  }

  final List<Node> nodes(int index) {
    return tuple(index).each(item -> expect(Node.class, item));
  }

  final List<Tuple> tuples(int index) {
    return tuple(index).each(Tuple::of);
  }

  private <T> List<T> each(Function<Object, T> reading) {
    List<T> items = new ArrayList<>(parts.size());
    for (Object part : parts) {
      items.add(reading.apply(part));
    }
    return items;
  }

  private <T> T part(Class<T> sort, int index) {
    return expect(sort, index < parts.size() ? parts.get(index) : null);
  }
}
