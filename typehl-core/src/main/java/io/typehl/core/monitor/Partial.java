package io.typehl.core.monitor;

import io.typehl.core.interpreter.Executable;
import io.typehl.core.logic.Constructor;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constructor applied to terms. If it has a {@code mut} field, it is a cell to be allocated. */
final class Partial {
  final Search maker;
  final Constructor constructor;
  final List<Object> fields;

  /** The value that it became, once its maker had finished. */
  Value.@Nullable Data built;

  Partial(Search maker, Constructor constructor, List<Object> fields) {
    this.maker = maker;
    this.constructor = constructor;
    this.fields = fields;
  }

  /** Tells whether a field, counted from 1, is {@code mut}. An array has one for each element. */
  boolean isMutable(int number) {
    return constructor.equals(Constructor.ARRAY) || constructor.isMutable(number - 1);
  }

  /** Returns how many fields or elements a term has that shows a constructor. */
  static int arity(Object term) {
    return term instanceof Partial partial ? partial.fields.size() : ((Value.Data) term).arity();
  }

  /** Returns a field, counted from 1, of a term that shows a constructor. */
  static Object field(Object term, int number) {
    return term instanceof Partial partial
        ? partial.fields.get(number - 1)
        : ((Value.Data) term).get(number);
  }

  /** Returns the numbers of the {@code mut} fields of a resolved term. */
  static List<Integer> mutableFields(Object term) {
    List<Integer> numbers = new ArrayList<>();
    if (term instanceof Partial partial) {
      for (int number = 1; number <= partial.fields.size(); number++) {
        if (partial.isMutable(number)) {
          numbers.add(number);
        }
      }
    } else if (term instanceof Value.Data data) {
      for (int number = 1; number <= data.arity(); number++) {
        if (data.isMutable(number)) {
          numbers.add(number);
        }
      }
    }
    return numbers;
  }

  static boolean isBuiltBy(Object term, Constructor wanted) {
    return term instanceof Partial partial
        ? partial.constructor.equals(wanted)
        : term instanceof Value value && Executable.isBuiltBy(value, wanted);
  }
}
