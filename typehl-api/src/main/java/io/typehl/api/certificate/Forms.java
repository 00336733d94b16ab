package io.typehl.api.certificate;

import io.typehl.core.ast.Span;
import io.typehl.core.kernel.Certificate;
import io.typehl.core.logic.ExceptionKind;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The records that a stored proof is made of: all that a {@link Certificate} can reach, and the
 * {@link Stored} forms. A file can name no other class. Their names and those of their components
 * are the stored format, which a test pins.
 */
final class Forms {
  /** The member of a stored node that names its form. */
  static final String TAG = "is";

  static final Map<String, Class<?>> BY_NAME = collect();

  private Forms() {}

  /** Returns the name of a form, such as {@code Step.Call}. */
  static String name(Class<?> form) {
    Class<?> outer = form.getEnclosingClass();
    return (outer == null || outer == Stored.class ? "" : name(outer) + ".") + form.getSimpleName();
  }

  /**
   * Returns the components that are stored. Positions are not, so the program may be reformatted.
   */
  static List<RecordComponent> components(Class<?> form) {
    List<RecordComponent> stored = new ArrayList<>(List.of(form.getRecordComponents()));
    stored.removeIf(component -> component.getType() == Span.class);
    return stored;
  }

  private static Map<String, Class<?>> collect() {
    Map<String, Class<?>> forms = new TreeMap<>();
    add(Certificate.class, forms);
    add(Stored.class, forms);
    return Collections.unmodifiableMap(forms);
  }

  private static void add(Type type, Map<String, Class<?>> forms) {
    if (type instanceof ParameterizedType generic) {
      for (Type argument : generic.getActualTypeArguments()) {
        add(argument, forms);
      }
    } else if (type instanceof Class<?> sort && sort.isSealed()) {
      for (Class<?> permitted : sort.getPermittedSubclasses()) {
        add(permitted, forms);
      }
    } else if (type instanceof Class<?> form
        && form.isRecord()
        && form != ExceptionKind.class // Stored by name.
        && forms.put(name(form), form) == null) {
      for (RecordComponent component : components(form)) {
        add(component.getGenericType(), forms);
      }
    }
  }
}
