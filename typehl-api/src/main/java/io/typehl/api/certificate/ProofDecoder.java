package io.typehl.api.certificate;

import static io.typehl.api.certificate.BadCertificateException.expect;

import io.typehl.core.ast.Span;
import io.typehl.core.elaboration.Symbols;
import io.typehl.core.kernel.Certificate;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads back what {@link ProofEncoder} wrote, or throws {@link BadCertificateException}. */
final class ProofDecoder {
  /** How many nodes a type or formula may have when written out, as a few could stand for 2^n. */
  private static final long MAX_SIZE = 1_000_000;

  private record Node(Object part, long size) {}

  private final Symbols symbols;
  private final List<Node> nodes = new ArrayList<>();

  /** The written-out size of the node that is being read. */
  private long size;

  ProofDecoder(List<?> table, Symbols symbols) {
    this.symbols = symbols;
    for (Object row : table) {
      size = 1;
      Object part;
      try {
        part = part(expect(Map.class, row, place()));
      } catch (IllegalArgumentException | ArithmeticException | ReflectiveOperationException e) {
        throw new BadCertificateException(place() + " is not well formed", e);
      }
      nodes.add(new Node(part, size));
    }
  }

  /** Returns the certificate at a node's number. */
  Certificate certificate(@Nullable Object number) {
    return (Certificate) decode(Certificate.class, number);
  }

  private Object part(Map<?, ?> row) throws ReflectiveOperationException {
    String name = expect(String.class, row.get(Forms.TAG), "the form of " + place());
    Class<?> form = Forms.BY_NAME.get(name);
    if (form == null || row.size() != Forms.components(form).size() + 1) {
      throw new BadCertificateException(place() + " has an unknown form, `" + name + "`");
    }
    RecordComponent[] components = form.getRecordComponents();
    Class<?>[] sorts = new Class<?>[components.length];
    Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      sorts[i] = components[i].getType();
      values[i] =
          sorts[i] == Span.class
              ? Span.NONE
              : decode(components[i].getGenericType(), row.get(components[i].getName()));
      requireWellFormed(Writable.allows(components[i].getName(), values[i]));
    }
    if (form.getPackageName().equals(Certificate.class.getPackageName())) {
      // The validator's budget pays for each use of a proof step.
      size = 0;
    } else if (size > MAX_SIZE) {
      throw new BadCertificateException(place() + " is too large");
    }
    Object record = form.getDeclaredConstructor(sorts).newInstance(values);
    Object part = record instanceof Stored stored ? stored.resolve(symbols) : record;
    if (part == null) {
      throw new BadCertificateException("the program does not declare `" + row.get("name") + "`");
    }
    requireWellFormed(Writable.allows(record));
    return part;
  }

  private void requireWellFormed(boolean condition) {
    if (!condition) {
      throw new BadCertificateException(place() + " is not well formed");
    }
  }

  private Object decode(Type sort, @Nullable Object json) {
    if (sort instanceof ParameterizedType generic) {
      return collection(generic, expect(List.class, json, "a list in " + place()));
    } else if (sort == int.class || sort == Integer.class) {
      return Math.toIntExact(expect(Long.class, json, "a number in " + place()));
    } else if (sort == boolean.class) {
      return expect(Boolean.class, json, "a flag in " + place());
    } else if (sort == String.class || sort == BigInteger.class) {
      String text = expect(String.class, json, "a text in " + place());
      return sort == String.class ? text : new BigInteger(text);
    }
    long number = expect(Long.class, json, "a reference in " + place());
    if (number < 0 || number >= nodes.size()) {
      throw new BadCertificateException(place() + " refers to no earlier node");
    }
    Node node = nodes.get((int) number);
    size += node.size();
    return expect((Class<?>) sort, node.part(), "a part of " + place());
  }

  private Object collection(ParameterizedType sort, List<?> json) {
    Type[] arguments = sort.getActualTypeArguments();
    if (sort.getRawType() == Map.class) {
      Map<Object, Object> map = new LinkedHashMap<>();
      for (Object entry : json) {
        if (!(entry instanceof List<?> pair && pair.size() == 2)) {
          throw new BadCertificateException("an entry in " + place() + " is not a pair");
        }
        map.put(decode(arguments[0], pair.get(0)), decode(arguments[1], pair.get(1)));
      }
      return map;
    }
    List<Object> items = new ArrayList<>();
    for (Object item : json) {
      items.add(decode(arguments[0], item));
    }
    return sort.getRawType() == Set.class ? new LinkedHashSet<>(items) : items;
  }

  private String place() {
    return "node " + nodes.size();
  }
}
