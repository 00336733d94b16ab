package io.typehl.core.monitor;

import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Field;
import io.typehl.core.value.Value;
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

  /** Returns the constructor of a resolved term, if it shows one. */
  static @Nullable Constructor constructorOf(Object term) {
    if (term instanceof Partial partial) {
      return partial.constructor;
    }
    return term instanceof Value.Data data ? data.constructor() : null;
  }

  /** Returns a field, counted from 1, of a term that shows a constructor. */
  static Object field(Object term, int number) {
    return term instanceof Partial partial
        ? partial.fields.get(number - 1)
        : ((Value.Data) term).get(number);
  }

  static boolean isCell(Constructor constructor) {
    for (Field field : constructor.fields()) {
      if (field.mutable()) {
        return true;
      }
    }
    return false;
  }

  static boolean isBuiltBy(Object term, Constructor wanted) {
    Constructor found = constructorOf(term);
    return found != null
        && found.fields().size() == wanted.fields().size()
        && found.name().text().equals(wanted.name().text());
  }
}
