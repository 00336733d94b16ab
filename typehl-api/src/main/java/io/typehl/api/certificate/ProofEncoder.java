package io.typehl.api.certificate;

import io.typehl.core.kernel.Certificate;
import io.typehl.core.kernel.Step;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the proofs of one declaration into a table of JSON nodes, each of which refers to earlier
 * ones by number. Equal parts are stored once, so a type that is small in memory is small on disk.
 */
final class ProofEncoder {
  private final List<Object> nodes = new ArrayList<>();
  private final IdentityHashMap<Object, Long> byIdentity = new IdentityHashMap<>();
  private final Map<Object, Long> byContent = new HashMap<>();

  /** Returns the nodes so far. */
  List<Object> nodes() {
    return nodes;
  }

  /** Adds a certificate, and returns the number of its node. */
  long add(Certificate certificate) {
    // Definitions hash by identity, so their order must be fixed here for the file to be the same.
    Map<Definition, Formula> invariants = new LinkedHashMap<>();
    certificate.invariants().entrySet().stream()
        .sorted(Comparator.comparing(entry -> Stored.of(entry.getKey()).toString()))
        .forEachOrdered(entry -> invariants.put(entry.getKey(), entry.getValue()));
    return node(new Certificate(certificate.proofs(), invariants));
  }

  private Object encode(Object value) {
    if (value instanceof Integer number) {
      return number.longValue();
    } else if (value instanceof String || value instanceof Boolean) {
      return value;
    } else if (value instanceof BigInteger number) {
      return number.toString();
    } else if (value instanceof Map<?, ?> map) {
      return encode(map.entrySet());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return encode(List.of(entry.getKey(), entry.getValue()));
    } else if (value instanceof Collection<?> items) {
      List<Object> encoded = new ArrayList<>(items.size());
      for (Object item : items) {
        encoded.add(encode(item));
      }
      return encoded;
    }
    return node(value);
  }

  private long node(Object part) {
    Long number = byIdentity.get(part);
    if (number == null) {
      Map<String, Object> node = members(Stored.of(part));
      // The validator replays a derived row once for each object, so those must not be merged.
      number = part instanceof Step.Row.Derived ? null : byContent.get(node);
      if (number == null) {
        number = (long) nodes.size();
        nodes.add(node);
        byContent.put(node, number);
      }
      byIdentity.put(part, number);
    }
    return number;
  }

  private Map<String, Object> members(Record stored) {
    Map<String, Object> node = new LinkedHashMap<>();
    node.put(Forms.TAG, Forms.name(stored.getClass()));
    for (RecordComponent component : Forms.components(stored.getClass())) {
      try {
        node.put(component.getName(), encode(component.getAccessor().invoke(stored)));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("cannot store " + component, e);
      }
    }
    return node;
  }
}
